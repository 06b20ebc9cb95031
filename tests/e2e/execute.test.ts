import { readFileSync } from 'node:fs';
import path from 'node:path';
import { rocqbook, ROOT, run, venv } from '../support/programs';
import { scratch } from '../support/scratch';

const sample = readFileSync(path.join(ROOT, 'notebooks/FirstSteps.ipynb'), 'utf8');
const home = scratch();
const env = { JUPYTER_DATA_DIR: home, JUPYTER_PATH: home };

beforeAll(async () => expect((await rocqbook(['install'], { env })).status).toBe(0));

async function execute(notebook, files = {}, flags = []) {
  const cwd = scratch({ 'Chapter.ipynb': notebook, ...files });
  const result = await run(venv('jupyter'), ['execute', '--inplace', ...flags, 'Chapter.ipynb'], { cwd, env });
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

async function converted(files, ...args) {
  const cwd = scratch(files);
  const result = await rocqbook(['convert', Object.keys(files)[0], 'out.ipynb', ...args], { cwd });
  expect(result).toMatchObject({ status: 0 });
  return readFileSync(path.join(cwd, 'out.ipynb'), 'utf8');
}

/** Jupyter saves a long text as a list of lines. */
const outputsOf = (cells) =>
  cells.map(({ execution_count, outputs = [] }) => ({
    execution_count,
    outputs: outputs.map(({ data, ...rest }) => ({
      ...rest,
      data: Object.fromEntries(Object.entries(data).map(([type, text]) => [type, [text].flat().join('')])),
    })),
  }));

test('a converted chapter runs, and convert --execute stores the same outputs', async () => {
  const files = { 'Dialect.v': readFileSync(path.join(ROOT, 'tests/cases/Dialect.v')) };
  const { status, cells } = await execute(await converted(files));
  expect([status, JSON.stringify(cells)]).toEqual([0, expect.stringContaining('= 42')]);
  const timeless = (all) => JSON.parse(JSON.stringify(outputsOf(all)).replace(/[\d.]+(?= secs|u,|s\))/g, ''));
  expect(timeless(JSON.parse(await converted(files, '--execute')).cells)).toEqual(timeless(cells));
});

test('the chapters that a notebook requires are compiled for it, whatever their format', async () => {
  const { status, cells } = await execute(await converted({ 'C.v': 'From Book Require Import B.\nCompute b.' }), {
    _CoqProject: '-Q . Book',
    'A.v': 'Definition a := 20.',
    'B.ipynb': await converted({ 'B.v': 'From Book Require Import A.\nDefinition b := a + 1.' }),
  });
  expect([status, JSON.stringify(cells[1].outputs)]).toEqual([0, expect.stringContaining('= 21')]);
});

test('a notebook of coq_jupyter runs, as it is and converted', async () => {
  const buttons = { output_type: 'display_data', metadata: {}, data: { 'text/html': '<button>Rollback</button>' } };
  const cell = (source) => {
    const metadata = { coq_kernel_metadata: { auto_roll_back: true } };
    return { cell_type: 'code', execution_count: 1, metadata, outputs: [buttons], source };
  };
  const old = JSON.stringify({
    nbformat: 4,
    nbformat_minor: 2,
    metadata: { kernelspec: { display_name: 'Coq', language: 'coq', name: 'coq' } },
    cells: ['Goal 1 = 1.', 'reflexivity. Qed.', 'Compute 2 + 3.'].map(cell),
  });
  const fresh = await converted({ 'Old.ipynb': old });
  expect(fresh).not.toMatch(/Rollback|roll_back/);
  for (const { status, cells } of [await execute(old, {}, ['--kernel_name=rocqbook']), await execute(fresh)]) {
    expect([status, JSON.stringify(cells[2].outputs)]).toEqual([0, expect.stringContaining('= 5')]);
  }
});
