import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as processes from '../../host/processes';
import { NativeEngine } from '../../prover/native/engine';
import { findInstallation } from '../../prover/native/installation';
import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';

const before = { ...process.env };
let real;
beforeAll(async () => (real = await findInstallation()));
beforeEach(() => (process.env.ROCQBOOK_CACHE = scratch()));
afterEach(() => {
  process.env = { ...before };
  jest.restoreAllMocks();
});

/** The `bin` of a new prefix, with links to these programs. */
function links(...programs) {
  const bin = path.join(scratch({ 'my é/bin/.keep': '' }), 'my é/bin');
  for (const program of programs) symlinkSync(program, path.join(bin, path.basename(program)));
  return bin;
}
/** A folder of scripts that only tell their version and a folder. */
function pretend(version, ...names) {
  const script = `#!/bin/sh\ncase "$1" in -where) echo /;; *) echo ${version} 4.14.1;; esac\n`;
  const bin = scratch(Object.fromEntries(names.map((name) => [name, script])));
  for (const name of names) chmodSync(path.join(bin, name), 0o755);
  return bin;
}

describe('finding Coq', () => {
  const book = { _CoqProject: '-Q . Bk', 'A.v': 'Definition a := 1.', 'B.v': 'Require Import Bk.A. Check a.' };
  const rocq = processes.findProgram(['rocq']);
  test.each([
    ['--prover with a folder', (bin) => [['--prover', bin], {}]],
    ['--prover with a prefix', (bin) => [['--prover', path.dirname(bin)], {}]],
    ['--prover with a program', (bin) => [['--prover', path.join(bin, path.basename(real.idetop))], {}]],
    ['ROCQBOOK_PROVER', (bin) => [[], { ROCQBOOK_PROVER: bin }]],
    ['COQBIN', (bin) => [[], { COQBIN: `${bin}/` }]],
  ])('%s prevails over PATH', async (_, choose) => {
    // Where there is a `rocq`, it serves without `coqc`.
    const [args, variables] = choose(links(real.idetop, rocq ?? real.compiler[0]));
    const env = { PATH: `${pretend('8.9.0', 'coqc', 'coqidetop')}:${process.env.PATH}`, ...variables };
    const { status, stdout, stderr } = await rocqbook(['check', '--json', ...args], { cwd: scratch(book), env });
    expect({ status, stderr }).toMatchObject({ status: 0 });
    expect(JSON.parse(stdout).prover).toBe(real.version);
  });

  test('a link to one program leads to the other', async () => {
    for (const program of [real.idetop, real.compiler[0]]) {
      expect((await findInstallation([links(program)])).fingerprint).toBe(real.fingerprint);
    }
  });

  test('a coqidetop in another folder serves only if its version is the same', async () => {
    const apart = links(real.idetop);
    expect((await findInstallation([pretend(real.version, 'coqc'), apart])).idetop).toContain(apart);
    await expect(findInstallation([pretend('8.18.0', 'coqc'), apart])).rejects.toThrow(/8\.18\.0 .* no coqidetop/);
  });

  test.each(['8.16.0', '8.19+rc1', '9.0.0', '10.1'])('takes version %s', async (version) => {
    expect(await findInstallation([pretend(version, 'coqc', 'coqidetop')])).toMatchObject({ version });
  });

  test.each([
    ['8.15.2', ['coqc', 'coqidetop.opt'], /Coq 8\.15\.2 .* too old.* 8\.16/],
    ['8.4pl6', ['coqc'], /too old/],
    ['9.0.0', ['rocq'], /no coqidetop.*coqide-server/],
    ['8.18.0', ['coqidetop'], /Neither coqc nor rocq/],
    ['nonsense', ['coqc', 'coqidetop'], /is not Coq's compiler/],
  ])('refuses version %s with %j', async (version, names, message) => {
    await expect(findInstallation([pretend(version, ...names)])).rejects.toThrow(message);
  });
});

describe('remembering Coq', () => {
  const entries = () => path.join(process.env.ROCQBOOK_CACHE, 'provers');

  test('Coq is asked once, and again when a variable changes', async () => {
    await findInstallation();
    const asked = jest.spyOn(processes, 'outputOf');
    expect(await findInstallation()).toEqual(real);
    expect(asked).not.toHaveBeenCalled();
    process.env.COQLIB = real.root;
    await findInstallation();
    expect(asked).toHaveBeenCalled();
  });

  test('a link that is pointed elsewhere, or a script, is asked again', async () => {
    await findInstallation([pretend('8.17.1', 'coqc', 'coqidetop')]);
    expect(existsSync(entries())).toBe(false);
    const bin = links(real.compiler[0]);
    await findInstallation([bin]);
    const link = path.join(bin, path.basename(real.compiler[0]));
    rmSync(link);
    symlinkSync(path.join(pretend('8.17.1', 'coqc', 'coqidetop'), 'coqc'), link);
    expect((await findInstallation([bin])).version).toBe('8.17.1');
  });

  test('a damaged or unwritable cache changes nothing', async () => {
    await findInstallation();
    const entry = path.join(entries(), readdirSync(entries())[0]);
    const whole = readFileSync(entry, 'utf8');
    for (const damaged of ['', 'null', '{"root":7}', whole.replace(`"${real.version}"`, '"8.99"')]) {
      writeFileSync(entry, damaged);
      expect(await findInstallation()).toEqual(real);
    }
    process.env.ROCQBOOK_CACHE = entry;
    expect(await findInstallation()).toEqual(real);
  });
});

describe("the compiler's errors", () => {
  async function compile(source, others = {}) {
    const cwd = scratch({ 'A.v': source, ...others });
    return new NativeEngine(real).compile({ cwd, loadPaths: [], args: [], file: path.join(cwd, 'A.v') });
  }

  test('a place may span lines', async () => {
    const source = 'Check 1.\nDefinition é : bool := 1 +\n 2 (* é *) + 3.\n';
    const { range } = await compile(source);
    expect(source.slice(range.start, range.end)).toBe('1 +\n 2 (* é *) + 3');
  });

  test('a message may look like another error', async () => {
    const { text, range } = await compile('Goal True.\nfail 0 "a\nError: b".\n');
    expect([text, range.start]).toEqual(['Tactic failure: a\nError: b.', 11]);
  });

  test('an error in a loaded file is placed at the Load', async () => {
    const { text, range } = await compile('Check 1. Load Part.', { 'Part.v': 'Check nowhere.' });
    expect([text, range]).toEqual([expect.stringContaining('nowhere'), { start: 9, end: 19 }]);
  });
});
