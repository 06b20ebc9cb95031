import { definitionCell, proofCell, queryCell, valueCell } from '../generated.mjs';
import { installKernels } from '../kernels.mjs';
import { COQ_JUPYTER } from '../peers/python.mjs';
import { untilIdle } from '../processes.mjs';
import { inTurn } from '../rounds.mjs';

const LAUNCHES = 3;
const SHORT_PAIRS = 3;

export async function prepare(workshop) {
  const withKernels = await installKernels(workshop);
  workshop.notes.add(`The other kernel is ${COQ_JUPYTER.replace('==', ' ')}, on the same Coq.`);

  const session = (turn, record) =>
    withKernels(['rocqbook', 'coq'], async (ours, peer) => {
      const sides = inTurn(turn, Object.entries({ ours, peer }));
      for (const [side, kernel] of sides) {
        const { seconds, pid } = await kernel.run(valueCell(0, turn));
        record(`${side}Launch`, seconds);
        await untilIdle(pid);
      }
      for (let n = 1; n <= SHORT_PAIRS; n++) {
        // A kernel may treat a query and a definition differently, so a sample is the mean of one of each.
        for (const [side, kernel] of sides) {
          const [define, ask] = [await kernel.run(definitionCell(n)), await kernel.run(queryCell(n))];
          record(`${side}One`, (define.seconds + ask.seconds) / 2);
        }
      }
      for (const [side, kernel] of sides) record(`${side}Twenty`, (await kernel.run(proofCell(turn + 1))).seconds);
    });

  return {
    async round(round, record) {
      for (let launch = 0; launch < LAUNCHES; launch++) await session(round * LAUNCHES + launch, record);
    },
  };
}
