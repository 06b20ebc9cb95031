// Which files a project holds, the name that Coq gives each, and where each stands in a build folder.
import path from 'node:path';
import { isIdentifier } from '../../coq/lexer';
import { FORMATS, formatOf } from '../../document/formats';
import { digest } from '../../host/digest';
import { isInside, walk } from '../../host/files';
import type { LoadPath } from '../../prover/prover';
import type { CoqOptions } from './arguments';
import { builtCopy, isLeftOut } from './dune';
import { optionsOf, type Project } from './project';

/** A source file, as Coq knows it. */
export interface Module {
  file: string;
  /** Where Coq compiles it, from the top of a build folder and without the extension. */
  stem: string;
  /** Its full name, such as `LF.Basics`. Absent if no load path holds it. */
  logical?: string;
  /** The folder of the binding that gives it that name. */
  boundAt?: string;
  /** Whether only its full name finds it, also under `-R`. */
  isAside?: boolean;
  options: CoqOptions;
}

/** A notebook may lie in a home folder, which is no project and has no end. */
const MOST_FOLDERS = 2000;

/** `lecture-1` becomes `lecture_1`, and `01 Intro` becomes `_01_Intro`. */
export function identifierFor(name: string): string {
  if (isIdentifier(name) && name !== '_') return name;
  const plain = name.normalize('NFC').replace(/[^\p{L}\d_']/gu, '_');
  return isIdentifier(plain) && plain !== '_' ? plain : `_${plain}`;
}

export const partsBetween = (outer: string, inner: string) =>
  path.relative(outer, inner).split(path.sep).filter(Boolean);

/** Where a build folder repeats a real place. The whole path is kept, so that `..` leads where it does for `make`. */
export const repeated = (place: string) => path.join('files', place.replace(/^(\w):/, '$1'));

/** The binding that names a folder's files: the last that Coq would follow down to it, or else the last above it. */
export function bindingOf(loadPaths: LoadPath[], folder: string): LoadPath | undefined {
  const above = loadPaths.filter(({ directory }) => isInside(directory, folder));
  return above.findLast(({ directory }) => partsBetween(directory, folder).every(isIdentifier)) ?? above.at(-1);
}

const asideOf = (directory: string) => path.join('full-names', digest(directory).slice(0, 8));

export class Layout {
  /** Every file and folder of the project. */
  readonly files: string[] = [];
  readonly folders: string[] = [];
  /** Libraries outside the project's sources that their owner has compiled, with their files. They are used in place. */
  readonly compiled = new Map<string, string[]>();
  /** The compiled files among the sources that have no source. */
  readonly foreign: string[];
  private readonly byFile = new Map<string, Module>();
  private readonly stems = new Set<string>();
  private readonly properNames = new Set<string>();
  private standard?: Set<string>;

  /** `standardNames` gives those that the standard library has taken. */
  constructor(
    readonly project: Project,
    private readonly standardNames: () => Set<string>,
  ) {
    this.findFiles();
    const generated = project.theories.flatMap((theory) => theory.generated);
    // A file whose name Coq takes as it is has the first claim to that name.
    const ranked = this.files.filter(formatOf).map((file) => {
      const isProper = partsBetween(project.root, file.replace(/\.\w+$/, '')).every((part) => isIdentifier(part));
      return { file, rank: FORMATS.indexOf(formatOf(file) ?? '.v') + (isProper ? 0 : FORMATS.length) };
    });
    for (const { file } of ranked.sort((a, b) => a.rank - b.rank)) this.moduleOf(file);
    for (const file of generated) this.add(builtCopy(project.root, file), file);
    const sources = new Set(this.modules.map(({ file }) => file.replace(/\.\w+$/, '.vo')));
    this.foreign = this.files.filter((file) => file.endsWith('.vo') && !sources.has(file));
  }

  get modules(): Module[] {
    return [...this.byFile.values()];
  }

  moduleOf(file: string): Module {
    return this.byFile.get(file) ?? this.add(file);
  }

  /** What a file would be if it had no namesake in another format. The file need not exist. */
  moduleAt(file: string): Module {
    const { project } = this;
    const options = optionsOf(project, file);
    const [folder, name] = [path.dirname(file), identifierFor(path.parse(file).name)];
    const binding = bindingOf(options.loadPaths, folder);
    if (!binding || this.compiled.has(binding.directory)) {
      // Coq finds the libraries in the folder where it starts by their plain names.
      const logical = folder === options.cwd ? name : undefined;
      return { file, stem: path.join(repeated(folder), name), logical, options };
    }
    const { directory } = binding;
    const written = partsBetween(directory, folder);
    const parts = [...written.map(identifierFor), name];
    const logical = [binding.logical, ...parts].filter(Boolean).join('.');
    // The author's own Coq would not find it by a short name, so it must not take that name from another library.
    const isRenamed = !written.every(isIdentifier);
    const isGuest = isRenamed || (binding === project.implied && written.length > 0);
    const isTaken = () =>
      (this.standard ??= this.standardNames()).has(name) || (isRenamed && this.properNames.has(name));
    const isAside = (isGuest && isTaken()) || isLeftOut(project.theories, file);
    const stem = path.join(isAside ? asideOf(directory) : repeated(directory), ...parts);
    if (!isRenamed) this.properNames.add(name);
    return { file, stem, logical, boundAt: directory, isAside, options };
  }

  /** Bindings as Coq is given them in a build folder. Their folders count from its top, but for compiled libraries. */
  bindings(loadPaths: LoadPath[]): LoadPath[] {
    const aside = new Set(this.modules.flatMap(({ isAside, boundAt }) => (isAside && boundAt) || []));
    return loadPaths.flatMap((binding): LoadPath[] => {
      const { directory, logical } = binding;
      if (this.compiled.has(directory)) return [binding];
      const own = { ...binding, directory: repeated(directory) };
      return aside.has(directory) ? [{ flag: '-Q', directory: asideOf(directory), logical }, own] : [own];
    });
  }

  private findFiles(): void {
    const { root, loadPaths, theories, implied } = this.project;
    const inTheories = theories.flatMap(({ folder, optionsOf }) => optionsOf(folder).loadPaths);
    const bound = [...loadPaths, ...inTheories].flatMap((binding) => (binding === implied ? [] : binding.directory));
    const [files, folders] = [new Set<string>(), new Set<string>()];
    let isCut = false;
    for (const top of new Set([root, ...bound])) {
      if (folders.has(top) && !isCut) continue;
      const found = walk(top, bound.includes(top) ? Infinity : MOST_FOLDERS);
      const isApart = !isInside(top, root) && !(isCut && isInside(root, top));
      isCut ||= found.folders.length >= MOST_FOLDERS;
      if (isApart && found.files.some((file) => file.endsWith('.vo'))) {
        this.compiled.set(top, found.files);
        continue;
      }
      for (const file of found.files) files.add(file);
      for (const folder of found.folders) folders.add(folder);
    }
    for (const file of files) this.files.push(file);
    for (const folder of folders) this.folders.push(folder);
  }

  /** `place` is where the file stands for Coq. */
  private add(file: string, place = file): Module {
    const module = { ...this.moduleAt(place), file };
    if (this.stems.has(module.stem)) {
      const mark = `_${digest(path.relative(this.project.root, file)).slice(0, 6)}`;
      module.stem += mark;
      module.logical &&= module.logical + mark;
    }
    this.stems.add(module.stem);
    this.byFile.set(file, module);
    return module;
  }
}
