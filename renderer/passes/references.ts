import { escapeHtml } from '../../display/html';
import { BRACES } from '../../document/prose/latex/reader';
import { plainText } from '../../document/prose/latex/symbols';
import { Source } from '../../document/prose/source';
import { readBibtex, type Entry } from './bibtex';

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

function label(entry: Entry, key: string): string {
  const names = people(entry).map(({ family }) => family);
  const who = names.length > 2 || names[1] === 'others' ? `${names[0]} et al.` : names.join(' and ');
  return `${who || key} ${field(entry, 'year')}`.trim();
}

function description(entry: Entry): string {
  const text = (...names: string[]) =>
    escapeHtml(
      names
        .map((name) => field(entry, name))
        .filter(Boolean)
        .join(', '),
    );
  const doi = entry.get('doi')?.replace(/^(?!https?:)/, 'https://doi.org/');
  const url = (doi ?? entry.get('url') ?? '').replace(/[\\{}]/g, '');
  const parts = [
    escapeHtml(
      people(entry)
        .map(({ full }) => full)
        .join(', ')
        .replace(/, others$/, ' et al'),
    ),
    text('title') && `<cite>${text('title')}</cite>`,
    text('journal', 'booktitle', 'volume', 'pages', 'publisher', 'school', 'institution', 'howpublished', 'year'),
  ];
  const link = /^https?:\/\//.test(url) ? ` <a href="${escapeHtml(url)}">${escapeHtml(url)}</a>` : '';
  return `${parts.filter(Boolean).join('. ')}.${link}`;
}

/** The works that one chapter cites. */
export class References {
  private entries?: Map<string, Entry>;
  private readonly cited = new Map<Entry, { id: string; label: string }>();

  constructor(private readonly bibliography?: string) {}

  /** Without a bibliography, a citation shows its keys. */
  cite(keys: string, note: string, warn: (text: string) => void): string {
    const links = keys.split(',').map((written) => {
      const key = written.trim();
      const entry = (this.entries ??= readBibtex(this.bibliography ?? '')).get(key.toLowerCase());
      if (!entry) {
        if (this.bibliography !== undefined) warn(`The bibliography has no entry ${key}.`);
        return escapeHtml(key);
      }
      const work = this.cited.get(entry) ?? { id: `cite:${this.cited.size + 1}`, label: label(entry, key) };
      this.cited.set(entry, work);
      return `<a href="#${work.id}">${escapeHtml(work.label)}</a>`;
    });
    return `<span class="citation">[${links.join('; ')}${note && `, ${escapeHtml(note)}`}]</span>`;
  }

  html(): string {
    const items = [...this.cited]
      .sort(([, a], [, b]) => a.label.localeCompare(b.label, 'en'))
      .map(([entry, work]) => `<li id="${work.id}">[${escapeHtml(work.label)}] ${description(entry)}</li>\n`);
    if (items.length === 0) return '';
    return `<section class="references" aria-label="References">\n<ul>\n${items.join('')}</ul>\n</section>\n`;
  }
}
