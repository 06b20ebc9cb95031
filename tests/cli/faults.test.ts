import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, watch } from 'node:fs';
import path from 'node:path';
import { until } from '../support/kernel';
import { childrenOf, isRunning } from '../support/processes';
import { CLI, rocqbook, run } from '../support/programs';
import { scratch, write } from '../support/scratch';
import { contentsOf, filesOf } from '../support/site';

const book = (value) => ({
  'A.v': `(** * A\n\n${'Some words. '.repeat(20_000)} *)\nDefinition a := ${value}.`,
  'B.v': 'Require Import A.\nCompute a.',
});
const siteOf = (cwd) => contentsOf(path.join(cwd, 'site'));
const halfPages = (site) =>
  filesOf(site).filter(
    (name) => name.endsWith('.html') && !readFileSync(path.join(site, name), 'utf8').trimEnd().endsWith('</html>'),
  );

let right;
beforeAll(async () => {
  const cwd = scratch(book(2));
  expect(await rocqbook(['build'], { cwd })).toMatchObject({ status: 0 });
  right = siteOf(cwd);
});

test('no Coq outlives a build that is killed', async () => {
  const cwd = scratch();
  write(cwd, { 'A.v': `Goal True. Redirect "${cwd}/started" Check 0. do 2000000000 (do 2000000000 idtac).` });
  const child = spawn(process.execPath, [CLI, 'build', '-j', '2'], { cwd });
  const busy = () => childrenOf(child.pid).filter(({ command }) => command.includes('A.v'));
  await until(() => busy().length === 2 && filesOf(cwd).some((name) => name.endsWith('started.out')));
  const provers = busy();
  child.kill('SIGKILL');
  await until(() => !provers.some(({ pid }) => isRunning(pid)));
  expect(existsSync(path.join(cwd, 'site'))).toBe(false);
});

test('a build that is killed while it compiles, or while it writes, leaves the next one right', async () => {
  const cwd = scratch(book(2));
  const site = path.join(cwd, 'site');
  mkdirSync(site);
  const compiling = spawn(process.execPath, [CLI, 'build'], { cwd });
  await until(() => childrenOf(compiling.pid).some(({ command }) => command.includes('A.v')));
  compiling.kill('SIGKILL');

  const writing = spawn(process.execPath, [CLI, 'build'], { cwd });
  const watcher = watch(site, (_, name) => name === 'assets' && writing.kill('SIGKILL'));
  await once(writing, 'exit');
  watcher.close();
  expect(halfPages(site)).toEqual([]);
  expect(await rocqbook(['build'], { cwd })).toMatchObject({ status: 0 });
  expect(siteOf(cwd)).toEqual(right);
});

test('a write that fails part-way keeps the old page, and the next build is right', async () => {
  const cwd = scratch(book(1));
  await rocqbook(['build'], { cwd });
  const before = siteOf(cwd)['A.html'];
  write(cwd, book(2));
  // A limit on the size of files fails a write as a full disk does, and needs no rights to mount one.
  const limited = ['-c', 'trap "" XFSZ; ulimit -f 200; exec "$@"', 'sh', process.execPath, CLI, 'build'];
  const { status, stderr } = await run('sh', limited, { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/rocqbook: error: Cannot use .*A\.\w+: .*no room/)]);
  expect([halfPages(path.join(cwd, 'site')), siteOf(cwd)['A.html']]).toEqual([[], before]);
  expect(await rocqbook(['build'], { cwd })).toMatchObject({ status: 0 });
  expect(siteOf(cwd)).toEqual(right);
});

test('builds at once give the site of one', async () => {
  const cwd = scratch(book(2));
  const results = await Promise.all([1, 2, 3].map(() => rocqbook(['build'], { cwd })));
  expect(results.map(({ status }) => status)).toEqual([0, 0, 0]);
  expect(siteOf(cwd)).toEqual(right);
});
