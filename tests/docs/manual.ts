// Reads the manual's pages as a Markdown viewer does, so that tests can hold them against the product.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import MarkdownIt from 'markdown-it';
import { ROOT } from '../support/programs';

export const parse = (markdown) => new MarkdownIt({ html: true }).parse(markdown, {});

/** The tokens of a page, named from the repository's root. */
export const readPage = (name) => parse(readFileSync(path.join(ROOT, name), 'utf8'));

/** The words of an inline token, without their markup. */
export const plainText = ({ children }) =>
  children
    .filter(({ type }) => type === 'text' || type === 'code_inline')
    .map(({ content }) => content)
    .join('');

/** The tokens under a heading, up to the next heading that is not below it. */
export function section(tokens, title) {
  const start = tokens.findIndex(({ type }, at) => type === 'heading_open' && plainText(tokens[at + 1]) === title);
  if (start < 0) throw new Error(`There is no heading "${title}".`);
  const rest = tokens.slice(start + 3);
  const end = rest.findIndex(({ type, tag }) => type === 'heading_open' && tag <= tokens[start].tag);
  return end < 0 ? rest : rest.slice(0, end);
}

export const fences = (tokens) => tokens.filter(({ type }) => type === 'fence');

/** The rows of all tables, heads aside, each as its cells' inline tokens. */
export function rows(tokens) {
  const found = [];
  tokens.forEach(({ type }, at) => {
    if (type === 'tr_open' && tokens[at + 1].type === 'td_open') found.push([]);
    if (type === 'td_open') found.at(-1).push(tokens[at + 1]);
  });
  return found;
}

/** What an inline token has between backticks. */
export const codeIn = ({ children }) =>
  children.filter(({ type }) => type === 'code_inline').map(({ content }) => content);

/** The files in a folder of the repository and below it, without what is installed, built or hidden. */
export function filesUnder(folder) {
  return readdirSync(path.join(ROOT, folder), { withFileTypes: true })
    .filter(({ name }) => !/^(?:\..*|node_modules|dist|site)$/.test(name))
    .flatMap((entry) => {
      const name = path.posix.join(folder, entry.name);
      return entry.isDirectory() ? filesUnder(name) : [name];
    });
}
