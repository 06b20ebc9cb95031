import { accessSync, constants, existsSync, mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { FORMATS, formatOf } from '../document/read';
import { userCache } from '../prover/cache';
import { digest } from '../prover/digest';
import { isIdentifier } from '../prover/lexer';
import type { LoadPath } from '../prover/prover';
import { filesUnder, isInside, writeWhole } from './files';
import type { Project } from './project';

/** A source file, as Coq knows it. */
export interface Module {
  file: string;
  /** Its copy in the mirror, without the extension. */
  stem: string;
  /** Its full name, such as `LF.Basics`. Absent if no load path holds it. */
  logical?: string;
  /** Whether `Require` finds it by the end of its name, as under `-R`. */
  short: boolean;
}

/** A notebook may lie in a home folder, which is no project and has no end. */
const MOST_FOLDERS = 2000;

/** `lecture-1` becomes `lecture_1`, and `01 Intro` becomes `_01_Intro`. */
function identifierFor(name: string): string {
  const plain = name.normalize('NFC').replace(/[^\p{L}\d_']/gu, '_');
  return isIdentifier(plain) && plain !== '_' ? plain : `_${plain}`;
}

/** `.rocqbook/` beside the sources or, where those are read-only, a folder in the user's cache. */
export function cacheFolder(root: string): string {
  const beside = path.join(root, '.rocqbook');
  try {
    mkdirSync(beside, { recursive: true });
    accessSync(beside, constants.W_OK);
    if (!existsSync(path.join(beside, '.gitignore'))) writeWhole(path.join(beside, '.gitignore'), '*\n');
    return beside;
  } catch {
    return path.join(userCache(), 'books', digest(root));
  }
}

/**
 * A project's folders, repeated under `.rocqbook/`. Coq compiles there and loads from there, so it writes nothing
 * beside the sources, and never meets a `.vo` that another Coq left.
 */
export class Mirror {
  readonly folder: string;
  readonly loadPaths: LoadPath[];
  /** Changes with the compiled files that come without a source. */
  foreignStamp = '';
  private readonly byFile = new Map<string, Module>();
  /** The outermost of the folders that are mirrored. */
  private readonly trees: string[];
  /** Libraries outside the project that their owner has compiled. They are used where they lie. */
  private readonly compiled: string[];

  constructor(
    private readonly project: Project,
    engineId: string,
  ) {
    const { root, loadPaths } = project;
    this.folder = path.join(cacheFolder(root), engineId);
    const folders = [...new Set([root, ...loadPaths.map(({ directory }) => directory)])];
    this.compiled = folders.filter(
      (folder) =>
        !isInside(root, folder) && !isInside(folder, root) && filesUnder(folder).some((file) => file.endsWith('.vo')),
    );
    const own = folders.filter((folder) => !this.compiled.includes(folder));
    this.trees = own.filter((folder) => !own.some((other) => other !== folder && isInside(other, folder)));
    this.loadPaths = loadPaths.map((loadPath) =>
      this.compiled.includes(loadPath.directory) ? loadPath : { ...loadPath, directory: this.of(loadPath.directory) },
    );
    this.refresh();
  }

  get modules(): Module[] {
    return [...this.byFile.values()];
  }

  /** Where a folder of the project is repeated. */
  of(folder: string): string {
    const tree = this.trees.find((outer) => isInside(outer, folder)) ?? folder;
    const name = tree === this.project.root ? 'book' : digest(tree).slice(0, 8);
    const inside = path.relative(tree, folder).split(path.sep).filter(Boolean);
    return path.join(this.folder, name, ...inside.map(identifierFor));
  }

  moduleOf(file: string): Module {
    return this.byFile.get(file) ?? this.add(file, new Set(this.modules.map(({ stem }) => stem)));
  }

  /** Looks at the sources anew. Coq lists folders when it starts, so they are all made now. */
  refresh(): void {
    const files = this.trees.flatMap((tree) => filesUnder(tree, MOST_FOLDERS));
    // A file whose name Coq takes as it is has the first claim to that name.
    const rank = (file: string) =>
      FORMATS.indexOf(formatOf(file) ?? '.v') + (isIdentifier(path.parse(file).name) ? 0 : FORMATS.length);
    const stems = new Set<string>();
    this.byFile.clear();
    for (const file of files.filter(formatOf).sort((a, b) => rank(a) - rank(b))) this.add(file, stems);
    const roots = this.loadPaths.map(({ directory }) => directory);
    for (const folder of [this.of(this.project.root), ...roots]) mkdirSync(folder, { recursive: true });

    const foreign = files.filter((file) => file.endsWith('.vo') && !stems.has(this.stemOf(file)));
    for (const file of foreign) this.copy(file, `${this.stemOf(file)}.vo`);
    const outside = this.compiled.flatMap((folder) => filesUnder(folder)).filter((file) => file.endsWith('.vo'));
    this.foreignStamp = digest([...foreign, ...outside].map((file) => [file, statSync(file).mtimeMs]));

    // Otherwise a chapter could go on requiring one that was deleted.
    for (const file of foreign) stems.add(this.stemOf(file));
    for (const file of filesUnder(this.folder)) {
      const stem = /^(.*)\.(?:v|vo|vos|vok|glob|answers|compiled|page)$/.exec(file)?.[1];
      if (stem && !stems.has(stem)) rmSync(file, { force: true });
    }
  }

  private stemOf(file: string): string {
    return path.join(this.of(path.dirname(file)), identifierFor(path.parse(file).name));
  }

  private copy(file: string, copy: string): void {
    const bytes = readFileSync(file);
    if (!existsSync(copy) || !readFileSync(copy).equals(bytes)) writeWhole(copy, bytes);
  }

  private add(file: string, stems: Set<string>): Module {
    let stem = this.stemOf(file);
    if (stems.has(stem)) stem += `_${digest(path.relative(this.project.root, file)).slice(0, 6)}`;
    stems.add(stem);
    mkdirSync(path.dirname(stem), { recursive: true });
    // Of two bindings of one folder, Coq keeps the later.
    const binding = this.loadPaths.findLast(({ directory }) => isInside(directory, stem));
    const parts = binding && [binding.logical, ...path.relative(binding.directory, stem).split(path.sep)];
    const module = { file, stem, logical: parts?.filter(Boolean).join('.'), short: binding?.flag === '-R' };
    this.byFile.set(file, module);
    return module;
  }
}
