import { chapterText } from '../generated.mjs';
import { inTurn } from '../rounds.mjs';
import { pageOf, textOf } from '../site.mjs';

/** The number of chapters, and of sections of twenty sentences in each. */
const SHAPES = { chapter1: [1, 50], chapter10: [1, 500], book1: [5, 10], book10: [50, 10] };

/** The chapters require each other as a binary tree, which keeps Coq's share close to linear. */
function bookFiles(chapters, sections) {
  const files = { _CoqProject: '-Q . Generated\n' };
  for (let n = 1; n <= chapters; n++) {
    files[`C${n}.v`] = chapterText((n - 1) * sections + 1, sections, n > 1 && `C${n >> 1}`);
  }
  return files;
}

export function prepare(workshop) {
  return {
    async round(round, record) {
      for (const [name, [chapters, sections]] of inTurn(round, Object.entries(SHAPES))) {
        const folder = workshop.folder(bookFiles(chapters, sections));
        const { cpu, mb } = await workshop.build(folder);
        if (!textOf(pageOf(folder, `C${chapters}`)).includes(`double${chapters * sections}_plus`)) {
          throw new Error('The last theorem is not in its page.');
        }
        record(`${name}Cpu`, cpu);
        record(`${name}Mb`, mb);
      }
    },
  };
}
