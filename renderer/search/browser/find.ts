import MiniSearch from 'minisearch';
import type { SearchedChapter } from '../data';
import { fold, termsOf } from './words';

export interface Entry {
  /** From the site's root. */
  url: string;
  title: string;
  chapter: string;
  text: string;
  /** Of a definition. */
  kind?: string;
}

interface Name {
  entry: Entry;
  folded: string;
  parts: string[];
}

/** How many names that only resemble the query stand before the prose. The others follow it. */
const LEADING_NAMES = 5;
const LAST_EXACT_RANK = 2;

/** Whether one name is the other, or the other with modules before it. */
const sameName = (one: string, other: string) => `.${one}`.endsWith(`.${other}`) || other.endsWith(`.${one}`);

/** How well a name answers a query, from 0 for the best. -1 if it does not. */
function rankOf({ entry, folded, parts }: Name, query: string, foldedQuery: string, terms: string[]): number {
  return [
    entry.title === query,
    sameName(entry.title, query),
    sameName(folded, foldedQuery),
    folded.startsWith(foldedQuery) || folded.includes(`.${foldedQuery}`),
    terms.length > 0 && terms.every((term) => parts.includes(term)),
    terms.length > 0 && terms.every((term) => parts.some((part) => part.startsWith(term))),
    folded.includes(foldedQuery),
  ].indexOf(true);
}

/** Finds names and prose in a book. */
export class Finder {
  private readonly names: Name[] = [];
  private readonly sections: Entry[] = [];
  private readonly index = new MiniSearch({
    fields: ['title', 'text'],
    tokenize: (text) => termsOf(text),
    searchOptions: { tokenize: (text) => termsOf(text, true), prefix: true, combineWith: 'AND', boost: { title: 4 } },
  });

  constructor(chapters: SearchedChapter[]) {
    for (const { url, title: chapter, sections, definitions } of chapters) {
      const at = (anchor: string) => (anchor ? `${url}#${encodeURIComponent(anchor)}` : url);
      for (const { name, anchor, kind, statement } of definitions) {
        const entry = { url: at(anchor), title: name, chapter, text: statement, kind };
        const parts = [...termsOf(name), ...termsOf(name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))];
        this.names.push({ entry, folded: fold(name), parts });
      }
      // A chapter of code alone is still found by its title.
      for (const { anchor, heading, text } of sections.length > 0
        ? sections
        : [{ anchor: '', heading: '', text: '' }]) {
        this.sections.push({ url: at(anchor), title: heading || chapter, chapter, text });
      }
    }
    this.index.addAll(this.sections.map(({ title, text }, id) => ({ id, title, text })));
  }

  /** Exact names come first. */
  find(query: string): Entry[] {
    const [folded, terms] = [fold(query), termsOf(query, true)];
    const names = this.names
      .map((name) => ({ entry: name.entry, rank: rankOf(name, query, folded, terms) }))
      .filter(({ rank }) => rank >= 0)
      .sort((one, other) => one.rank - other.rank || one.entry.title.length - other.entry.title.length);
    const leading = Math.max(LEADING_NAMES, names.filter(({ rank }) => rank <= LAST_EXACT_RANK).length);
    const entries = names.map(({ entry }) => entry);
    return [...entries.slice(0, leading), ...this.prose(query, terms), ...entries.slice(leading)];
  }

  private prose(query: string, terms: string[]): Entry[] {
    const phrase = query.toLowerCase();
    const holdsPhrase = ({ title, text }: Entry) => `${title}\n${text}`.toLowerCase().includes(phrase);
    // The index holds no signs, and `++` or `<->` is a fair thing to look for.
    if (terms.length === 0) return this.sections.filter(holdsPhrase);
    const found = this.index.search(query).flatMap(({ id }) => this.sections[id as number] ?? []);
    return terms.length === 1 ? found : [...new Set([...found.filter(holdsPhrase), ...found])];
  }
}
