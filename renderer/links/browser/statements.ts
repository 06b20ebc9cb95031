/** The kind of a definition, and its statement as HTML. */
export type Statement = [kind: string, html: string];

/** This script lies in the site's `assets` folder. */
const root = new URL('..', (document.currentScript as HTMLScriptElement).src).href;
const pages = new Map<string, Promise<Map<string, Statement>>>();

function load(page: string): Promise<Map<string, Statement>> {
  const script: HTMLScriptElement & { statements?: [string, Statement][] } = document.createElement('script');
  script.src = `${root}assets/statements/${page}.js`;
  return new Promise((resolve) => {
    script.onload = script.onerror = () => {
      // After a failure, the next hover tries again.
      if (!script.statements) pages.delete(page);
      resolve(new Map(script.statements));
      script.remove();
    };
    document.head.append(script);
  });
}

/** The statement of the definition that a link leads to, if that is in this site. */
export async function statementAt({ href, hash }: HTMLAnchorElement): Promise<Statement | undefined> {
  if (!href.startsWith(root) || !/^#(?:def|not|mod):/.test(hash)) return undefined;
  // Some hosts serve `A.html` as `A`, and all serve `index.html` as its folder.
  const page = href
    .slice(root.length)
    .replace(/[?#].*/, '')
    .replace(/(^|\/)$/, '$1index')
    .replace(/\.html$/, '');
  if (!pages.has(page)) pages.set(page, load(page));
  return (await pages.get(page))?.get(decodeURIComponent(hash.slice(1)));
}
