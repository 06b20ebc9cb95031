import { readFileSync } from 'node:fs';
import path from 'node:path';
import { rocqbook, ROOT, run, venv } from '../support/programs';
import { scratch } from '../support/scratch';

const sample = readFileSync(path.join(ROOT, 'notebooks/FirstSteps.ipynb'), 'utf8');
const home = scratch();
const env = { JUPYTER_DATA_DIR: home, JUPYTER_PATH: home };

beforeAll(async () => expect((await rocqbook(['install'], { env })).status).toBe(0));

async function execute(notebook) {
  const cwd = scratch({ 'Chapter.ipynb': notebook });
  const result = await run(venv('jupyter'), ['execute', '--inplace', 'Chapter.ipynb'], { cwd, env });
  return { ...result, cells: JSON.parse(readFileSync(path.join(cwd, 'Chapter.ipynb'), 'utf8')).cells };
}

test('the sample is a valid notebook with no stored outputs', async () => {
  const validate = 'import json, nbformat, sys; nbformat.validate(json.load(sys.stdin.buffer))';
  expect(await run(venv('python'), ['-W', 'error', '-c', validate], { input: sample })).toMatchObject({ status: 0 });
  expect(JSON.parse(sample).cells.flatMap((cell) => cell.outputs ?? [])).toEqual([]);
});

test("jupyter execute runs the sample, and stores Coq's answers", async () => {
  const { status, stderr, cells } = await execute(sample);
  expect({ status, stderr }).toMatchObject({ status: 0 });
  const shown = (id) => cells.find((cell) => cell.id === id).outputs.flatMap(({ data }) => data['text/plain']);
  expect(shown('odd-sum').join('')).toContain('= 144');
  expect(shown('destruct').join('')).toContain('turns 4 north = north');
});

test('jupyter execute fails on a false theorem', async () => {
  const { status, stderr } = await execute(sample.replace('turns 4 h = h', 'turns 3 h = h'));
  expect(status).toBe(1);
  expect(stderr).toMatch(/CellExecutionError[^]*Unable to unify/);
});
