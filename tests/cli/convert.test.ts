import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { serverAddress } from '../../kernel/jupyter/client/address';
import { startJupyter } from '../support/jupyter';
import { ENDLESS, until } from '../support/kernel';
import { CLI, rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';

const GOOD = '(** Some prose. *)\nCompute 6 * 7.\n\nGoal True.\n  exact I.\nQed.\n';
const BAD =
  '(** [Check 1.] *)\r\nCheck 1.\r\n\r\nGoal True.\r\n  pose (é := 0). exact missing.\r\n\r\nDefinition b := 2.\r\n';
const NO_TOKENS = { JUPYTER_TOKEN: '', JUPYTERHUB_API_TOKEN: '' };

function folder(files) {
  const cwd = scratch(files);
  const at = (name) => path.join(cwd, name);
  const convert = (args, env = {}) => rocqbook(['convert', ...args.split(' ')], { cwd, env: { ...NO_TOKENS, ...env } });
  const cells = (name) => JSON.parse(readFileSync(at(name), 'utf8')).cells;
  return { cwd, at, convert, cells, read: (name) => readFileSync(at(name), 'utf8') };
}

test.each([
  ['UTF-8 with a mark and mixed line ends', Buffer.from('\uFEFF(** é *)\r\nCheck 1.\rCheck 2.\n')],
  ['Windows-1252', Buffer.from('(** é \x80 *)\nCheck 1.', 'latin1')],
  ['UTF-16', Buffer.from('\uFEFF(** é *)\r\nCheck 1.', 'utf16le').swap16()],
])('a file in %s comes back byte for byte', async (_, bytes) => {
  const { at, convert, cells } = folder({ 'A.v': bytes });
  await convert('A.v A.ipynb');
  expect(cells('A.ipynb')[0].source[0]).toMatch(/^é/);
  expect(await convert('A.ipynb new/B.v')).toMatchObject({ status: 0, stderr: '' });
  expect(readFileSync(at('new/B.v'))).toEqual(bytes);
});

test("prose is read in the book's syntax", async () => {
  const { convert, cells } = folder({ 'A.v': '(** # A [b](c) *)', 'rocqbook.toml': 'prose = "markdown"' });
  await convert('A.v A.ipynb');
  expect(cells('A.ipynb')[0].source).toEqual(['# A [b](c)']);
});

test('the input is never replaced, under any name', async () => {
  const { at, convert, read } = folder({ 'A.v': GOOD });
  symlinkSync('A.v', at('soft.ipynb'));
  symlinkSync('.', at('here'));
  linkSync(at('A.v'), at('hard.md'));
  for (const output of ['A.v', 'none/../A.v', 'here/A.v', 'soft.ipynb', 'hard.md']) {
    expect(await convert(`A.v ${output}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('input itself'),
    });
  }
  expect(read('A.v')).toBe(GOOD);
});

test('a replaced file keeps its mode, and a link to it stays a link', async () => {
  const { at, convert, read } = folder({ 'A.v': GOOD, 'real.md': 'old' });
  chmodSync(at('real.md'), 0o600);
  symlinkSync('real.md', at('link.md'));
  await convert('A.v link.md');
  expect(read('real.md')).toMatch(/^Some prose.\n\n```coq\n/);
  expect([statSync(at('real.md')).mode & 0o777, lstatSync(at('link.md')).isSymbolicLink()]).toEqual([0o600, true]);
});

test.each([
  ['A.v out.txt', 2, 'out.txt must end in'],
  ['None.v out.md', 1, 'None.v: error: This file cannot be read'],
  ['A.v dir.md', 2, 'dir.md is not a file'],
  ['A.v out.md --execute', 2, 'only an .ipynb'],
  ['Cut.ipynb out.md', 1, 'This notebook is damaged'],
  ['Python.ipynb out.md', 1, 'language is python'],
])('convert %s says what is wrong, and writes nothing', async (args, status, message) => {
  const python = JSON.stringify({ cells: [], metadata: { kernelspec: { language: 'python' } } });
  const files = { 'A.v': GOOD, 'Cut.ipynb': '{"cells": [', 'Python.ipynb': python, 'dir.md/a': '', 'out.md': 'old' };
  const { cwd, convert, read } = folder(files);
  expect(await convert(args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect([read('out.md'), readdirSync(cwd).length]).toEqual(['old', 5]);
});

describe('--execute', () => {
  test('names the place of an error in each format, and keeps the old file', async () => {
    const { convert, read } = folder({ 'A.v': BAD, 'out.ipynb': 'old' });
    await Promise.all([convert('A.v A.md'), convert('A.v A.ipynb')]);
    for (const place of ['A.v:5:24: error:', 'A.md:9:24: error:', 'A.ipynb:2:24: error: in cell 3:']) {
      const { status, stderr } = await convert(`${place.split(':')[0]} out.ipynb --execute`);
      expect([status, stderr]).toEqual([1, expect.stringContaining(`${place} The reference missing`)]);
    }
    expect(read('out.ipynb')).toBe('old');
  });

  test('with --keep-going stores the error and runs on', async () => {
    const { convert, cells } = folder({ 'A.v': BAD });
    expect((await convert('A.v A.ipynb --execute --keep-going')).status).toBe(1);
    expect(cells('A.ipynb').slice(2)).toMatchObject([
      { outputs: expect.arrayContaining([expect.objectContaining({ ename: 'CoqError' })]) },
      { execution_count: 3 },
    ]);
  });

  test("honours Jupyter's tags, and keeps no old output", async () => {
    const cell = (tag) => ({ cell_type: 'code', source: 'Check no.', metadata: { tags: [tag] }, outputs: [{}] });
    const notebook = { cells: [cell('skip-execution'), cell('raises-exception')] };
    const { convert, cells } = folder({ 'A.ipynb': JSON.stringify(notebook) });
    expect((await convert('A.ipynb B.ipynb --execute')).status).toBe(0);
    expect(cells('B.ipynb').map(({ outputs }) => outputs)).toMatchObject([[], [{ output_type: 'error' }]]);
  });
});

describe('--server', () => {
  let jupyter;
  beforeAll(async () => (jupyter = await startJupyter('server', { 'my book/There.v': 'Definition there := 5.' })));
  afterAll(() => jupyter?.dispose());
  const api = (route, method = 'GET') =>
    fetch(`${jupyter.url}api/${route}`, { method, headers: { Authorization: `token ${jupyter.token}` } });
  const kernels = async () => (await api('kernels')).json();

  test('gives the notebook that --execute gives, and leaves no kernel', async () => {
    const { convert, read } = folder({ 'A.v': GOOD });
    await convert('A.v here.ipynb --execute');
    const result = await convert(`A.v there.ipynb --server ${jupyter.url}`, { JUPYTER_TOKEN: jupyter.token });
    expect(result).toEqual({ status: 0, stdout: 'Wrote there.ipynb: 3 cells, with outputs.\n', stderr: '' });
    expect(read('there.ipynb')).toContain('= 42');
    expect(read('there.ipynb')).toBe(read('here.ipynb'));
    expect(await kernels()).toEqual([]);
  });

  test("runs in the address's folder, and reports errors at their place here", async () => {
    const { convert } = folder({ 'A.v': 'Require Import There.\nCheck there.\nCheck absent.' });
    const env = { JUPYTERHUB_API_TOKEN: jupyter.token };
    const { status, stderr } = await convert(`A.v A.ipynb --server ${jupyter.url}lab/tree/my%20book`, env);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^A.v:3:7: error: The reference absent/)]);
  });

  test.each([
    ['', '', 'wants a token'],
    ['', 'sesame', 'refused the token'],
    ['', 'sesame\nsesame', 'a character that no token has'],
    ['?token=sesame', '', 'out of the address'],
    ['elsewhere/', 'sesame', 'no Jupyter Server answers'],
  ])('at /%s with the token %j fails, and prints no token', async (rest, token, message) => {
    const { at, convert } = folder({ 'A.v': GOOD });
    const { status, stdout, stderr } = await convert(`A.v A.ipynb --server ${jupyter.url}${rest}`, {
      JUPYTER_TOKEN: token,
    });
    expect([status, stderr, existsSync(at('A.ipynb'))]).toEqual([2, expect.stringContaining(message), false]);
    expect(stdout + stderr).not.toContain('sesame');
  });

  test.each([
    ['Ctrl+C', 130, (child) => child.kill('SIGINT')],
    ['a kernel that is shut down', 2, async () => api(`kernels/${(await kernels())[0].id}`, 'DELETE')],
  ])('%s ends the run, with no file and no kernel left', async (_, status, stop) => {
    const { cwd } = folder({ 'A.v': `Goal True. ${ENDLESS.replace('started', `started${status}`)}` });
    const env = { ...process.env, JUPYTER_TOKEN: jupyter.token };
    const child = spawn(process.execPath, [CLI, 'convert', 'A.v', 'A.ipynb', '--server', jupyter.url], { cwd, env });
    const exited = once(child, 'exit');
    await until(() => existsSync(path.join(jupyter.folder, `started${status}.out`)));
    await stop(child);
    expect([(await exited)[0], readdirSync(cwd)]).toEqual([status, ['A.v']]);
    expect(await kernels()).toEqual([]);
  });

  test("a hub's server gets the hub's token in a header, and its redirect is not followed", async () => {
    const seen = [];
    const hub = createServer(({ url, headers }, response) => {
      seen.push([url.split('?')[0], headers.authorization]);
      response.writeHead(302, { Location: '/hub/spawn' }).end();
    });
    await once(hub.listen(0, '127.0.0.1'), 'listening');
    const args = `A.v A.ipynb --server http://127.0.0.1:${hub.address()['port']}/user/a/lab`;
    const { convert } = folder({ 'A.v': GOOD });
    const { stderr } = await convert(args, { JUPYTER_TOKEN: 'other', JUPYTERHUB_API_TOKEN: 'hub' });
    await once(hub.close(), 'close');
    expect(stderr).toContain('start your server');
    expect(seen).toEqual([['/user/a/api/kernelspecs', 'token hub']]);
  });

  test.each([
    ['', '/', ''],
    ['/lab?reset', '/', ''],
    ['/tree/a/b', '/', 'a/b'],
    ['/lab/workspaces/auto-x/tree/a', '/', 'a'],
    ['/lab/tree/a/One.ipynb', '/', 'a'],
    ['/user/lab', '/user/lab/', ''],
    ['/user/tree/lab/tree/a', '/user/tree/', 'a'],
    ['/lab/tree/user/a', '/', 'user/a'],
    ['/jupyter/user/a/named/lab/', '/jupyter/user/a/named/', ''],
  ])('the address %j has the root %j and the folder %j', (rest, root, inside) => {
    const origin = 'http://127.0.0.1:8888';
    expect(serverAddress(origin + rest, {})).toEqual({ baseUrl: origin + root, folder: inside, token: '' });
  });
});
