import type { Token } from 'markdown-it';
import { highlightCode } from '../../coq/highlight';
import { classMarks, codeHtml } from '../../display/faces';
import { escapeHtml } from '../../display/html';
import { markUp } from '../../display/markup';
import { parseProse, type Syntax } from '../../document/prose/parse';
import { memoised } from '../../text/memo';
import { Anchors } from '../passes/anchors';
import { References } from '../passes/references';
import { Footnotes } from './footnotes';
import { mathsHtml } from './maths';
import { closeOf, drawTokens, textOf, type Drawing } from './prose';
import { symbolMarks } from './symbols';

export interface ProseOptions {
  /** Sanitise the author's HTML and its URLs. */
  safe?: boolean;
  /** LaTeX macros for maths and text, named with or without the backslash. `#1` is the first argument. */
  macros?: Record<string, string>;
  /** The text of a BibTeX file. */
  bibliography?: string;
  /** The address under which the page shows an image, or nothing to refuse it. */
  image?: (url: string) => string | undefined;
  /** Highlights Coq. The default also applies the `printing` rules. */
  code?: (code: string) => string;
  /** How deep lists, quotations and macros may nest. */
  maxDepth?: number;
}

/** Where a block's body starts in its chapter, with columns from 0. */
interface Place {
  offset: number;
  column: number;
  margin?: number;
  /** The lines of the body, from 0, that open fences whose code is run. Each such fence is drawn as its slot. */
  codeLines?: Set<number>;
}

/** Marks the place of code in the HTML of prose. No text file holds a null character. */
export const codeSlot = (line: number) => `\0${line}\0`;

/** What a heading leaves behind when it is repeated in a table of contents. */
const ONLY_IN_PLACE = /^(?:index|footnote_label|citation|link_|html_inline|image)/;

const plainCode = memoised(codeHtml);

/** Draws the prose of one chapter. */
export class Prose {
  readonly headings: { level: number; id: string; text: string; html: string }[] = [];
  readonly indexEntries: { term: string; id: string }[] = [];
  readonly warnings: { offset: number; text: string }[] = [];
  /** The first `\chapter`, or a heading of the first level that opens the prose. */
  title?: string;
  private readonly printed = new Map<string, string>();
  private readonly warned = new Set<string>();
  private readonly anchors = new Anchors();
  private readonly footnotes = new Footnotes();
  private readonly linkDefinitions = {};
  private readonly macros: Record<string, string>;
  private readonly references: References;
  private readonly drawing: Drawing;
  private hasMaths = false;
  private hasText = false;

  constructor(readonly options: ProseOptions = {}) {
    const macros = Object.entries(options.macros ?? {});
    this.macros = Object.fromEntries(macros.map(([name, body]) => [name.replace(/^\\?/, '\\'), body]));
    this.references = new References(options.bibliography);
    this.drawing = {
      safe: options.safe ?? false,
      ids: this.anchors.taken,
      code: options.code ?? ((code) => this.code(code)),
      maths: (formula, display, offset) => this.maths(formula, display, offset),
      image: (url, offset) => this.image(url, offset),
      cite: (keys, note, offset) => this.references.cite(keys, note, (text) => this.warn(offset, text)),
      index: (term) => this.index(term),
      footnote: (note, offset) => this.footnote(note, offset),
      warn: this.warn,
    };
  }

  /** The HTML that the `printing` comments so far give to tokens of code. */
  get printing(): ReadonlyMap<string, string> {
    return this.printed;
  }

  /** Whether the page needs KaTeX's style sheet. */
  get usesMaths(): boolean {
    return this.hasMaths;
  }

