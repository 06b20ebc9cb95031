// Needs MathComp and Equations, so `npm run test:versions` runs it, in a root that has them.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { findEngine } from '../../prover/engines';
import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';

const cwd = scratch({
  _CoqProject: '-Q . Bk -arg "-w -notation-overridden"',
  'Sums.v': `From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
Lemma size_twice (s : seq nat) : size (s ++ s) = (size s).*2.
Proof. rewrite size_cat. by rewrite addnn. Qed.
Compute [seq i.+1 | i <- iota 0 3].`,
  'Halves.v': `From Equations Require Import Equations.
Equations half (n : nat) : nat := half (S (S n)) := S (half n); half _ := 0.
Lemma half_le n : half n <= n.
Proof. funelim (half n); auto using le_n_S. Qed.`,
  'Both.v': 'From Bk Require Import Sums Halves. Compute half 9. Check size_twice.',
});

test('lists installed libraries', async () => {
  const libraries = await (await findEngine()).libraries();
  expect(libraries).toEqual(expect.arrayContaining(['mathcomp.ssreflect.seq', 'Equations.Prop.Equations']));
});

test('checks chapters that use MathComp and Equations', async () => {
  const { status, stdout, stderr } = await rocqbook(['check', '--json'], { cwd });
  expect({ status, stderr }).toMatchObject({ status: 0 });
  const sentences = (name) => JSON.parse(stdout).files.find((file) => file.path === name).sentences;
  const said = (name) =>
    sentences(name).flatMap(({ messages }) => messages.map(({ text }) => text.split('\n')[0].trim()));
  expect(sentences('Sums.v')[3].goals[0].conclusion).toBe('size s + size s = (size s).*2');
  expect(said('Sums.v')).toEqual(['= [:: 1; 2; 3]']);
  expect(said('Halves.v')).toEqual([]);
  expect(said('Both.v')).toEqual(['= 4', 'size_twice']);
});

test('builds their pages', async () => {
  expect(await rocqbook(['build', '-o', 'site'], { cwd })).toMatchObject({ status: 0 });
  const page = readFileSync(path.join(cwd, 'site/Sums.html'), 'utf8');
  expect(page.replace(/<[^>]*>/g, '')).toContain('[:: 1; 2; 3]');
});
