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
