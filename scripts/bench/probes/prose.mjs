import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pageOf } from '../site.mjs';

const CHAPTER = 'Basics';
const REPEATS = 3;

export async function prepare(workshop) {
  const folder = await workshop.builtBook();
  const file = path.join(folder, `${CHAPTER}.v`);
  const original = readFileSync(file, 'utf8');
  let edits = 0;
  return {
    async round(_, record) {
      for (let repeat = 0; repeat < REPEATS; repeat++) {
        // New lines in the first paragraph move all the code, as real edits do.
        const sentence = `This is revision ${++edits} of the text.`;
        const added = `${sentence}\n    `.repeat(edits);
        writeFileSync(file, original.replace(/^\(\*\* (?=[A-Z])/m, `$&${added}`));
        const { seconds } = await workshop.build(folder);
        if (!pageOf(folder, CHAPTER).includes(sentence)) throw new Error(`The edit is not in ${CHAPTER}.html.`);
        record('time', seconds);
      }
    },
  };
}
