/** Markup that nobody types into a display. */
const MARKUP = /(?:\[\[\[?|<<)$|^\[\[ |<<[^<>]*>>|#<|#&|%[\\}~]|\$[^$\s][^$]*\$|\{\{[^\s{}]+\}/m;
const BAR = /-{4}|={4}/;
const COLUMNS = /[^\s.:?!] {3,}(?!\[\]$)\S/;
const OPERATOR = /[=<>|+*\\~^@{}]|::|(?<!\S)(?:[:;/-](?!\S)|-\w)|\w_\w|\w\w\.[a-z]+\b/;
const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/gu;
const EMPHASIS = /(?<![\p{L}\p{N}_'])_\p{L}[^_]*_(?![\p{L}\p{N}])/u;
const QUOTED = '\uE000';

/** Puts one sign in the place of each `[quotation]` and comment. */
function withoutQuotations(text: string): string {
  let depth = 0;
  let result = '';
  for (const [piece] of text.matchAll(/\(\*|\*\)|[^(*[\]]+|[^]/g)) {
    if (piece === '[' || piece === '(*') result += depth++ ? '' : QUOTED;
    else if (depth === 0) result += piece;
    else if (piece === ']' || piece === '*)') depth--;
  }
  return result;
}

/**
 * Whether lines are laid out by hand, and would be spoilt by filling them into a paragraph. Indented lines are, unless
 * they read as sentences. Lines at the margin are only if they plainly do not. `shifts` are their indentations from it.
 */
export function isLaidOut(lines: string[], shifts: number[]): boolean {
  const indented = shifts.every((shift) => shift >= 2);
  const text = lines.join('\n');
  if (MARKUP.test(text)) return false;
  const bars = lines.filter((line) => BAR.test(line));
  if (bars.length > 0 && lines.length > 1 && (indented || bars.some((bar) => /^-{4,}[^-]/.test(bar)))) return true;
  if (bars.some((bar) => /^-+$/.test(bar))) return false;

  const plain = withoutQuotations(text);
  const spaced = plain.replace(UNSPACED_SCRIPT, ' word ');
  // Most paragraphs end here, before their words are counted.
  if (!indented && !OPERATOR.test(spaced) && !COLUMNS.test(text)) return false;
  if (EMPHASIS.test(plain)) return false;
  const pieces = spaced.match(/\S+/g) ?? [];
  const quotations = pieces.filter((piece) => piece.includes(QUOTED)).length;
  const operators = pieces.filter((piece) => OPERATOR.test(piece)).length;
  const words = pieces.filter((piece) => /^\P{L}?\p{L}{2,}\P{L}{0,2}$/u.test(piece)).length;
  const columns = lines.filter((line) => COLUMNS.test(line)).length;
  if (columns > 1 && columns * 2 >= lines.length && (indented || quotations === 0)) return true;
  if (/https?:\/\//.test(text)) return columns > 1;
  if (!indented) {
    const [first = 0, ...rest] = shifts;
    const hangs = rest.length > 1 && rest.every((shift) => shift >= first + 2) && quotations * 2 <= operators;
    const strays = first !== 0 && quotations === 0 && /^(?:\p{Ll}|.*:=)/u.test(plain);
    if ((hangs || strays) && operators * 7 >= pieces.length) return true;
    const defines = lines.length > 1 && /:=|^\| /m.test(plain) && operators * 5 >= pieces.length;
    return defines || (quotations === 0 && operators >= 2 && operators > words && plain.includes('='));
  }
  if (quotations === pieces.length) return lines.length > 1 && lines.every((line) => line.startsWith('['));
  if (operators * 7 >= pieces.length && !/^<\p{L}/u.test(plain)) return true;
  if (quotations > 0) return /^[A-Z]\w* \(/.test(plain) && words * 2 <= pieces.length + 1;
  const sentence = /[.?!:,;。？！]["')”]?$/.test(plain) && words * 2 > pieces.length && pieces.length > 3;
  return !sentence && (pieces.length < 16 || words * 2 < pieces.length);
}
