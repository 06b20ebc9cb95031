import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { convert } from '../../document/convert';
import { until } from '../support/kernel';
import { rocqbook, run, venv } from '../support/programs';
import { scratch } from '../support/scratch';

const home = scratch();
const env = { JUPYTER_DATA_DIR: home, JUPYTER_PATH: home, JUPYTER_CONFIG_DIR: home, IPYTHONDIR: home };
const notebook = (text) => convert({ path: 'A.v', text }, '.v', '.ipynb');
const cwd = scratch({
  'Good.ipynb': notebook('(** * A _title_ *)\nCompute 6 * 7.\nGoal forall n, n + 0 = n.\nintro n.'),
  'Bad.ipynb': notebook('Check missing.'),
});
const read = (name) => readFileSync(path.join(cwd, name), 'utf8');

beforeAll(async () => expect((await rocqbook(['install'], { env })).status).toBe(0));

test('nbconvert runs a notebook, and draws its prose, code, answers and goals', async () => {
  const result = await run(venv('jupyter'), ['nbconvert', '--to', 'html', '--execute', 'Good.ipynb'], { cwd, env });
  expect(result).toMatchObject({ status: 0 });
  const html = read('Good.html');
  expect(html).toContain('A <em>title</em>');
  expect(html).toMatch(/<span class="k\w*">Goal<\/span>/);
  expect(html.replace(/<[^>]*>/g, '')).toMatch(/= 42[^]*n : nat[^]*n \+ 0 = n/);
});

test('papermill runs a notebook, and fails on a rejected cell', async () => {
  expect(await run(venv('papermill'), ['Good.ipynb', 'out.ipynb'], { cwd, env })).toMatchObject({ status: 0 });
  expect(read('out.ipynb')).toContain('= 42');
  const { status, stderr } = await run(venv('papermill'), ['Bad.ipynb', 'out.ipynb'], { cwd, env });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/PapermillExecutionError[^]*missing was not found/)]);
});

test('jupyter console waits for the end of a sentence, and shows answers, errors and goals', async () => {
  // The console asks whether a line is complete only on a terminal.
  const terminal = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';
  const args = ['-c', terminal, venv('jupyter-console'), '--kernel=rocqbook', '--no-confirm-exit'];
  const patient = '--ZMQTerminalInteractiveShell.kernel_is_complete_timeout=60';
  const child = spawn(venv('python'), [...args, patient], {
    cwd,
    env: { ...process.env, ...env, TERM: 'xterm', PROMPT_TOOLKIT_NO_CPR: '1' },
  });
  const exited = once(child, 'exit');
  let screen = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (screen += text));
  const shows = (pattern) => until(() => pattern.test(stripVTControlCharacters(screen)));
  const enter = (line, answer) => (child.stdin.write(`${line}\r`), shows(answer));
  try {
    await shows(/Rocqbook [^]*In \[1\]/);
    await enter('Compute 6 *', /\.\.\.:/);
    await enter('7.', /= 42[^]*In \[2\]/);
    await enter('Check missing.', /missing was not found[^]*In \[3\]/);
    await enter('Goal 1 + 1 = 2.', /1 goal[^]*In \[4\]/);
    child.stdin.write('\x04');
    expect((await exited)[0]).toBe(0);
  } finally {
    child.kill();
  }
});
