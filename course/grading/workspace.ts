import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { isInside } from '../../book/files';
import type { Failure } from '../../prover/answers';
import type { Engine, Prover, ProverOptions } from '../../prover/prover';
import type { Course } from './course';
import type { Probe } from './probe';
import type { Sandbox } from './sandbox';

/** The scratch folder of one submission, laid out like the compiled book. Nothing of the teacher's edition is in it. */
export class Workspace {
  readonly cwd: string;
  private readonly folder: string;
  private readonly engine: Engine;
  private readonly options: ProverOptions;
  private readonly mirror: string;

  constructor(course: Course, sandbox: Sandbox, probe: Probe, scratch: string) {
    this.folder = mkdtempSync(path.join(scratch, 'submission-'));
    this.engine = sandbox.engineIn(this.folder);
    this.mirror = course.mirror;
    const { cwd, loadPaths, args } = course.options;
    this.cwd = this.place(cwd);
    const moved = loadPaths.map((item) => ({ ...item, directory: this.place(item.directory) }));
    this.options = { cwd: this.cwd, args, loadPaths: [...moved, probe.loadPath] };
    const folders = [this.cwd, ...moved.map(({ directory }) => directory)];
    for (const folder of folders) mkdirSync(folder, { recursive: true });
    for (const file of course.foreign) this.copy(file);
  }

  /** Takes a file of the compiled student edition. */
  copy(file: string): void {
    mkdirSync(path.dirname(this.place(file)), { recursive: true });
    copyFileSync(file, this.place(file));
  }

  /** `stem` is a chapter's. */
  write(stem: string, text: string): string {
    const file = `${this.place(stem)}.v`;
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, `${text}\n`);
    return file;
  }

  compile(stem: string, text: string, signal: AbortSignal): Promise<Failure | undefined> {
    const { options } = this;
    return this.engine.compile(
      { ...options, args: [...options.args, '-noglob'], file: this.write(stem, text) },
      signal,
    );
  }

  /** Compiles a file that lies in no load path of the book, and so has its plain name. */
  compileApart(name: string, text: string, signal: AbortSignal): Promise<Failure | undefined> {
    return this.compile(path.join(this.folder, name), text, signal);
  }

  start(stem: string): Prover {
    return this.engine.start({ ...this.options, file: this.write(stem, '') });
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  private place(file: string): string {
    return isInside(this.mirror, file) ? path.join(this.folder, path.relative(this.mirror, file)) : file;
  }
}
