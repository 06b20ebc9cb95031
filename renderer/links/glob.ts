// Reads the `.glob` files in which `coqc` lists names.
import type { Checked } from '../../book/check/checked';
import { memoised } from '../../text/memo';
import { OffsetMap } from '../../text/offset-map';
import { Offsets } from '../../text/offsets';
import type { Range } from '../../text/range';

/** A line of a `.glob` file. Its range is in string indexes of the text that Coq compiled. */
export interface GlobEntry extends Range {
  /** Coq's word for it: `def`, `thm`, `not`, `lib`… */
  kind: string;
  /** The modules around it in its library, with dots. */
  path: string;
  /** Empty in a reference to a library or a module. */
  name: string;
}

export interface Reference extends GlobEntry {
  library: string;
}

export interface Glob {
  library: string;
  definitions: GlobEntry[];
  references: Reference[];
}

const DEFINITION = /^([a-z]+) (\d+):(\d+) (\S+) ([^ ]+)$/;
const REFERENCE = /^R(\d+):(\d+) (\S+) (\S+) ([^ ]+) ([a-z]+)$/;
/** Bound variables are half of the lines, and get no link. */
const BOUND = /^binder |:\d+ var$/;

export const qualified = (...parts: string[]) => parts.filter(Boolean).join('.');
export const lastPart = (name: string) => name.slice(name.lastIndexOf('.') + 1);

/** Lines of other shapes are passed over: each version of Coq adds some. */
export function parseGlob(contents: string, source: string): Glob {
  const offsets = new Offsets(source);
  const field = (text = '') => (text === '<>' ? '' : text);
  const entry = (kind = '', first = '', last = '', path = '', name = '', library = ''): Reference => {
    const [start, end] = [offsets.toIndex(+first), offsets.toIndex(+last + 1)];
    return { start, end, kind, path: field(path), name: field(name), library };
  };
  const glob: Glob = { library: '', definitions: [], references: [] };
  for (const line of contents.split(/\r?\n/)) {
    if (line.startsWith('F')) glob.library ||= line.slice(1);
    if (BOUND.test(line)) continue;
    const reference = REFERENCE.exec(line);
    const definition = reference ? null : DEFINITION.exec(line);
    if (reference) {
      glob.references.push(entry(reference[6], reference[1], reference[2], reference[4], reference[5], reference[3]));
    } else if (definition) {
      glob.definitions.push(entry(definition[1], definition[2], definition[3], definition[4], definition[5]));
    }
  }
  return glob;
}

/** What the compiler wrote of a chapter, at the places that an edit to the prose has moved it to. */
export function globOf({ compiled, script }: Checked): Glob {
  const [, contents = ''] = [...(compiled?.files ?? [])].find(([name]) => name.endsWith('.glob')) ?? [];
  const glob = parseGlob(contents.toString(), compiled?.text ?? '');
  if (!compiled || compiled.text === script.text) return glob;
  const map = OffsetMap.ofSentences(compiled.sentences, compiled.present);
  for (const entry of [...glob.definitions, ...glob.references]) Object.assign(entry, map.range(entry));
  return glob;
}

/** The entries of the lines that an edit of the script has left alone, at their new places. */
export function movedGlob(glob: Glob, before: string, after: string): Glob {
  let head = 0;
  while (head < before.length && before[head] === after[head]) head++;
  const most = Math.min(before.length, after.length) - head;
  let tail = 0;
  while (tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [from, to] = [before.lastIndexOf('\n', head), `${before}\n`.indexOf('\n', before.length - tail)];
  const shift = after.length - before.length;
  const moved = <Entry extends Range>(entries: Entry[]) =>
    entries.flatMap((entry) => {
      if (entry.end <= from || before === after) return entry;
      return entry.start > to ? { ...entry, start: entry.start + shift, end: entry.end + shift } : [];
    });
  return { ...glob, definitions: moved(glob.definitions), references: moved(glob.references) };
}

/** The symbols and keywords of a notation, from a name such as `::nat_scope:x_'+'_x`. */
export const terminalsOf = memoised((notation): readonly string[] => {
  const quoted = notation.matchAll(/'((?:[^']|'')+)'(?=_|$)/g);
  return Array.from(quoted, ([, terminal = '']) => terminal.replaceAll("''", "'"));
});
