import path from 'node:path';
import type { CheckOptions } from '../../book/check';
import { Library } from '../../book/library';
import type { Unit } from '../../book/plan';
import { findProject } from '../../book/project';
import { readIfThere } from '../../book/stamps';
import { WarmProver } from '../../book/warm';
import type { Diagnostic } from '../../document/diagnostic';
import { movedGlob, parseGlob, type Glob } from '../links/glob';
import type { Site } from '../site';

/**
 * Draws an edited chapter's page ahead of the build, which must also compile it and check all that requires it. Coq
 * has accepted each sentence on such a page. Only its links are those of the last build.
 */
export class EarlyPages {
  /** The last site that was built. */
  site?: Site;
  private readonly prover = new WarmProver();
  private compiled?: { unit: Unit; glob: Glob };

  constructor(private readonly options: Pick<CheckOptions, 'engine' | 'loadPaths' | 'edition'>) {}

  /** Runs the chapter of a page, so that its next edit finds the prover ready. */
  async prepare(page: string, signal: AbortSignal): Promise<void> {
    const file = this.site?.pages.find(({ address }) => address.path === page)?.file;
    if (file) await this.check(file, signal);
  }

  /** Nothing, if the page must wait for the build. */
  async draw(file: string, signal: AbortSignal): Promise<{ changed: string[]; error?: Diagnostic } | undefined> {
    const checked = await this.check(file, signal);
    if (!checked || !this.site) return undefined;
    const { unit, glob } = this.compiled ?? {};
    const isOwn = glob && unit?.module.file === file;
    const moved = isOwn ? movedGlob(glob, unit.script.text, checked.unit.script.text) : parseGlob('', '');
    return { changed: await this.site.redraw(checked, moved), error: checked.error };
  }

  private async check(file: string, signal: AbortSignal) {
    const { engine, loadPaths, edition } = this.options;
    const input = this.site?.inputs.find((each) => each.file === file);
    const built = this.site?.book.chapters.find(({ unit }) => unit.module.file === file)?.unit;
    if (!input || !built) return undefined;
    const library = new Library(engine, findProject(path.dirname(file), loadPaths, input.folder), edition);
    if (this.compiled?.unit.key !== built.key && library.isCompiled(built)) {
      const contents = readIfThere(`${built.module.stem}.glob`)?.toString() ?? '';
      this.compiled = { unit: built, glob: parseGlob(contents, built.script.text) };
    }
    return this.prover.check(library, library.plan().unit(file), signal);
  }
}
