import { dedent } from '../source';
import type { Command } from './commands';

/** An environment may span paragraphs, so it becomes loose tags, as an author's own HTML would be. */
const TAGS = new Map<string, [open: string, close: string]>([
  ['itemize', ['<ul>', '</ul>']],
  ['description', ['<ul>', '</ul>']],
  ['enumerate', ['<ol>', '</ol>']],
  ['quote', ['<blockquote>', '</blockquote>']],
  ['quotation', ['<blockquote>', '</blockquote>']],
  ['tabular', ['<table><tr><td>', '</table>']],
]);
const MATHS = /^(?:equation|displaymath|align|eqnarray|gather|multline)\*?$/;

const begin: Command = (latex, reader) => {
  const name = reader.argument();
  const body = () => reader.upTo(`\\end{${name}}`);
  if (name === 'verbatim' || name === 'lstlisting') return latex.show('fence', dedent(body()));
  if (MATHS.test(name)) {
    const inner = /^(?:align|eqnarray)/.test(name) ? 'aligned' : 'gathered';
    return latex.show(
      'maths',
      `\\begin{${inner}}${body().replace(/\\label\{[^{}]*\}/g, '')}\\end{${inner}}`,
      'display',
    );
  }
  reader.optional();
  if (name === 'tabular') reader.argument();
  const [open = '', close = ''] = latex.twin === undefined ? (TAGS.get(name) ?? []) : [];
  latex.environments.push(close);
  if (open) latex.leaf('html_inline', open);
};

export const environments: Record<string, Command> = {
  begin,
  end(latex, reader) {
    reader.argument();
    const close = latex.environments.pop();
    if (close) latex.leaf('html_inline', close);
  },
  item(latex, reader) {
    const label = reader.optional();
    if (latex.twin === undefined && /^<\/[ou]l/.test(latex.environments.at(-1) ?? ''))
      latex.leaf('html_inline', '<li>');
    if (label) latex.expand(`\\textbf{${label}} `);
  },
  '\\'(latex, reader) {
    reader.optional();
    if (latex.inTable) latex.leaf('html_inline', '<tr><td>');
    else if (latex.twin === undefined) latex.leaf('hardbreak', '');
  },
};
