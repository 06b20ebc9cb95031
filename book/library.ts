import { rmSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../document/diagnostic';
import { INTERRUPTED, type Failure } from '../prover/answers';
import { digest } from '../prover/digest';
import { withHint } from '../prover/hints';
import { limit } from '../prover/limits';
import type { Engine, ProverOptions } from '../prover/prover';
import { buildOf, VERSION } from '../prover/release';
import { writeWhole } from './files';
import { withLock } from './lock';
import { Mirror } from './mirror';
import { Plan, withNeeds, type Edition, type Unit } from './plan';
import type { Project } from './project';
import { Script } from './script';
import { readIfThere, readStamped, writeStamped } from './stamps';

function rejection({ chapter, script }: Unit, failure: Failure): InputError {
  const { range } = failure;
  const sentence = range && script.sentences.find(({ end }) => end > range.start);
  const { text } = sentence ? withHint(failure, script.text.slice(sentence.start, sentence.end)) : failure;
  return new InputError(chapter, text, range && script.toChapter(range));
}

/** The compiled chapters of a project, for one prover. They are made when they are needed. */
export class Library {
  private readonly mirror: Mirror;

  constructor(
    readonly engine: Engine,
    readonly project: Project,
    private readonly edition?: Edition,
  ) {
    this.mirror = new Mirror(project, edition ? `${engine.id}-${edition.name}` : engine.id);
  }

  /** For a prover that is to find the compiled chapters. */
  proverOptions(cwd: string): ProverOptions {
    return { cwd, loadPaths: this.mirror.loadPaths, args: this.project.args };
  }

  /** For a prover that runs a chapter. What it writes, such as extracted code, stays in the mirror. */
  optionsFor({ module }: Unit): ProverOptions & { file: string } {
    return { ...this.proverOptions(this.mirror.of(this.project.root)), file: `${module.stem}.v` };
  }

  /** The names that `Require` takes. */
  names(): string[] {
    this.mirror.refresh();
    return this.mirror.modules.flatMap(({ logical }) => logical ?? []);
  }

  /** The sources as they are now. */
  plan(): Plan {
    const { mirror, engine } = this;
    mirror.refresh();
    const bindings = mirror.loadPaths.map((item) => ({
      ...item,
      directory: path.relative(mirror.folder, item.directory),
    }));
    const libraries = [engine.librariesStamp(), mirror.foreignStamp];
    return new Plan(
      mirror,
      digest([VERSION, buildOf('prover'), engine.id, libraries, bindings, this.project.args, limit('sentenceOutput')]),
      this.edition,
    );
  }

  /** Compiles the chapters that some code requires, if they have changed. Returns the paths of those compiled. */
  async provide(code: string, signal?: AbortSignal): Promise<string[]> {
    if (!/Require|Load/.test(code)) return [];
    const script = new Script({ text: code, blocks: [{ kind: 'code', start: 0, end: code.length }] });
    const wanted = this.plan()
      .requestsOf(script)
      .flatMap(({ unit, how }) => {
        if (how === 'require') return unit;
        this.stage([unit, ...unit.loads]);
        return unit.needs.map((need) => need.unit);
      });
    const compiled: string[] = [];
    for (const unit of withNeeds(wanted)) {
      const { chapter, problem } = unit;
      if (problem) throw new InputError(problem.source, problem.text, problem.range);
      if (this.isCompiled(unit)) continue;
      const failure = await this.compile(unit, signal);
      if (failure) throw rejection(unit, failure);
      compiled.push(chapter.path);
    }
    return compiled;
  }

  isCompiled(unit: Unit): boolean {
    const stamp = readStamped(`${unit.module.stem}.compiled`, unit.key);
    return stamp !== undefined && stamp.toString() === this.outputsDigest(unit);
  }

  /** Whether what a chapter requires is still what its key says. Another build may have put other versions there. */
  isCurrent({ needs }: Unit): boolean {
    return needs.every(({ unit }) => readStamped(`${unit.module.stem}.compiled`, unit.key));
  }

  /** Puts scripts where Coq reads them. */
  stage(units: Unit[]): void {
    for (const { module, script } of units) writeWhole(`${module.stem}.v`, `${script.text}\n`);
  }

  discard({ module }: Unit): void {
    for (const extension of ['compiled', 'vo', 'glob']) rmSync(`${module.stem}.${extension}`, { force: true });
  }

  /** Compiles a chapter whose needs are compiled. The range of a failure counts in its script. */
  compile(unit: Unit, signal?: AbortSignal): Promise<Failure | undefined> {
    const { stem } = unit.module;
    const work = async () => {
      if (signal?.aborted) return INTERRUPTED;
      // Whoever held the lock may have done the work.
      if (this.isCompiled(unit)) return undefined;
      this.discard(unit);
      this.stage([unit, ...unit.loads]);
      const failure = await this.engine.compile(this.optionsFor(unit), signal);
      if (failure) this.discard(unit);
      else if (this.isCurrent(unit)) writeStamped(`${stem}.compiled`, unit.key, this.outputsDigest(unit));
      return failure;
    };
    return withLock(`${stem}.lock`, work, signal).catch((error: unknown) => {
      if (signal?.aborted) return INTERRUPTED;
      throw error;
    });
  }

  private outputsDigest({ module }: Unit): string {
    return ['vo', 'glob'].map((extension) => digest(readIfThere(`${module.stem}.${extension}`) ?? '')).join(' ');
  }
}
