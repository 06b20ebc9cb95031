import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { ENDLESS, startKernel, until } from '../support/kernel';
import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';

let kernel;
beforeAll(async () => {
  const files = { _CoqProject: '-Q . Book\n', 'Good.v': 'Definition good := 7.\n', 'Bad.v': 'Check nope.\n' };
  kernel = await startKernel({ files });
});
afterAll(() => kernel?.dispose());

const types = ({ broadcasts }) => broadcasts.map(({ type, content }) => content.execution_state ?? type);
const shown = ({ broadcasts }, mime = 'text/plain') =>
  broadcasts.map(({ content }) => content.data?.[mime] ?? '').join('');

async function startEndless(client) {
  const started = path.join(client.folder, 'started.out');
  rmSync(started, { force: true });
  const id = await client.send('execute_request', { code: `Goal True. ${ENDLESS}` });
  await until(() => existsSync(started));
  return id;
}

test('names the language and the prover', async () => {
  const { reply } = await kernel.request('kernel_info_request');
  expect(reply).toMatchObject({ status: 'ok', language_info: { name: 'coq', file_extension: '.v' } });
  expect(reply.banner).toMatch(/ on .*(Coq|Rocq).* \d+\.\d+/);
});

test('answers between busy and idle, signed, as text and as escaped HTML', async () => {
  const answer = await kernel.execute('Check 1 < 2.');
  expect(types(answer)).toEqual(['busy', 'execute_input', 'execute_result', 'idle']);
  expect(shown(answer)).toMatch(/^1 < 2\s+: Prop$/);
  expect(shown(answer, 'text/html')).toContain('1 &lt; 2');
  expect(kernel.received.filter(({ signed }) => !signed)).toEqual([]);
});

describe('a client whose IOPub socket is not subscribed yet', () => {
  let client;
  beforeEach(async () => {
    client = await startKernel({ subscribe: false });
    await client.sockets.hb.send('ping');
    await client.sockets.hb.receive();
  });
  afterEach(() => client.dispose());

  test('loses nothing of the cell that it sent first', async () => {
    const id = await client.send('execute_request', { code: 'Compute 6 * 7.' });
    await Promise.race([client.replyTo(id), delay(500)]);
    client.sockets.iopub.subscribe();
    await client.request('kernel_info_request');
    const answer = { broadcasts: client.about(id).filter(({ channel }) => channel === 'iopub') };
    expect(types(answer)).toEqual(['busy', 'execute_input', 'execute_result', 'idle']);
    expect(shown(answer)).toContain('= 42');
  });

  test('is answered even if it never subscribes', async () => {
    const { content } = await client.replyTo(await client.send('execute_request', { code: 'Check 0.' }));
    expect(content.status).toBe('ok');
  });
});

test('underlines the place of an error, after wide characters too', async () => {
  const { reply } = await kernel.execute('Check 0.\n(* é𝔹 *) Check nope.');
  expect(reply).toMatchObject({ status: 'error', ename: 'CoqError' });
  expect(reply.traceback[0]).toBe('2 | (* é𝔹 *) Check \x1b[1;4mnope\x1b[0m.');
  expect(reply.traceback[1]).toBe(`  | ${' '.repeat(15)}\x1b[1m^^^^\x1b[0m`);
});

test('drops unsigned, wrongly signed, malformed and repeated messages, and lives on', async () => {
  const { id, parts, frames } = kernel.compose('comm_info_request');
  const signed = (...others) => ['<IDS|MSG>', kernel.sign(others), ...others];
  const bad = [
    ['<IDS|MSG>', '', ...parts],
    ['<IDS|MSG>', kernel.sign(parts, 'other key'), ...parts],
    ['hello'],
    frames.slice(0, 4),
    signed('{', '{}', '{}', '{}'),
    signed('null', '{}', '{}', '{}'),
    signed(parts[0], '{}', '{}', '[]'),
  ];
  for (const message of bad) await kernel.sockets.shell.send(message);
  await kernel.request('kernel_info_request');
  expect(kernel.about(id)).toEqual([]);
  for (let time = 0; time < 2; time++) await kernel.sockets.shell.send(frames);
  await kernel.request('kernel_info_request');
  expect(kernel.about(id).filter(({ channel }) => channel === 'shell')).toMatchObject([{ content: { comms: {} } }]);
  await until(() => kernel.log().match(/dropped/g)?.length === bad.length + 1);
});

