/** A raw cell is kept in a comment. Its lines start with a bar, and a backslash breaks up whatever would end it. */
const DELIMITERS = { '.v': ['(* raw cell', '*)'], '.md': ['<!-- raw cell', '-->'] } as const;

export function rawComment(source: string, format: '.v' | '.md'): string {
  const [open, close] = DELIMITERS[format];
  const escaped = source.replace(/\\|(?<=\()\*|(?<=\*)\)|(?<=--!?)>/g, '\\$&').replaceAll('"', "\\'");
  return [open, ...escaped.split('\n').map((line) => (line ? `| ${line}` : '|')), close].join('\n');
}

/** The source of the raw cell that would be written as just this comment. */
export function rawSource(comment: string, format: '.v' | '.md'): string | undefined {
  if (!comment.startsWith(DELIMITERS[format][0])) return undefined;
  const lines = comment.split('\n').slice(1, -1);
  const escaped = lines.map((line) => line.slice(2)).join('\n');
  const source = escaped.replace(/\\([^])/g, (_, sign: string) => (sign === "'" ? '"' : sign));
  return source.trim() && rawComment(source, format) === comment ? source : undefined;
}
