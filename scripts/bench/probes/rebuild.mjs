const REPEATS = 5;

export async function prepare(workshop) {
  const folder = await workshop.builtBook();
  return {
    async round(_, record) {
      for (let repeat = 0; repeat < REPEATS; repeat++) record('time', (await workshop.build(folder)).seconds);
    },
  };
}
