/** Parameters for a fast-check property. ROCQBOOK_RUNS and ROCQBOOK_SEED make it longer, or different. */
export const seeded = (runs) => ({
  numRuns: Number(process.env.ROCQBOOK_RUNS ?? runs),
  seed: Number(process.env.ROCQBOOK_SEED ?? 1),
});
