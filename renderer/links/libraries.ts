import { createHash } from 'node:crypto';
import { qualified, type Reference } from './glob';

/** Where the libraries that come with a version of the prover are documented. Rocq 9 split them in two. */
function standardLibraries(prover: string): Record<string, string> {
  const [, major, minor] = /(\d+)\.(\d+)/.exec(prover) ?? [];
  if (!major) return {};
  const [stdlib, corelib] = ['stdlib', 'corelib'].map(
    (part) => `https://rocq-prover.org/doc/v${major}.${minor}/${part}`,
  ) as [string, string];
  return +major < 9 ? { Coq: stdlib, Ltac2: stdlib } : { Stdlib: stdlib, Corelib: corelib, Ltac2: corelib };
}

/** The id that coqdoc gives a name. It takes the MD5 of one with unusual characters. */
function coqdocAnchor({ kind, path, name }: Reference): string {
  // An induction principle has no place of its own, so it leads to its type.
  const full = qualified(path, kind === 'scheme' ? name.replace(/_(?:s?ind|rect?)$/, '') : name);
  return /^[\w.:<>&'"-]*$/.test(full) ? full : createHash('md5').update(full).digest('hex');
}

/** Makes links into coqdoc's pages of installed libraries. The longest logical prefix decides. */
export function libraryLinker(prover: string, libraries: Record<string, string> = {}) {
  const sites = Object.entries({ ...standardLibraries(prover), ...libraries });
  sites.sort(([one], [other]) => other.length - one.length);
  return (reference: Reference): string | undefined => {
    const [, site] = sites.find(([prefix]) => `${reference.library}.`.startsWith(`${prefix}.`)) ?? [];
    if (site === undefined) return undefined;
    const anchor = coqdocAnchor(reference);
    return `${site.replace(/\/$/, '')}/${encodeURIComponent(reference.library)}.html${anchor && `#${encodeURI(anchor)}`}`;
  };
}