  /** The HTML of one block. */
  render(body: string, syntax: Syntax, place?: Place): string {
    const { macros, linkDefinitions: references, warn, options } = this;
    const tokens = parseProse(body, syntax, { ...place, macros, references, warn, maxDepth: options.maxDepth });
    for (const token of place?.codeLines ? tokens : []) {
      const line = token.map?.[0] ?? -1;
      if (token.type === 'fence' && place?.codeLines?.has(line))
        Object.assign(token, { type: 'code_slot', content: codeSlot(line) });
    }
    return this.draw(tokens, place?.offset ?? 0);
  }

  /** The footnotes and references, for the end of the chapter. */
  finish(): string {
    return this.footnotes.html(this.warn).replace(/\0\d+\0/g, '') + this.references.html();
  }

  /** Gathers what belongs to the chapter, and draws the rest. */
  private draw(tokens: Token[], offset: number): string {
    const shown: Token[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at] as Token;
      if (token.type === 'remove_printing') this.printed.delete(token.info);
      else if (token.type === 'printing') {
        this.printed.set(token.info, drawTokens(token.children ?? [], this.drawing, offset));
      } else if (token.type === 'footnote_reference_open') {
        const note = tokens.slice(at + 1, (at = closeOf(tokens, at)));
        this.footnotes.define((token.meta as { label: string }).label, this.draw(note, offset));
      } else {
        if (token.type === 'heading_open') this.heading(token, tokens[at + 1]?.children ?? [], offset);
        this.hasText ||= token.type === 'paragraph_open' && !token.hidden;
        shown.push(token);
      }
    }
    return drawTokens(shown, this.drawing, offset);
  }

  private heading(open: Token, children: Token[], offset: number): void {
    const words: Token[] = [];
    for (let at = 0; at < children.length; at++) {
      if (children[at]?.type === 'footnote_open') at = closeOf(children, at);
      else words.push(children[at] as Token);
    }
    const [level, text] = [Number(open.tag.slice(1)), textOf(words)];
    const id = this.anchors.add(text);
    const repeated = words.filter(({ type }) => !ONLY_IN_PLACE.test(type));
    const hasTags = words.some(({ type }) => type === 'html_inline');
    const html = hasTags ? escapeHtml(text) : drawTokens(repeated, this.drawing, offset).trim();
    open.attrSet('id', id);
    if (open.info === 'chapter') open.attrJoin('class', 'chapter');
    if (/^Exercise\b/.test(text)) open.attrJoin('class', 'exercise');
    if (open.info === 'chapter' || (level === 1 && !this.hasText)) this.title ??= text;
    this.hasText = true;
    this.headings.push({ level, id, text, html });
  }

  private code(code: string): string {
    if (this.printed.size === 0) return plainCode(code);
    return markUp(code, [symbolMarks(code, this.printed), classMarks(highlightCode(code))]);
  }

  private maths(formula: string, display: boolean, offset: number): string {
    try {
      const html = mathsHtml(formula, display, this.macros);
      this.hasMaths = true;
      return html;
    } catch (error) {
      const cause = (error as { rawMessage?: string }).rawMessage ?? (error as Error).message;
      this.warn(offset, `This formula is shown as it is typed: ${cause}.`);
      return `<code class="maths-error">${escapeHtml(formula)}</code>`;
    }
  }

  private image(url: string, offset: number): string | undefined {
    const address = this.options.image ? this.options.image(url) : url;
    if (address === undefined) this.warn(offset, `The image ${url} is not shown: it is missing, or outside the book.`);
    return address;
  }

  private index(term: string): string {
    const id = this.anchors.add(term, 'index:');
    this.indexEntries.push({ term, id });
    return `<span id="${id}"></span>`;
  }

  private footnote(note: string | Token[], offset: number): string {
    const mark = this.footnotes.refer(note, offset);
    if (typeof note !== 'string') this.footnotes.define(note, drawTokens(note, this.drawing, offset));
    return mark;
  }

  private readonly warn = (offset: number, text: string): void => {
    const key = `${offset} ${text}`;
    if (!this.warned.has(key)) this.warnings.push({ offset, text });
    this.warned.add(key);
  };
}
