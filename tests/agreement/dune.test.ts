// Dune projects, with the installed dune as the judge.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { findEngine } from '../../prover/engines';
import { rocqbook, run } from '../support/programs';
import { scratch, write } from '../support/scratch';

let language, version;
beforeAll(async () => {
  const isRocq = parseInt((await findEngine()).version) >= 9;
  const isOld = (await run('dune', ['--version'])).stdout.startsWith('2.');
  language = isRocq ? 'rocq' : 'coq';
  version = isRocq ? '3.21)\n(using rocq 0.11)' : isOld ? '2.9)\n(using coq 0.3)' : '3.8)\n(using coq 0.8)';
});

const workspace = (files) =>
  scratch({
    'dune-project': `(lang dune ${version}\n`,
    ...Object.fromEntries(
      Object.entries<string>(files).map(([name, text]) => [name, text.replaceAll('COQ', language)]),
    ),
  });
const dune = async (cwd) =>
  (await run('dune', ['build', '--root', '.'], { cwd, env: { DUNE_CACHE: 'disabled' } })).status;

const BIG = 'Definition big : Set := forall X : Set, X.';
const DEMO = { 'theories/A.v': 'Definition a := 1.', 'theories/B.v': 'From Demo Require Import A.\nPrint a.' };
const ENV = '(env (dev (COQ (flags :standard -impredicative-set))))';
const TWO = { 'a/dune': '(COQ.theory (name Lib.A))', 'a/X.v': 'Definition x := 1.' };

test.each([
  ['one theory', 0, { ...DEMO, 'theories/dune': '; ours\n(COQ.theory (name Demo) (synopsis "a (b"))' }],
  ['short names in a theory', 0, { ...TWO, 'a/Y.v': 'Require Import X. Check x.' }],
  [
    'a chain of theories',
    0,
    {
      ...TWO,
      ...{ 'b/dune': '(COQ.theory (name B) (theories Lib.A))', 'b/Y.v': 'From Lib.A Require Export X.' },
      ...{ 'c/dune': '(COQ.theory (name C) (theories B))', 'c/Z.v': 'Require Import B.Y. Check x.' },
    },
  ],
  ['a theory that is not named', 1, { ...TWO, 'b/dune': '(COQ.theory (name B))', 'b/Y.v': 'Require Lib.A.X.' }],
  [
    'a short name from another theory',
    1,
    { ...TWO, 'b/dune': '(COQ.theory (name B) (theories Lib.A))', 'b/Y.v': 'Require X.' },
  ],
  [
    'subfolders at the root',
    0,
    { dune: '(include_subdirs qualified)\n(COQ.theory (name T))', 's/X.v': '', 'Y.v': 'From T Require X.' },
  ],
  [
    'a subfolder that is not included',
    1,
    { 't/dune': '(COQ.theory (name T))', 't/s/X.v': '', 't/Y.v': 'Require T.s.X.' },
  ],
  [
    'a broken module that is left out',
    0,
    { 't/dune': '(COQ.theory (name T) (modules :standard \\ Old))', 't/Old.v': 'no', 't/Y.v': '' },
  ],
  [
    'a module that is left out and required',
    1,
    { 't/dune': '(COQ.theory (name T) (modules Y))', 't/X.v': '', 't/Y.v': 'Require X.' },
  ],
  ['flags', 0, { 't/dune': '(COQ.theory (name T) (flags :standard -impredicative-set))', 't/X.v': BIG }],
  [
    "another theory's flags",
    1,
    { ...TWO, 'a/Y.v': BIG, 't/dune': '(COQ.theory (name T) (flags -impredicative-set))', 't/X.v': BIG },
  ],
  ['flags from env', 0, { dune: ENV, ...TWO, 'a/Y.v': BIG }],
  [
    'flags of another profile',
    1,
    { 'dune-workspace': '(lang dune 2.9)\n(profile release)', dune: ENV, ...TWO, 'a/Y.v': BIG },
  ],
  [
    'flags of the context',
    0,
    { 'dune-workspace': `(lang dune 2.9)\n(context (default ${ENV}))`, ...TWO, 'a/Y.v': BIG },
  ],
  [
    'broken files that dune passes over',
    0,
    {
      dune: '(vendored_dirs a)',
      ...TWO,
      'a/Y.v': 'no',
      '_old/Z.v': 'no',
      'theories/dune': '(COQ.theory (name Demo))',
      ...DEMO,
    },
  ],
  ['a subdir stanza', 0, { dune: '(subdir theories (COQ.theory (name Demo)))', ...DEMO }],
  [
    'a project file for editors',
    0,
    { _CoqProject: '-R _build/default/theories Demo', 'theories/dune': '(COQ.theory (name Demo))', ...DEMO },
  ],
])('%s', async (_, status, files) => {
  const cwd = workspace(files);
  const [built, released] = [await rocqbook(['build'], { cwd }), await rocqbook(['release'], { cwd })];
  expect([built.status, released.status, await dune(cwd)]).toEqual([status, status, status]);
  expect((await rocqbook(['check'], { cwd })).status).toBe(status);
  if (status > 0) return;
  const copy = scratch();
  await run('cp', ['-r', path.join(cwd, 'release/v'), copy]);
  expect(await rocqbook(['check', 'v'], { cwd: copy })).toMatchObject({ status: 0 });
});

test('a project file that points into _build needs no dune file, and no outdated copy is used', async () => {
  const cwd = scratch({
    _CoqProject: '-R _build/default/theories Demo',
    ...DEMO,
    '_build/default/theories/A.v': 'Definition a := 0.',
  });
  await run('coqc', ['-R', '_build/default/theories', 'Demo', '_build/default/theories/A.v'], { cwd });
  expect((await rocqbook(['check', '--json'], { cwd })).stdout).toContain('a = 1');
});

test('a theory that is nowhere gets a warning', async () => {
  const { stderr } = await rocqbook(['check'], {
    cwd: workspace({ dune: '(coq.theory (name T) (theories Nope))', 'X.v': '' }),
  });
  expect(stderr).toMatch(/dune:1:32: warning: The theory Nope/);
});

test('a file that a rule makes is taken from the last build', async () => {
  const rule = '(rule (with-stdout-to Gen.v (echo "Definition g := 7.")))';
  const cwd = workspace({ 't/dune': `(COQ.theory (name T))\n${rule}`, 't/X.v': 'Require Import Gen. Print g.' });
  expect(await dune(cwd)).toBe(0);
  expect(await rocqbook(['build'], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Gen.v: warning'),
  });
  expect(readFileSync(path.join(cwd, 'site/t/X.html'), 'utf8')).toContain('7');
});

test.each([
  ['(coq.theory (name T)', /dune:1:1: error: This parenthesis is never closed/],
  ['(coq.theory (name 1x))', /dune:1:19: error: A theory needs a name/],
  ['(coq.theory (name T) (flags %{read:f}))', /dune:1:29: error: Only dune can expand/],
])('%j is refused at its place', async (text, error) => {
  const cwd = workspace({ 'X.v': '' });
  write(cwd, { dune: text });
  expect(await rocqbook(['check'], { cwd })).toMatchObject({ status: 1, stderr: expect.stringMatching(error) });
});
