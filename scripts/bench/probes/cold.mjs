export function prepare(workshop) {
  return {
    async round(_, record) {
      const { seconds, mb } = await workshop.build(workshop.freshBook());
      record('time', seconds);
      record('mb', mb);
    },
  };
}
