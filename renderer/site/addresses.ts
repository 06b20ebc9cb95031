import path from 'node:path';
import type { Book } from '../../book/project/inputs';
import { FORMATS, formatOf } from '../../document/formats';

/** Where a page lies in a site. */
export interface Address {
  /** From the site's root, with `/` between its parts. */
  path: string;
  /** The same, encoded. */
  url: string;
  /** The way from the page back to the root: empty, or some `../`. */
  root: string;
}

export function addressAt(file: string): Address {
  const parts = file.split('/');
  return { path: file, url: parts.map(encodeURIComponent).join('/'), root: '../'.repeat(parts.length - 1) };
}

export interface Addresses {
  /** By source file. */
  chapters: Map<string, Address>;
  contents: Address;
  definitions: Address;
}

/** `A.v` gets `A.html`. If that is taken, even in another case of letters, it gets a longer name. */
export function addressesOf({ inputs, sources }: Book): Addresses {
  const taken = new Set<string>();
  const claim = (stem: string, otherwise: string) => {
    let name = stem;
    for (let count = 1; taken.has(name.toLowerCase()); count++)
      name = count === 1 ? otherwise : `${otherwise}-${count}`;
    taken.add(name.toLowerCase());
    return addressAt(`${name}.html`);
  };
  const rank = (file: string) => FORMATS.indexOf(formatOf(file) ?? '.v');
  const files = inputs.map(({ file }) => file).sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1));
  const chapters = new Map(
    files.map((file) => {
      const relative = path.relative(sources, file).replaceAll(path.sep, '/');
      return [file, claim(relative.slice(0, -path.extname(file).length), relative)];
    }),
  );
  return { chapters, contents: claim('index', 'contents'), definitions: claim('definitions', 'all-definitions') };
}
