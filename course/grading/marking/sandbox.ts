import { existsSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { isInside } from '../../../host/files';
import { exitOf, findProgram, startProcess } from '../../../host/processes';
import { NativeEngine } from '../../../prover/native/engine';
import type { Installation } from '../../../prover/native/installation';
import type { Engine } from '../../../prover/prover';
import { SetupError } from '../../../text/errors';

export type Isolation = 'auto' | 'require' | 'off';

const SYSTEM = [
  ...['/usr', '/bin', '/sbin', '/lib', '/lib32', '/lib64', '/nix/store', '/gnu/store'],
  ...['/etc/alternatives', '/etc/ld.so.cache', '/etc/ocamlfind.conf', '/etc/ocamlfind.conf.d'],
];
const VARIABLES =
  /^(?:PATH|LANG|LC_\w+|LD_LIBRARY_PATH|GLIBC_TUNABLES|XDG_DATA_\w+|HOME|SystemRoot|(?:COQ|ROCQ(?!BOOK)|O?CAML)\w*)$/i;
const LARGEST_FILE = 2 ** 30;

/** The folders that an installation needs. With opam, these are all in the switch. */
function foldersOf({ compiler, idetop, root, contributions }: Installation): string[] {
  const programs = [compiler[0], idetop].flatMap((program) => [program, realpathSync(program)]);
  const prefixes = programs.map((program) => path.dirname(path.dirname(program)));
  const runtime = prefixes.flatMap((prefix) => ['lib', 'lib64', 'libexec'].map((name) => path.join(prefix, name)));
  return [...programs.map((program) => path.dirname(program)), ...runtime, root, ...contributions];
}

function mounts(readable: string[], hidden: string[]): string[] {
  const existing = [...new Set(readable)].filter(existsSync);
  const outermost = existing.filter((place) => !existing.some((other) => other !== place && isInside(other, place)));
  const exposed = hidden.filter(
    (place) =>
      statSync(place, { throwIfNoEntry: false })?.isDirectory() && outermost.some((folder) => isInside(folder, place)),
  );
  const isLink = (place: string) => path.dirname(place) === '/' && lstatSync(place).isSymbolicLink();
  return [
    ...outermost.flatMap((place) =>
      (isLink(place) ? ['--symlink', readlinkSync(place)] : ['--ro-bind', place]).concat(place),
    ),
    ...exposed.flatMap((place) => ['--tmpfs', place, '--remount-ro', place]),
  ];
}

export interface SandboxOptions {
  isolation: Isolation;
  /** In megabytes. */
  memory: number;
  /** Folders that Coq must read, besides its own. */
  readable: string[];
  /** Folders that it must not see, even where they lie inside those. */
  hidden: string[];
}

/** Starts programs under limits and, where bubblewrap works, with one folder to write in and no network. */
export class Sandbox {
  /** What does not hold here, for the user. */
  readonly gaps: string[] = [];
  private readonly limits: string[] = [];
  private walls: string[] = [];

  private constructor(private readonly installation: Installation) {}

  static async open(installation: Installation, options: SandboxOptions, folder: string): Promise<Sandbox> {
    const sandbox = new Sandbox(installation);
    const prlimit = findProgram(['prlimit']);
    // OCaml 5 reserves far more addresses than it uses, so the limit is on data.
    const limits = [`--data=${options.memory * 2 ** 20}`, `--fsize=${LARGEST_FILE}`, '--core=0'];
    if (prlimit) sandbox.limits.push(prlimit, ...limits, '--');
    else sandbox.gaps.push('There is no prlimit here, so the memory of a submission is not limited.');
    if (options.isolation === 'off') return sandbox;
    const obstacle = await sandbox.raiseWalls(options, folder);
    if (obstacle && options.isolation === 'require') throw new SetupError(`There is no sandbox: ${obstacle}.`);
    if (obstacle) sandbox.gaps.push(`Submissions run without a sandbox, with your rights: ${obstacle}.`);
    return sandbox;
  }

  get isIsolated(): boolean {
    return this.walls.length > 0;
  }

  start(folder: string, command: string[], { cwd = folder, env = process.env } = {}): ReturnType<typeof startProcess> {
    const room = this.isIsolated ? ['--bind', folder, folder, '--remount-ro', '/', '--chdir', cwd, '--'] : [];
    const [program = '', ...args] = [...this.limits, ...this.walls, ...room, ...command];
    const kept = Object.fromEntries(Object.entries(env).filter(([name]) => VARIABLES.test(name)));
    return startProcess(program, args, { cwd, env: { ...kept, TMPDIR: folder, TEMP: folder } });
  }

  /** A Coq that can write in this folder. */
  engineIn(folder: string): Engine {
    return new NativeEngine(this.installation, (program, args, place) => this.start(folder, [program, ...args], place));
  }

  /** Returns why it cannot be done. Containers often have bubblewrap but forbid what it needs. */
  private async raiseWalls({ readable, hidden }: SandboxOptions, folder: string): Promise<string | undefined> {
    const bwrap = findProgram(['bwrap']);
    if (!bwrap) return 'bubblewrap (bwrap) is not installed';
    this.walls = [
      ...[bwrap, '--unshare-all', '--die-with-parent', '--new-session', '--cap-drop', 'ALL'],
      // Bubblewrap then waits for Coq itself, so that Coq's CPU time is counted as this command's.
      '--as-pid-1',
      ...['--proc', '/proc', '--remount-ro', '/proc', '--dev', '/dev', '--remount-ro', '/dev'],
      ...mounts([...SYSTEM, ...foldersOf(this.installation), ...readable], hidden),
    ];
    const trial = this.start(folder, [...this.installation.compiler, '-where']);
    trial.stdin.end();
    trial.stdout.resume();
    const { status, stderr } = await exitOf(trial);
    if (status === 0) return undefined;
    this.walls = [];
    return `Coq does not start in bubblewrap (${stderr.trim().split('\n')[0] || 'no reason given'})`;
  }
}
