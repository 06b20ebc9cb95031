// What the words after a Markdown fence say about the code in it.

const LANGUAGE = /^(?:coq|rocq)$/i;
const OPTS_OUT = /^(?:ignore|eval=(?:FALSE|F|false))$/;
/** MyST's directives that show code, and never run it. */
const SHOWS = /^(?:code|code-block|sourcecode)$/;

/**
 * Whether a fence holds Coq that is `run`, Coq that is only `shown`, or something else. `kernel` is the language of a
 * MyST `{code-cell}` that names none.
 */
export function fenceRole(info: string, kernel = 'coq'): 'run' | 'shown' | undefined {
  const [first = '', ...rest] = info
    .replace(/\s*=\s*/g, '=')
    .replace(/"[^"]*"/g, '')
    .split(/[\s{},]+/)
    .filter(Boolean);
  const isInBraces = info.trimStart().startsWith('{');
  // Pandoc's classes, as in `{#name .coq}`, come in any order.
  const words = [first, ...rest].map((word) => word.replace(/^\./, ''));
  const isClass = isInBraces && rest.some((word) => /^\.(?:coq|rocq)$/i.test(word)) && /^[#.]/.test(first);
  const isCell = isInBraces && first === 'code-cell' && LANGUAGE.test(rest[0] ?? kernel);
  if (isInBraces && SHOWS.test(first)) return LANGUAGE.test(rest[0] ?? '') ? 'shown' : undefined;
  if (!LANGUAGE.test(words[0] ?? '') && !isClass && !isCell) return undefined;
  return words.some((word) => OPTS_OUT.test(word)) ? 'shown' : 'run';
}

const OPTION = /^(?::[\w-]+:(?:\s|$)|#\| )/;

/** How many lines at the top of a fence are options, as MyST and Quarto write them after a name in braces. */
export function optionLines(info: string, lines: string[]): number {
  if (!info.trimStart().startsWith('{')) return 0;
  const isRule = (line: string, index: number) => index > 0 && line.trim() === '---';
  const isYaml = lines[0]?.trim() === '---' && /^\s*[\w-]+:/.test(lines[1] ?? '');
  const count = isYaml ? lines.findIndex(isRule) + 1 : [...lines, ''].findIndex((line) => !OPTION.test(line));
  return count > 0 && lines[count]?.trim() === '' ? count + 1 : count;
}
