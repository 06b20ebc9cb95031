import { compile, requirements } from '../book.mjs';

export async function prepare(workshop) {
  const order = [...(await requirements(workshop.freshBook())).keys()];
  return {
    async round(_, record) {
      const folder = workshop.freshBook();
      let seconds = 0;
      for (const chapter of order) seconds += await compile(folder, chapter);
      record('time', seconds);
    },
  };
}