test.each(['execute', 'complete', 'inspect', 'is_complete', 'history', 'unheard_of'])(
  'replies with an error to a senseless %s_request',
  async (type) => {
    expect((await kernel.request(`${type}_request`, { code: 5 })).reply.status).toBe('error');
  },
);

test('counts and remembers only what is to be stored', async () => {
  const count = (await kernel.execute('Check 41.')).reply.execution_count;
  const silent = await kernel.execute('Definition hush := 1. Check hush.', { silent: true });
  expect(types(silent)).toEqual(['busy', 'idle']);
  expect((await kernel.execute('Check hush.', { store_history: false })).reply).toMatchObject({
    status: 'ok',
    execution_count: count,
  });
  await kernel.execute('Check 42.');
  const history = async (content) => (await kernel.request('history_request', content)).reply.history;
  const both = [
    [1, count, 'Check 41.'],
    [1, count + 1, 'Check 42.'],
  ];
  expect(await history({ hist_access_type: 'tail', n: 2 })).toEqual(both);
  expect(await history({ hist_access_type: 'search', pattern: '*k 4?.' })).toEqual(both);
  expect(await history({ hist_access_type: 'range', session: 0, start: count, stop: count + 1 })).toEqual([both[0]]);
});

test('a wildcard in a search of the history stands for a whole character', async () => {
  await kernel.execute('(* <𝔹> *)');
  const { reply } = await kernel.request('history_request', { hist_access_type: 'search', pattern: '*<?>*' });
  expect(reply.history.map(([, , input]) => input)).toEqual(['(* <𝔹> *)']);
});

test('answers each of the user_expressions after the cell, and lets none change the state', async () => {
  const user_expressions = {
    term: 'asked + 1',
    query: 'Check asked.',
    wrong: 'nope',
    command: 'Definition sneaked := 1.',
    number: 5,
  };
  const answer = await kernel.execute('Definition asked := 6.', { user_expressions, silent: true });
  const value = (text) => ({ status: 'ok', data: { 'text/plain': expect.stringMatching(text) }, metadata: {} });
  expect(answer.reply.status).toBe('ok');
  expect(answer.reply.user_expressions).toMatchObject({
    term: value(/= 7\s+: nat$/),
    query: value(/^asked\s+: nat$/),
    wrong: { status: 'error', ename: 'CoqError', evalue: expect.stringContaining('nope') },
    command: { status: 'error', ename: 'KernelError' },
    number: { status: 'error', ename: 'KernelError' },
  });
  expect(types(answer)).toEqual(['busy', 'idle']);
  expect((await kernel.execute('Check sneaked.')).reply.status).toBe('error');
});

test.each([
  ['Goal True.', 'complete'],
  ['Check (1', 'incomplete'],
  ['Check 1. (* open', 'incomplete'],
])('finds %s %s', async (code, status) => {
  expect((await kernel.request('is_complete_request', { code })).reply.status).toBe(status);
});

test.each([
  [true, 'aborted'],
  [false, 'ok'],
])('with stop_on_error %s, the cell behind a failure is %s', async (stop_on_error, status) => {
  await kernel.send('execute_request', { code: 'Goal True. Timeout 1 do 1000000 (do 1000000 idtac).', stop_on_error });
  expect((await kernel.execute('Check 1.')).reply.status).toBe(status);
  expect((await kernel.execute('Check 1.')).reply.status).toBe('ok');
});

