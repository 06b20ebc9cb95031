import { valueCell } from '../generated.mjs';
import { installKernels } from '../kernels.mjs';
import { inTurn } from '../rounds.mjs';

const LENGTHS = [10, 1000];
const REPEATS = 20;

export async function prepare(workshop) {
  const withKernels = await installKernels(workshop);

  async function compare(kernels, record) {
    const notebooks = LENGTHS.map((length, at) => [length, kernels[at]]);
    for (const [length, kernel] of notebooks) {
      for (let n = 1; n <= length; n++) await kernel.run(valueCell(n, 0));
    }
    for (let edit = 1; edit <= REPEATS; edit++) {
      for (const [length, kernel] of inTurn(edit, notebooks)) {
        record(`edited${length}`, (await kernel.run(valueCell(length, edit))).seconds);
        record(`unchanged${length}`, (await kernel.run(valueCell(length, edit))).seconds);
      }
    }
  }

  return { round: (_, record) => withKernels(['rocqbook', 'rocqbook'], (...kernels) => compare(kernels, record)) };
}
