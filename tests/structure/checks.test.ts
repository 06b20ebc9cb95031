// Shows that each check of the structure can fail: the project's own settings are run on a scratch tree of violations.
import { cpSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { ROOT, run } from '../support/programs';
import { scratch } from '../support/scratch';

const PORTABLE = ['text', 'coq', 'document', 'display', 'prover', 'kernel/notebook/sync']
  .map((folder) => `${folder}/node.ts`)
  .concat('prover/embedded/session.ts');
const NODE = `import { sep } from 'node:path';\nexport const all: unknown[] = [sep, process.pid, Buffer.alloc(1)];`;
const VALUE = 'export const value = 1;\nexport type Value = number;';

const CIRCLES = {
  'book/a.ts': `import { b } from './b';\nexport const a = (): number => b();`,
  'book/b.ts': `import { a } from './a';\nexport const b = (): number => a();`,
  'course/a.ts': `import type { B } from './b';\nexport type A = B[];`,
  'course/b/index.ts': `export type B = { c: import('../c').A };`,
  'course/c.ts': `export type { A } from './a';`,
  'renderer/a.ts': `export const a = (): unknown => import('./b.js');`,
  'renderer/b.ts': `export const b = (): unknown => require('./a');`,
};
const UPWARD = {
  'host/static.ts': `export { value } from '../book/value';`,
  'host/type.ts': `import type { Value } from '../book/value';\nexport type Own = Value;`,
  'host/dynamic.ts': `export const load = () => import('../book/value.js');`,
  'host/required.ts': `export const load = (): unknown => require('../book/value');`,
  'host/computed.ts': `export const load = (name: string): unknown => import(name);`,
  'kernel/notebook/book.ts': `export type { Value } from '../../book/value';`,
  'kernel/notebook/host.ts': `export type { Value } from '../../host/value';`,
  'kernel/notebook/wire.ts': `export type { Value } from '../wire/value';`,
  'kernel/notebook/handlers.ts': `export type { Value } from '../handlers/value';`,
};
const HIDDEN_NODE = {
  'prover/by-way-of-host.ts': `export { value } from '../host/value';`,
  'text/required.ts': `export const load = (): unknown => require('fs');`,
};
const SOUND = {
  'book/value.ts': VALUE,
  'host/value.ts': VALUE,
  'document/value.ts': VALUE,
  'kernel/wire/value.ts': VALUE,
  'kernel/handlers/value.ts': VALUE,
  'prover/native/node.ts': NODE,
  'document/lazy.ts': `export const load = () => require('./value') as typeof import('./value');`,
  // Brings in whatever types Jupyter's own refer to.
  'kernel/notebook/jupyter.ts': `export type { KernelMessage } from '@jupyterlab/services';`,
};

const folder = scratch({
  ...CIRCLES,
  ...UPWARD,
  ...HIDDEN_NODE,
  ...SOUND,
  ...Object.fromEntries(PORTABLE.map((file) => [file, NODE])),
});
for (const name of ['eslint.config.mjs', 'tsconfig.json', 'tsconfig.portable.json', 'scripts/lint']) {
  cpSync(path.join(ROOT, name), path.join(folder, name), { recursive: true });
}
symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'));
const tool = (script, args) => run(process.execPath, [path.join('node_modules', script), ...args], { cwd: folder });

describe('the linter', () => {
  let results;
  beforeAll(async () => {
    const { stdout } = await tool('eslint/bin/eslint.js', ['--format', 'json', '--ignore-pattern', 'scripts', '.']);
    results = JSON.parse(stdout);
  });
  const refusedBy = (rule) =>
    results
      .filter(({ messages }) => messages.some(({ ruleId }) => ruleId === rule))
      .map(({ filePath }) => path.relative(folder, filePath).replaceAll(path.sep, '/'))
      .sort();

  test('refuses a circle of values, of types or of lazy imports', () => {
    expect(refusedBy('structure/no-circle')).toEqual(Object.keys(CIRCLES).sort());
  });

  test('refuses an upward import in every form', () => {
    expect(refusedBy('structure/no-upward-import')).toEqual(Object.keys(UPWARD).sort());
  });

  test("refuses Node's modules in the core, and files that may use them", () => {
    const outward = ['book', 'host', 'wire'].map((name) => `kernel/notebook/${name}.ts`);
    expect(refusedBy('structure/no-node')).toEqual([...PORTABLE, ...Object.keys(HIDDEN_NODE), ...outward].sort());
  });

  test("refuses Node's globals in the core", () => {
    expect(refusedBy('no-restricted-globals')).toEqual([...PORTABLE].sort());
  });
});

test('the type checker refuses Node in the core, and allows a lazy require', async () => {
  const { status, stdout } = await tool('typescript/bin/tsc', ['-p', 'tsconfig.portable.json']);
  const errors = Array.from(stdout.matchAll(/^(\S+)\(\d.*?'(.*?)'/gm), ([, file, what]) => `${file}: ${what}`);
  const expected = PORTABLE.flatMap((file) => ['node:path', 'process', 'Buffer'].map((what) => `${file}: ${what}`));
  expect(errors.sort()).toEqual([...expected, 'text/required.ts: "fs"'].sort());
  expect(status).not.toBe(0);
});
