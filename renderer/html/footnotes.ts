import { escapeHtml } from '../../display/html';

/** The footnotes of one chapter, numbered as they are first referred to. Notes without a label are keyed by an object. */
export class Footnotes {
  private readonly numbers = new Map<string | object, { number: number; offset: number }>();
  private readonly texts = new Map<string | object, string>();

  /** The mark in the text. */
  refer(label: string | object, offset: number): string {
    const known = this.numbers.get(label);
    const number = known?.number ?? this.numbers.size + 1;
    if (!known) this.numbers.set(label, { number, offset });
    const id = known ? '' : ` id="mark:${number}"`;
    return `<sup class="footnote-ref"><a href="#note:${number}"${id} role="doc-noteref">${number}</a></sup>`;
  }

  /** A label that is defined twice keeps both texts. */
  define(label: string | object, html: string): void {
    this.texts.set(label, (this.texts.get(label) ?? '') + html);
  }

  html(warn: (offset: number, text: string) => void): string {
    const items = [...this.numbers].map(([label, { number, offset }]) => {
      const written = typeof label === 'string' ? `[^${label}]` : '';
      if (!this.texts.has(label)) warn(offset, `The footnote ${written} is not defined.`);
      const text = (this.texts.get(label) ?? escapeHtml(written)).trimEnd();
      const back = ` <a href="#mark:${number}" class="footnote-back" aria-label="Back to the text">↩\ufe0e</a>`;
      return `<li id="note:${number}">${text.endsWith('</p>') ? `${text.slice(0, -4)}${back}</p>` : text + back}</li>\n`;
    });
    // A note that nothing refers to is still the author's text.
    for (const [label, text] of this.texts) if (!this.numbers.has(label)) items.push(`<li>${text}</li>\n`);
    if (items.length === 0) return '';
    return `<section class="footnotes" aria-label="Footnotes">\n<ol>\n${items.join('')}</ol>\n</section>\n`;
  }
}
