import { BRACES, Reader } from '../../../document/prose/latex/reader';

/** Fields by their lower-case names. The values are LaTeX. */
export type Entry = ReadonlyMap<string, string>;

const ENTRY = /@\s*(\w+)\s*[{(]/g;
const FIELD = /[\s,]*([\w-]+)\s*=/y;

function quoted(reader: Reader): string {
  const start = reader.at;
  while (reader.at < reader.text.length && reader.text[reader.at] !== '"') {
    reader.at = (reader.partner(BRACES, reader.at) ?? reader.at + Number(reader.text[reader.at] === '\\')) + 1;
  }
  return reader.text.slice(start, reader.at++);
}

function value(reader: Reader, strings: Entry): string {
  let text = '';
  do {
    reader.take(/\s*/y);
    if (reader.take(/"/y)) text += quoted(reader);
    else if (reader.partner(BRACES, reader.at) !== undefined) text += reader.argument();
    else {
      const name = reader.take(/[^\s,#{})]*/y)?.[0] ?? '';
      // Abbreviations may double one another.
      text += strings.get(name.toLowerCase())?.slice(0, 1000) ?? name;
    }
  } while (reader.take(/\s*#/y));
  return text;
}

/** The entries of a BibTeX file by lower-case key. A damaged entry keeps the fields before the damage. */
export function readBibtex(text: string): Map<string, Entry> {
  const reader = new Reader(text);
  const entries = new Map<string, Entry>();
  const strings = new Map<string, string>();
  for (const { 0: opener, 1: type = '', index } of text.matchAll(ENTRY)) {
    if (index < reader.at || /^(?:comment|preamble)$/i.test(type)) continue;
    reader.at = index + opener.length;
    const fields = type.toLowerCase() === 'string' ? strings : new Map<string, string>();
    if (fields !== strings) entries.set(reader.take(/\s*([^\s,{}]*)/y)?.[1]?.toLowerCase() ?? '', fields);
    for (let name = reader.take(FIELD)?.[1]; name; name = reader.take(FIELD)?.[1]) {
      fields.set(name.toLowerCase(), value(reader, strings));
    }
  }
  return entries;
}
