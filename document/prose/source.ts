/** An opening and a closing delimiter that nest. `pattern` finds both, and whatever else ends or hides them. */
export interface Pair {
  open: string;
  close: string;
  pattern: RegExp;
}

export const BLANK_LINE = /\n[ \t]*\n/g;

/**
 * Text with searches that remember their answers. A rule may then look for a closing delimiter at every opening one,
 * and a page of unclosed ones still takes linear time.
 */
export class Source {
  private readonly found = new Map<RegExp, { from: number; at: number }>();
  private readonly partners = new Map<Pair, Map<number, number>>();

  constructor(readonly text: string) {}

  /** Where a global pattern next matches, or `Infinity`. */
  next(pattern: RegExp, from: number): number {
    const known = this.found.get(pattern);
    if (known && known.from <= from && from <= known.at) return known.at;
    pattern.lastIndex = from;
    const at = pattern.exec(this.text)?.index ?? Infinity;
    this.found.set(pattern, { from, at });
    return at;
  }

  /** The match of a sticky pattern just here. */
  match(pattern: RegExp, at: number): RegExpExecArray | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.text) ?? undefined;
  }

  /** Where the delimiter that opens at `start` is closed. No pair reaches over a blank line that its pattern finds. */
  partner(pair: Pair, start: number): number | undefined {
    let partners = this.partners.get(pair);
    if (!partners) {
      this.partners.set(pair, (partners = new Map<number, number>()));
      const open: number[] = [];
      for (const { 0: found, index } of this.text.matchAll(pair.pattern)) {
        if (found === pair.open) open.push(index);
        else if (found === pair.close) partners.set(open.pop() ?? -1, index);
        else if (found.startsWith('\n')) open.length = 0;
      }
    }
    return partners.get(start);
  }
}

/** Preformatted lines without the margin that they share, and without blank lines around them. */
export function dedent(text: string): string {
  const lines = text.trimEnd().split('\n').map(expandTabs);
  const margin = lines.reduce((least, line) => (line ? Math.min(least, line.search(/[^ ]/)) : least), Infinity);
  return lines
    .slice(Math.max(lines.findIndex(Boolean), 0))
    .map((line) => line.slice(margin))
    .join('\n');
}

/** The indentation that a comment's lines after the first share. Past the first line's text, it is Markdown's own. */
export function commentMargin(body: string, column = 3): number {
  const [first = '', ...rest] = body.split('\n');
  const opening = first.trim() ? column + first.search(/\S/) : Infinity;
  const margin = rest.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/[^ \t]/)) : least), opening);
  return Number.isFinite(margin) ? margin : 0;
}

/** Tab stops are eight columns apart, as in coqdoc. */
export function expandTabs(line: string): string {
  let added = 0;
  return line.trimEnd().replace(/\t/g, (_, at: number) => {
    const width = 8 - ((at + added) % 8);
    added += width - 1;
    return ' '.repeat(width);
  });
}
