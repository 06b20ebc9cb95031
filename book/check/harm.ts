// Keeps a site's or a release's `.v` files out of the author's own build.
import path from 'node:path';
import { Script } from '../../document/script';
import { readIfThere } from '../../host/stamps';
import type { LoadPath } from '../../prover/prover';
import { finderOfCopies, type Finder } from '../project/copies';
import { Layout } from '../project/layout';
import { findProject } from '../project/project';
import { requiredBy } from '../project/requires';
import type { CheckedBook } from './check';

/**
 * Tells what in the author's build would take a `.v` file under an output folder for a source. That build is the one of
 * a checked book, or of the project that the output lies in.
 */
export function harmOfCopies(
  output: string,
  book: CheckedBook,
  loadPaths?: LoadPath[],
): (copy: string) => Finder | undefined {
  const layouts = [...book.layouts];
  try {
    const around = findProject(path.dirname(output), loadPaths, process.cwd());
    const isOther = !layouts.some(({ project }) => project.root === around.root);
    if (isOther && (around.file ?? around.theories.length > 0)) layouts.push(new Layout(around, () => new Set()));
  } catch {
    // A project that cannot be read has no build to harm.
  }
  const scripts = new Map(
    book.chapters.flatMap(({ unit }) => (unit.chapter.origin ? [] : [[unit.module.file, unit.script] as const])),
  );
  const finders = layouts.map((layout) =>
    finderOfCopies(layout, () =>
      layout.modules.flatMap(({ file }) =>
        file.endsWith('.v') ? requiredBy(scripts.get(file) ?? new Script(readIfThere(file)?.toString() ?? '')) : [],
      ),
    ),
  );
  return (copy) => finders.map((finder) => finder(path.join(output, copy))).find(Boolean);
}
