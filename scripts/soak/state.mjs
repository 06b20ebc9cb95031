import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const built = (name) => createRequire(import.meta.url)(`../../dist/${name}`);

const PROBES = ['Compute v.', 'Search (list nat).', 'Print All.'];

/** Throws unless the kernel shows the definitions and goals that a fresh prover reaches on these cells. */
export async function compareWithFresh(kernel, codes, cwd) {
  const prover = (await built('prover/engines').findEngine()).start({ cwd, loadPaths: [], args: [] });
  try {
    for (const code of codes) {
      for await (const { failure } of built('prover/run').runText(prover, code)) {
        if (failure) throw new Error(`a fresh prover rejects the live cell "${code}": ${failure.text}`);
      }
    }
    const goals = prover.goals && built('display/goals').goalsText(built('prover/answers').viewOf(prover.goals));
    for (const probe of PROBES) {
      const [{ reply, result }, { messages, failure }] = await Promise.all([
        kernel.execute(probe),
        prover.query(probe),
      ]);
      const expected =
        failure?.text ?? [messages.map(({ text }) => text).join('\n'), goals].filter(Boolean).join('\n\n');
      const shown = result ?? reply.evalue;
      assert(shown === expected, `the state is wrong. "${probe}" shows\n${shown}\nand in a fresh prover\n${expected}`);
    }
  } finally {
    await prover.dispose();
  }
}