test.each([
  ['message', () => kernel.request('interrupt_request', {}, { channel: 'control' })],
  ['signal', () => kernel.child.kill('SIGINT')],
])('answers heartbeat and control during a long tactic, and is interrupted by %s', async (how, interrupt) => {
  await kernel.execute(`Definition by_${how} := 1.`);
  const id = await startEndless(kernel);
  await kernel.sockets.hb.send(['', 'ping']);
  expect((await kernel.sockets.hb.receive()).map(String)).toEqual(['', 'ping']);
  expect((await kernel.request('kernel_info_request', {}, { channel: 'control' })).reply.status).toBe('ok');
  await interrupt();
  expect((await kernel.answer(id)).reply).toMatchObject({ status: 'error', ename: 'Interrupted' });
  await kernel.request('interrupt_request', {}, { channel: 'control' });
  expect(shown(await kernel.execute(`Check by_${how}.`))).toMatch(/: nat$/);
});

test('compiles a required chapter once, and names one that fails', async () => {
  expect(shown(await kernel.execute('From Book Require Import Good. Compute good.'))).toMatch(
    /^Compiled Good\.v\.\s*= 7/,
  );
  expect(shown(await kernel.execute('From Book Require Import Good.'))).toBe('');
  expect((await kernel.execute('From Book Require Bad.')).reply.evalue).toMatch(/Bad\.v:1:7.*nope/);
});

test('completes in the state of the cell at hand, counting code points', async () => {
  const first = '(* 𝔹 *) Definition zebra_first := 1.\nCheck 0.';
  await kernel.execute(first, {}, { cellId: 'first' });
  await kernel.execute('Definition zebra_second := 2.', {}, { cellId: 'second' });
  const complete = async (code) =>
    (await kernel.request('complete_request', { code, cursor_pos: [...code].length })).reply;
  expect(await complete(`${first} Check zebra`)).toMatchObject({
    matches: ['zebra_first'],
    cursor_start: 52,
    cursor_end: 57,
  });
  expect((await complete('Check zebra')).matches).toEqual(['zebra_first', 'zebra_second']);
});

test('shuts down during a long tactic, with one reply to each request', async () => {
  const other = await startKernel({ key: '' });
  try {
    const id = await startEndless(other);
    const { reply } = await other.request('shutdown_request', { restart: true }, { channel: 'control' });
    expect(reply).toEqual({ status: 'ok', restart: true });
    expect((await other.answer(id)).reply.ename).toBe('Interrupted');
    expect(await other.exited).toEqual([0, null]);
  } finally {
    await other.dispose();
  }
});

test('tells of a missing Coq in the cell, and exits when its Jupyter dies', async () => {
  const jupyter = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
  const env = { ROCQBOOK_PROVER: path.join(scratch(), 'no-coq'), JPY_PARENT_PID: String(jupyter.pid) };
  const other = await startKernel({ env });
  try {
    const answer = await other.execute('Check 1.');
    expect(answer.reply).toMatchObject({ ename: 'SetupError', evalue: expect.stringContaining('no-coq') });
    expect(types(answer)).toContain('error');
    jupyter.kill();
    await once(jupyter, 'exit');
    expect(await other.exited).toEqual([0, null]);
  } finally {
    jupyter.kill();
    await other.dispose();
  }
});

test.each([
  ['{', 'JSON'],
  ['{"ip": "127.0.0.1", "key": "k"}', '"shell_port"'],
  ['{"ip": "127.0.0.1", "key": "k", "signature_scheme": "hmac-none"}', '"signature_scheme"'],
])('refuses the connection file %s', async (text, cause) => {
  const { status, stderr } = await rocqbook(['kernel', 'bad.json'], { cwd: scratch({ 'bad.json': text }) });
  expect(status).toBe(2);
  expect(stderr).toMatch(new RegExp(`bad\\.json.*${cause}`));
});
