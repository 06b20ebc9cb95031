// Runs the notebook core and the embedded session, bundled for a browser, where there is nothing of Node.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { EmbeddedEngine } from '../../dist/prover/embedded/engine';
import { ProcessTransport } from '../../dist/prover/embedded/process-transport';
import { ENDLESS, until } from '../support/kernel';
import { scratch } from '../support/scratch';

const cwd = scratch();
const heard = [];
const page = createContext({ setTimeout, clearTimeout, AbortController, performance, TextEncoder, TextDecoder });
let kernel;

beforeAll(() => {
  // Without a polyfill, esbuild fails on any of Node's modules.
  const { outputFiles } = buildSync({
    entryPoints: [path.join(__dirname, 'in-browser.ts')],
    platform: 'browser',
    bundle: true,
    globalName: 'core',
    write: false,
  });
  runInContext(outputFiles[0].text, page);
  const { launcher } = new EmbeddedEngine();
  kernel = page.core.startKernel(
    () => new ProcessTransport(launcher, [], { cwd }),
    (type, content) => heard.push({ type, ...content }),
  );
});
afterAll(() => kernel?.dispose());

async function execute(cellId, code) {
  heard.length = 0;
  const reply = await kernel.send('execute_request', { code, stop_on_error: false }, { cellId });
  return { ...reply, text: heard.map(({ data }) => data?.['text/plain'] ?? '').join('\n') };
}

test('the page has nothing of Node', () => {
  expect(runInContext('[typeof process, typeof Buffer, typeof require, typeof global].join()', page)).toBe(
    'undefined,undefined,undefined,undefined',
  );
});

test('cells run, and an edit replays those that follow', async () => {
  await execute('a', 'Definition answer := 20.');
  await execute('b', 'Definition twice := answer + answer.');
  expect((await execute('c', 'Compute twice.')).text).toContain('= 40');
  await execute('a', 'Definition answer := 21.');
  expect((await execute('c', 'Compute twice.')).text).toMatch(/Replayed 1 earlier cell.*= 42/s);
  expect(await execute('d', 'Require Nowhere.')).toMatchObject({
    status: 'error',
    evalue: expect.stringContaining('Ask your teacher.'),
  });
});

test('completion and inspection answer', async () => {
  expect((await kernel.send('complete_request', { code: 'Check twi' })).matches).toContain('twice');
  expect((await kernel.send('complete_request', { code: 'Require Hand' })).matches).toContain('Handed.In');
  expect((await kernel.send('inspect_request', { code: 'Check twice' })).data['text/plain']).toContain('nat');
});

test('an interrupt crosses the transport, and the state stays', async () => {
  const running = execute('e', `Goal True. ${ENDLESS}`);
  await until(() => existsSync(path.join(cwd, 'started.out')));
  await kernel.send('interrupt_request', {}, {}, 'control');
  expect(await running).toMatchObject({ status: 'error', evalue: expect.stringMatching(/interrupt/i) });
  expect((await execute('f', 'Compute twice + 1.')).text).toContain('= 43');
});

test("the extension's sync steps through a proof", async () => {
  const code = 'Goal 1 = 1. reflexivity. Qed.';
  const edit = { revision: 1, order: { at: 0, remove: 0, insert: ['k'] }, texts: [['k', code]] };
  void kernel.send('comm_open', { comm_id: 'c', target_name: 'rocqbook', data: { version: 1 } });
  void kernel.send('comm_msg', { comm_id: 'c', data: { type: 'step', cell: 'k', upTo: 11, edit } });
  const { sentences } = await until(() => heard.flatMap(({ data }) => data?.reports ?? [])[0]);
  expect(sentences).toMatchObject([{ end: 11, view: { goals: [{ conclusion: '1 = 1' }] } }]);
});
