import path from 'node:path';
import fc from 'fast-check';
import { Checked } from '../../book/check/checked';
import { ProjectCompiler } from '../../book/check/compiler';
import { runScript } from '../../book/check/interactive';
import { interactiveAnswers } from '../../book/check/verdict';
import { WarmProver } from '../../book/check/warm';
import { findProject } from '../../book/project/project';
import { findEngine } from '../../prover/engines';
import { movedGlob } from '../../renderer/links/glob';
import { scratch, write } from '../support/scratch';

const PIECES = [
  'Definition a := 1.',
  'Definition a := 12.',
  'Compute a.',
  'Compute a.b.',
  'Lemma l : True /\\ 1 = 1. Proof. split. - exact I. - auto. Qed.',
  'Lemma l : True /\\ 1 = 1. Proof. split. -- exact I. Undo. idtac "é". auto. Admitted.',
  'Goal True. idtac.',
  'Check nat.',
];

test('after any edits, a warm prover gives the record of a cold one', async () => {
  const folder = scratch();
  const library = new ProjectCompiler(await findEngine(), findProject(folder));
  const provers = [];
  const start = library.engine.start.bind(library.engine);
  library.engine.start = (options) => provers[provers.push(start(options)) - 1];
  const warm = new WarmProver();
  const edits = fc.sample(fc.tuple(fc.nat(3), fc.constantFrom(...PIECES)), { seed: 7, numRuns: 16 });
  const lines = [PIECES[0], PIECES[2], PIECES[4], PIECES[7]];
  for (const [at, piece] of edits) {
    write(folder, { 'A.v': lines.with(at, piece).join('\n') });
    const unit = library.graph().unit(path.join(folder, 'A.v'));
    const checked = await warm.check(library, unit, new AbortController().signal);
    const cold = start(library.folder.optionsFor(unit.module));
    expect(checked.record()).toEqual(
      new Checked(
        unit,
        interactiveAnswers(unit.script, await runScript(cold, library.folder, unit.script)),
        {},
      ).record(),
    );
    await cold.dispose();
  }
  expect(provers).toHaveLength(1);
  await provers[0].dispose();
});

test('links stay on the lines that an edit leaves alone', () => {
  const [before, after] = ['Check a.\nCheck b.\nCheck c.', 'Check a.\nCheck (b, b).\nCheck c.'];
  const references = [6, 15, 24].map((start) => ({ start, end: start + 1 }));
  const moved = movedGlob({ definitions: [], references }, before, after).references;
  expect(moved.map(({ start, end }) => after.slice(start, end))).toEqual(['a', 'c']);
});
