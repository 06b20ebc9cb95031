import { Parser } from 'htmlparser2';
import type { Section } from './data';

export type { Section };

const UNREAD_TAGS = new Set(['script', 'style', 'template', 'noscript', 'svg', 'annotation']);
/** Code with its goals and outputs, the page's own remarks, and the marks of footnotes. */
const UNREAD_CLASSES = /(?:^|\s)(?:code|failure|footnote-ref|footnote-back|qed)(?:\s|$)/;
/** Tags that may stand inside a word. */
const INLINE = new Set(
  'a abbr b cite code del em i ins kbd mark q s samp small span strong sub sup tt u var'.split(' '),
);
/** Listings are most of a page, and cheaper to cut out than to read past. */
const LISTING = /<div class="code"><div class="listing">[^]*?(?:<\/div><\/div>\n|$)/g;
const HEADING = /^h[1-6]$/;

function isUnread(tag: string, attributes: Record<string, string>): boolean {
  const { class: classes = '', style = '' } = attributes;
  return (
    UNREAD_TAGS.has(tag) ||
    UNREAD_CLASSES.test(classes) ||
    'hidden' in attributes ||
    attributes['aria-hidden'] === 'true' ||
    /display\s*:\s*none|visibility\s*:\s*hidden/i.test(style)
  );
}

const tidy = (text: string) => text.replace(/\s+/g, ' ').trim();

/** The prose of a drawn chapter, by heading. It is read from the HTML, so that what the page hides is never found. */
export function sectionsOf(body: string): Section[] {
  let section: Section = { anchor: '', heading: '', text: '' };
  const sections = [section];
  let field: 'heading' | 'text' = 'text';
  /** How many open elements lie in an unread one, itself included. */
  let unread = 0;
  const parser = new Parser({
    onopentag(tag, attributes) {
      if (unread > 0 || isUnread(tag, attributes)) unread++;
      else if (HEADING.test(tag) && attributes.id) {
        sections.push((section = { anchor: attributes.id, heading: '', text: '' }));
        field = 'heading';
      } else if (!INLINE.has(tag)) section[field] += ' ';
    },
    ontext(text) {
      if (unread === 0) section[field] += text;
    },
    onclosetag(tag) {
      if (unread > 0) unread--;
      else if (HEADING.test(tag)) field = 'text';
      if (unread === 0 && !INLINE.has(tag)) section[field] += ' ';
    },
  });
  parser.end(body.replace(LISTING, '<br>'));
  return sections
    .map(({ anchor, heading, text }) => ({ anchor, heading: tidy(heading), text: tidy(text) }))
    .filter(({ heading, text }) => heading || text);
}
