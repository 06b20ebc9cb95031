import MarkdownIt from 'markdown-it';

export interface ProseOptions {
  safe?: boolean;
  macros?: Record<string, string>;
  bibliography?: string;
  image?: (url: string) => string | undefined;
  code?: (code: string) => string;
}

/** Draws the prose of one chapter. */
export class Prose {
  readonly headings: { level: number; id: string; text: string; html: string }[] = [];
  readonly indexEntries: { term: string; id: string }[] = [];
  readonly warnings: { offset: number; text: string }[] = [];
  readonly printing: ReadonlyMap<string, string> = new Map();
  readonly usesMaths: boolean = false;
  title?: string;
  private readonly parser = new MarkdownIt();

  constructor(readonly options: ProseOptions = {}) {}

  render(body: string, syntax: 'coqdoc' | 'markdown', place?: { offset: number; column: number }): string {
    return this.parser.render(syntax === 'coqdoc' ? body.replace(/^ +/gm, '') : body, { place });
  }

  finish(): string {
    return '';
  }
}
