import { dedent } from '../source';
import type { Command, Environment } from './interface';

const BLOCKS = new Map<string, Environment>([
  ['itemize', 'bullets'],
  ['description', 'bullets'],
  ['enumerate', 'numbers'],
  ['quote', 'quotation'],
  ['quotation', 'quotation'],
  ['tabular', 'table'],
]);
const LABEL = /\\label\{([^{}]*)\}/g;
const MATHS = /^(?:equation|displaymath|align|eqnarray|gather|multline)\*?$/;

const begin: Command = (latex, reader) => {
  const name = reader.argument();
  const body = () => reader.upTo(`\\end{${name}}`);
  if (name === 'verbatim' || name === 'lstlisting') return latex.show('fence', dedent(body()));
  if (MATHS.test(name)) {
    const inner = /^(?:align|eqnarray)/.test(name) ? 'aligned' : 'gathered';
    const formula = body();
    for (const [, label = ''] of formula.matchAll(LABEL)) latex.leaf('label', label);
    return latex.show('maths', `\\begin{${inner}}${formula.replace(LABEL, '')}\\end{${inner}}`, 'display');
  }
  reader.optional();
  if (name === 'tabular') reader.argument();
  const block = latex.twin === undefined ? BLOCKS.get(name) : undefined;
  latex.environments.push(block);
  if (block) latex.leaf('environment_begin', block);
};

export const environments: Record<string, Command> = {
  begin,
  end(latex, reader) {
    reader.argument();
    latex.endDeclarations();
    if (latex.environments.pop()) latex.leaf('environment_end', '');
  },
  item(latex, reader) {
    const label = reader.optional();
    if (latex.twin === undefined && /bullets|numbers/.test(latex.environments.at(-1) ?? ''))
      latex.leaf('environment_part', 'item');
    if (label) latex.expand(`\\textbf{${label}} `);
  },
  '\\'(latex, reader) {
    reader.optional();
    if (latex.inTable) latex.divide('row');
    else if (latex.twin === undefined) latex.leaf('hardbreak', '');
  },
};
