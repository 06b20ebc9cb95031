import { proofCell } from '../generated.mjs';
import { installKernels } from '../kernels.mjs';
import { nodeMegabytes, untilIdle } from '../processes.mjs';

const CELLS = 10;

export async function prepare(workshop) {
  const withKernels = await installKernels(workshop);
  return {
    round: (_, record) =>
      withKernels(['rocqbook'], async (kernel) => {
        let pid;
        for (let n = 1; n <= CELLS; n++) ({ pid } = await kernel.run(proofCell(n)));
        await untilIdle(pid);
        record('mb', nodeMegabytes(pid));
      }),
  };
}
