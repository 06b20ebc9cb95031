import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { KernelManager, ServerConnection } from '@jupyterlab/services';
import { findProgram } from '../../host/processes';
import { placeOf } from '../../kernel/jupyter/launch';
import { addressOf } from '../support/jupyter';
import { CLI, rocqbook, run, venv } from '../support/programs';
import { scratch, write } from '../support/scratch';

const COQ = path.dirname(findProgram(['coqc']));
const SERVER = ['--no-browser', '--allow-root', '--ip=127.0.0.1', '--port', '0'];
const started = [];
afterAll(() => started.forEach((child) => child.kill()));

/** `rocqbook lab` with the real JupyterLab on PATH, for a user with an empty home. */
async function startLab(args, cwd) {
  const [home, token] = [scratch(), randomUUID()];
  const env = {
    PATH: path.dirname(venv('jupyter-lab')),
    HOME: home,
    ROCQBOOK_CACHE: path.join(home, 'mon caché'),
    JUPYTER_RUNTIME_DIR: path.join(home, 'runtime'),
    JUPYTER_TOKEN: token,
  };
  const child = spawn(process.execPath, [CLI, 'lab', '--prover', COQ, ...args, '--', ...SERVER], { cwd, env });
  started.push(child);
  // Jupyter and its kernels share these pipes, so they close only when all of them have ended.
  const closed = once(child, 'close');
  child.stdout.resume();
  const { origin, pathname } = await addressOf(child);
  const api = async (route) => (await fetch(`${origin}/api/${route}?token=${token}`)).json();
  return { child, closed, home, origin, pathname, token, api };
}

test('opens a file within its project, runs a cell with the load paths, and stops on Ctrl+C', async () => {
  jest.spyOn(console, 'debug').mockImplementation(() => {});
  const cwd = scratch({
    'mon cours é/_CoqProject': '-Q . Cours',
    'mon cours é/week 1/Été #1.md': '',
    'ma bibliothèque/Answer.v': 'Definition answer := 6 * 7.',
  });
  const lab = await startLab(['mon cours é/week 1/Été #1.md', '-Q', 'ma bibliothèque', 'Lib'], cwd);
  expect(lab.pathname).toBe('/lab/tree/week%201/%C3%89t%C3%A9%20%231.md');
  expect((await lab.api('contents')).content.map(({ name }) => name).sort()).toEqual(['_CoqProject', 'week 1']);
  expect((await lab.api('kernelspecs')).default).toBe('rocqbook');

  const urls = { baseUrl: lab.origin, wsUrl: lab.origin.replace('http', 'ws') };
  const serverSettings = ServerConnection.makeSettings({ ...urls, token: lab.token, appendToken: true });
  const kernels = new KernelManager({ serverSettings });
  await kernels.ready;
  const kernel = await kernels.startNew({ name: 'rocqbook' });
  await kernel.info;
  const future = kernel.requestExecute({ code: 'From Lib Require Import Answer. Compute answer.' });
  let shown = '';
  future.onIOPub = ({ content }) => void (shown += content.data?.['text/plain'] ?? content.evalue ?? '');
  const { content } = await future.done;
  kernels.dispose();
  expect([content.status, shown]).toEqual(['ok', expect.stringContaining('= 42')]);

  lab.child.kill('SIGINT');
  expect(await lab.closed).toEqual([0, null]);
  expect(readdirSync(path.join(lab.home, 'runtime')).filter((name) => /^(kernel|jpserver)-/.test(name))).toEqual([]);
  expect(['.jupyter', '.local/share/jupyter/kernels'].filter((own) => existsSync(path.join(lab.home, own)))).toEqual(
    [],
  );
});

test('with no path it serves this folder, and Jupyter ends even if it is killed outright', async () => {
  const lab = await startLab([], scratch({ 'A.v': '' }));
  expect((await lab.api('contents')).content.map(({ name }) => name)).toEqual(['A.v']);
  lab.child.kill('SIGKILL');
  await lab.closed;
  await expect(lab.api('status')).rejects.toThrow('fetch failed');
});

describe('with Python and no JupyterLab', () => {
  let PATH;
  beforeAll(async () => {
    const prefix = scratch();
    await run(venv('python'), ['-m', 'venv', '--without-pip', prefix]);
    PATH = path.join(prefix, path.basename(path.dirname(venv('python'))));
  });

  test('it downloads nothing without --yes or a terminal', async () => {
    const cwd = scratch();
    const { status, stderr } = await rocqbook(['lab', '--prover', COQ], { cwd, env: { PATH, ROCQBOOK_CACHE: cwd } });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/no terminal.*Add --yes/)]);
    expect(readdirSync(cwd)).not.toContain('jupyter');
  });

  test('--yes makes a half-made environment again, and a failure of pip leaves it unfinished', async () => {
    const cwd = scratch();
    const folder = path.join(cwd, 'jupyter/environment');
    write(folder, { leftover: '', complete: '' });
    const env = { PATH, ROCQBOOK_CACHE: cwd, PIP_NO_INDEX: '1', PIP_FIND_LINKS: cwd };
    const { status, stderr } = await rocqbook(['lab', '--yes', '--prover', COQ], { cwd, env });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/\[1\/3\].*\[2\/3\].*pip could not install/s)]);
    const there = ['leftover', 'complete', 'pyvenv.cfg'].filter((name) => existsSync(path.join(folder, name)));
    expect(there).toEqual(['pyvenv.cfg']);
  });
});

test.each([
  [['nowhere'], /no file or folder nowhere/],
  [['.', '.'], /one file or folder/],
  [['-Q', 'nowhere', 'A'], /-Q: there is no folder/],
  [['--prover', 'nowhere'], /no Coq at nowhere/],
  [['--yes'], /needs Python 3\.9/],
])('lab %j is a usage error', async (args, message) => {
  const cwd = scratch();
  const env = { PATH: cwd, ROCQBOOK_CACHE: cwd, ROCQBOOK_PROVER: COQ };
  const { status, stderr } = await rocqbook(['lab', ...args], { cwd, env });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each([
  ['book/part', 'book', ['part']],
  ['site/part/A.v', 'site', ['part', 'A.v']],
  ['loose/A.v', 'loose', ['A.v']],
  ['book/.drafts/A.v', 'book/.drafts', ['A.v']],
])('%s is served from %s', (target, root, route) => {
  const names = ['book/_RocqProject', 'book/part/A.v', 'book/.drafts/A.v', 'site/rocqbook.toml', 'site/part/A.v'];
  const folder = scratch(Object.fromEntries([...names, 'loose/A.v'].map((name) => [name, ''])));
  expect(placeOf(path.join(folder, target))).toEqual({ root: path.join(folder, root), route });
});
