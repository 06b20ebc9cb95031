import { run } from '../support/programs';

test('150 cells with interrupts and kills leave one reply each, the right state and no leak', async () => {
  const { status, stdout, stderr } = await run(process.execPath, ['scripts/soak.mjs', '--cells', '150']);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  for (const fault of ['by message', 'by signal', 'of the prover']) expect(stdout).toContain(`${fault}, between cells`);
  expect(stdout).toMatch(/replies: Interrupted[^]*Passed: 150 cells/);
}, 600_000);
