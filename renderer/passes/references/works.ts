// The label and the description of a work that is cited.
import { BRACES } from '../../../document/prose/latex/reader';
import { plainText } from '../../../document/prose/latex/symbols';
import { Source } from '../../../document/prose/source';
import type { Node } from '../../../document/tree/nodes';
import type { Entry } from './bibtex';

const field = (entry: Entry, name: string) => plainText(entry.get(name) ?? '');

/** Braces keep a name such as `{The Coq Team}` in one piece. */
function people(entry: Entry): { full: string; family: string }[] {
  const source = new Source((entry.get('author') ?? entry.get('editor') ?? '').replace(/\s+/g, ' '));
  let list = '';
  for (let at = 0; at < source.text.length;) {
    const end = (source.partner(BRACES, at) ?? at) + 1;
    list += end > at + 1 ? source.text.slice(at, end).replaceAll(' ', '\u00a0') : source.text.charAt(at);
    at = end;
  }
  return (list ? list.split(' and ') : []).map((name) => {
    const [last = '', first] = name.trim().split(',');
    const family = plainText(first === undefined ? last.slice(last.lastIndexOf(' ') + 1) : last);
    return { full: plainText(`${first ?? ''} ${last}`), family };
  });
}

export function labelOf(entry: Entry, key: string): string {
  const names = people(entry).map(({ family }) => family);
  const who = names.length > 2 || names[1] === 'others' ? `${names[0]} et al.` : names.join(' and ');
  return `${who || key} ${field(entry, 'year')}`.trim();
}

const text = (value: string): Node => ({ type: 'text', value });
const WHERE = ['journal', 'booktitle', 'volume', 'pages', 'publisher', 'school', 'institution', 'howpublished', 'year'];

export function descriptionOf(entry: Entry): Node[] {
  const authors = people(entry)
    .map(({ full }) => full)
    .join(', ')
    .replace(/, others$/, ' et al');
  const [title, where] = [
    field(entry, 'title'),
    WHERE.map((name) => field(entry, name))
      .filter(Boolean)
      .join(', '),
  ];
  const parts: (Node | '')[] = [
    authors && text(authors),
    title && { type: 'styled', style: 'title', children: [text(title)] },
    where && text(where),
  ];
  const doi = entry.get('doi')?.replace(/^(?!https?:)/, 'https://doi.org/');
  const url = (doi ?? entry.get('url') ?? '').replace(/[\\{}]/g, '');
  const link: Node[] = /^https?:\/\//.test(url) ? [text(' '), { type: 'link', url, children: [text(url)] }] : [];
  const sentences = parts
    .filter((part) => part !== '')
    .flatMap((part, index) => (index > 0 ? [text('. '), part] : part));
  return [...sentences, text('.'), ...link];
}
