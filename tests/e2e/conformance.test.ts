import path from 'node:path';
import { rocqbook, run, venv } from '../support/programs';
import { scratch } from '../support/scratch';

test('the kernel passes jupyter_kernel_test, with nothing skipped', async () => {
  const cwd = scratch();
  const env = { JUPYTER_DATA_DIR: cwd, JUPYTER_PATH: cwd };
  expect((await rocqbook(['install'], { env })).status).toBe(0);
  const { status, stderr } = await run(venv('python'), [path.join(__dirname, 'conformance.py')], { cwd, env });
  // With a skipped test, the last line would be `OK (skipped=1)`.
  expect(stderr).toMatch(/\nRan [1-9]\d* tests in .*\s+OK\s*$/);
  expect(status).toBe(0);
}, 300_000);
