// The files and folders that a text names, and Coq may therefore read or write in.
import { statSync } from 'node:fs';
import path from 'node:path';
import { formatOf } from '../../document/formats';
import type { Script } from '../../document/script';
import { filesUnder, isInside } from '../../host/files';
import { writtenByBuilds } from '../../host/output';
import type { Range } from '../../text/range';
import type { CoqOptions } from './arguments';
import { repeated, type Layout } from './layout';
import { innerWords } from './requires';

export interface Named {
  /** The Coq files that it loads, each with the sentence that asks for it. */
  loads: { file: string; range: Range }[];
  /** The other files that it may read. */
  files: Set<string>;
  /** The folders that it may enter or write in. */
  folders: Set<string>;
}

const STRING = /"((?:[^"]|"")*)"/g;
/** Commands whose strings are the names of what they write. */
const WRITES = /^(?:Extraction|Separate|Print|Set|Profile)$/;
const USES_PLUGIN = /^Elpi |^Declare ML |^Ltac2 .*external/;
/** What builds and editors leave beside the sources. */
const NO_DATA = /\.(?:vo[sk]?|vio|glob|aux|cm\w+|o|a|log|conf|timing|html|pdf|png|jpe?g|gif|svg|webp)$|~$/i;
const LARGEST_UNNAMED = 5_000_000;

function statusOf(place: string) {
  try {
    return statSync(place, { throwIfNoEntry: false });
  } catch {
    // Any string is tried as a path, however long or odd.
    return undefined;
  }
}

export class NamedFiles {
  private byName?: Map<string, string[]>;
  private data?: string[];

  /** `installed` are the files of the installed libraries. */
  constructor(
    private readonly layout: Layout,
    private readonly installed: string[],
  ) {}

  /** It errs towards too many: a file too many is copied in vain, and one too few would change a verdict. */
  in(script: Script, { cwd }: CoqOptions): Named {
    const named: Named = { loads: [], files: new Set(), folders: new Set() };
    let here = cwd;
    for (const range of script.sentences) {
      const sentence = script.slice(range);
      if (!/"|Load|Elpi/.test(sentence)) continue;
      const words = /Load|Cd|Elpi|Declare|Dependency|external|Redirect/.test(sentence) ? innerWords(sentence) : [];
      const [command = /^\w*/.exec(sentence)?.[0] ?? ''] = words;
      if (USES_PLUGIN.test(words.slice(0, 4).join(' '))) for (const file of this.allData()) named.files.add(file);
      if (command === 'Load') {
        const name = (words.at(-2) ?? '').replace(/^"|"$/g, '').replaceAll('""', '"');
        for (const file of this.loadable(name, here)) named.loads.push({ file, range });
      }
      for (const { 1: written = '', index } of sentence.matchAll(STRING)) {
        const name = written.replaceAll('""', '"');
        const isOutput = WRITES.test(command) || /Redirect\s*$/.test(sentence.slice(Math.max(index - 20, 0), index));
        // Most strings are notations and messages, and each look at the disk takes time.
        if (command === 'Cd' || isOutput || /LoadPath/.test(sentence) || /^[^\n]*[\w.]\/[\w.]|\w\.\w+$/.test(name)) {
          this.addPlace(named, path.resolve(here, name), isOutput || command === 'Load', /LoadPath/.test(sentence));
        }
        if (command === 'Cd') here = path.resolve(here, name);
        if (isOutput || command === 'Load') continue;
        const isAsked = words.includes('Dependency');
        for (const file of this.endingIn(name)) if (isAsked || !formatOf(file)) named.files.add(file);
        if (command === 'Declare') for (const file of this.pluginFiles(name)) named.files.add(file);
      }
    }
    return named;
  }

  private addPlace({ files, folders }: Named, place: string, isOnlyFolder: boolean, isLoadPath: boolean): void {
    const status = statusOf(place);
    if (status?.isDirectory()) folders.add(place);
    else if (statusOf(path.dirname(place))?.isDirectory()) folders.add(path.dirname(place));
    if (status?.isFile() && !isOnlyFolder && !formatOf(place)) files.add(place);
    if (!isLoadPath || !status?.isDirectory()) return;
    // The project's own chapters are compiled anew, under the names that the project gives them.
    const stems = new Set(
      this.layout.modules.flatMap(({ stem, options }) => (options.loadPaths[0]?.logical ? stem : [])),
    );
    for (const file of filesUnder(place)) {
      if (file.endsWith('.vo') && !stems.has(repeated(file.slice(0, -3)))) files.add(file);
    }
  }

  /** `Load` looks in every folder of the load path, unless the name says where to start. */
  private loadable(name: string, here: string): string[] {
    const file = name.endsWith('.v') ? name : `${name}.v`;
    const exact = path.resolve(here, file);
    const { layout } = this;
    const chapters = layout.modules.filter(({ stem }) => `${stem}.v` === repeated(exact)).map((each) => each.file);
    const direct = statusOf(exact)?.isFile() ? [exact] : chapters;
    if (/^\.\.?\//.test(file) || path.isAbsolute(file)) return direct;
    const bound = layout.modules.filter(({ stem, logical }) => logical && `${stem}.v`.endsWith(path.sep + file));
    return [...new Set([...direct, ...this.endingIn(file), ...bound.map((each) => each.file)])];
  }

  /** The files of the project and of the libraries whose paths end in a name. */
  private endingIn(name: string): string[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const file of [this.layout.files, ...this.layout.compiled.values(), this.installed].flat()) {
        const base = file.slice(file.lastIndexOf(path.sep) + 1);
        if (!this.byName.get(base)?.push(file)) this.byName.set(base, [file]);
      }
    }
    const files = this.byName.get(name.slice(name.lastIndexOf('/') + 1)) ?? [];
    return files.filter((file) => file.endsWith(path.sep + path.normalize(name)));
  }

  /** A plugin may open any file, by a name that it computes. */
  private allData(): string[] {
    const { files, folders } = this.layout;
    const isData = (file: string) =>
      !formatOf(file) && !NO_DATA.test(file) && (statusOf(file)?.size ?? 0) < LARGEST_UNNAMED;
    if (this.data) return this.data;
    const written = new Set(folders.flatMap(writtenByBuilds));
    return (this.data = files.filter((file) => !written.has(file) && isData(file)));
  }

  /** The compiled code of a plugin that findlib finds, such as `coq-foo.plugin`. */
  private pluginFiles(name: string): string[] {
    const [packageName = ''] = name.replace(/^.*:/, '').split('.');
    const folders = (process.env.OCAMLPATH ?? '').split(path.delimiter).filter(Boolean);
    const files = folders.flatMap((folder) => (packageName ? filesUnder(path.resolve(folder, packageName)) : []));
    return files.filter((file) => file.endsWith('.cmxs') && !isInside(this.layout.project.root, file));
  }
}
