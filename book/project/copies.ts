// Tells where a copy of a chapter would break the author's own build, which may take any `.v` file that it finds.
import path from 'node:path';
import { isIdentifier } from '../../coq/lexer';
import { isInside } from '../../host/files';
import { readIfThere } from '../../host/stamps';
import { bindingOf, partsBetween, type Layout } from './layout';
import { canMean, isExactly, type Required } from './requires';

/** What would take a copy for a source. */
export type Finder = 'coqdep' | 'dune' | 'find';

const RECIPES = [
  'Makefile',
  'GNUmakefile',
  'makefile',
  'Makefile.common',
  'Makefile.local',
  'configure',
  'configure.sh',
];
const FIND = /\bfind((?:[ \t]+[^\s\-(!\\]\S*)*)[ \t][^\n]*\.v\b/g;

/** The folders in which the author's own recipes search for `.v` files. */
function searchedFolders(root: string): string[] {
  const texts = RECIPES.map((name) => readIfThere(path.join(root, name))?.toString() ?? '');
  const own = texts.filter((text) => !/GNUMakefile for (?:Coq|Rocq)/i.test(text.slice(0, 2000)));
  return own.flatMap((text) =>
    Array.from(text.matchAll(FIND)).flatMap(([, places = '']) =>
      (places.trim() || '.')
        .split(/\s+/)
        .map((place) => path.resolve(root, /[$*]/.test(place) ? '.' : place.replace(/["']/g, ''))),
    ),
  );
}

/** `required` gives all that the project's `.v` files require. It is called only if a copy lies in a load path. */
export function finderOfCopies(layout: Layout, required: () => Required[]): (copy: string) => Finder | undefined {
  const { root, file, files, loadPaths, theories, implied, added } = layout.project;
  const searched = searchedFolders(root);
  const hasBuild = !!file || added.length > 0 || RECIPES.some((name) => readIfThere(path.join(root, name)));
  const isReached = (top: string, folder: string) =>
    isInside(top, folder) && partsBetween(top, folder).every(isIdentifier);
  const { modules } = layout;
  let inexact: Required[] | undefined;

  return (copy) => {
    const folder = path.dirname(copy);
    if (searched.some((top) => isInside(top, folder))) return 'find';
    const isRead = (top: string) =>
      isInside(top, folder) && !partsBetween(top, folder).some((part) => /^[._]/.test(part));
    if (theories.some((theory) => theory.hasSubfolders && isRead(theory.folder))) return 'dune';
    if (files.some((listed) => isReached(listed, folder))) return 'coqdep';
    const binding = theories.length === 0 && hasBuild ? bindingOf(loadPaths, folder) : undefined;
    if (!binding || (binding === implied && file) || !isReached(binding.directory, folder)) return undefined;
    // Coq prefers the library whose full name is the one asked for. Otherwise the copy is a rival.
    inexact ??= required().filter((each) => !modules.some(({ logical }) => isExactly(logical, each)));
    const logical = [binding.logical, ...partsBetween(binding.directory, copy.slice(0, -2))].filter(Boolean).join('.');
    return inexact.some((each) => canMean(each, logical, binding.flag === '-R')) ? 'coqdep' : undefined;
  };
}
