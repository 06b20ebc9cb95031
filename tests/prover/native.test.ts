import { existsSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { findEngine } from '../../prover/engines';
import { scratch } from '../support/scratch';
import { proverContract } from './contract';

describe('the installed Coq', () => proverContract(() => findEngine()));

test('the Ltac debugger fails its sentence, instead of waiting', async () => {
  const prover = (await findEngine()).start({ cwd: scratch(), loadPaths: [], args: [] });
  for (const sentence of ['Goal True.', 'Set Ltac Debug.']) await prover.run(sentence);
  expect((await prover.run('idtac; trivial.')).failure.text).toContain('Remove Set Ltac Debug');
  await prover.retract(1);
  expect((await prover.run('trivial.')).failure).toBeUndefined();
  await prover.dispose();
});

describe('foreseen sentences', () => {
  let prover, cwd;
  const mark = (name) => `Redirect "${name}" Check 1.`;
  const isMarked = (name) => existsSync(path.join(cwd, `${name}.out`));
  beforeEach(async () => (prover = (await findEngine()).start({ cwd: (cwd = scratch()), loadPaths: [], args: [] })));
  afterEach(() => prover.dispose());

  test('run before they are asked for, also after an Undo and in a later batch', async () => {
    const sentences = ['Goal True.', 'idtac.', 'Undo.', ...Array(600).fill('idtac.'), mark('last')];
    prover.foresee(sentences);
    for (const sentence of sentences.slice(0, -20)) expect((await prover.run(sentence)).failure).toBeUndefined();
    while (!isMarked('last')) await delay(10);
    expect(prover.depth).toBe(sentences.length - 20);
  });

  test.each(['Check nowhere.', 'Check (.'])('do not run past %s', async (wrong) => {
    prover.foresee(['Check 1.', wrong, mark('after'), mark('after')]);
    await prover.run('Check 1.');
    await delay(300);
    expect((await prover.run(wrong)).failure.kind).toBe('rejected');
    expect(isMarked('after')).toBe(false);
  });

  test('leave no trace if others are run instead', async () => {
    prover.foresee(['Definition a := 1.', 'Definition b := 2.']);
    await prover.run('Definition a := 1.');
    expect((await prover.run('Definition b := a.')).failure).toBeUndefined();
    expect((await prover.query('Compute b.')).messages[0].text).toContain('= 1');
  });

  test('can be interrupted', async () => {
    const endless = 'do 2000000000 (do 2000000000 idtac).';
    prover.foresee(['Goal True.', endless, 'exact I.', 'Qed.']);
    await prover.run('Goal True.');
    const running = prover.run(endless);
    await delay(100);
    prover.interrupt();
    expect((await running).failure.kind).toBe('interrupted');
    expect((await prover.run('exact I.')).goals.focused).toEqual([]);
  });
});
