// A saved chapter's page comes before the compiler has found its links. This adds them without a second reload.

/** Not those in the viewer of goals, which the page's own script has made. */
const listingsOf = (page: Document) =>
  [...page.querySelectorAll('main pre > code')].filter((code) => !code.closest('.viewer'));

const linksOf = (listing: Element) =>
  Array.from(listing.querySelectorAll('a, span[id]:not(.viewer)'), ({ outerHTML }) => outerHTML).join();

/** The page's script holds on to the steps of proofs, so those elements stay. */
function refill(listing: Element, fresh: Element): void {
  const steps = [...listing.querySelectorAll('.step')];
  fresh.querySelectorAll('.step').forEach((filling, at) => {
    const step = steps[at];
    if (!step) return;
    const viewer = step.nextElementSibling?.matches('.viewer') ? [step.nextElementSibling] : [];
    step.replaceChildren(...filling.childNodes);
    filling.replaceWith(step, ...viewer);
  });
  listing.replaceChildren(...fresh.childNodes);
}

/** `html` differs from this page in the links of its code alone. Returns whether they could be taken over. */
export function adoptLinks(html: string): boolean {
  const [own, theirs] = [listingsOf(document), listingsOf(new DOMParser().parseFromString(html, 'text/html'))];
  if (own.length !== theirs.length) return false;
  const focused = document.activeElement;
  own.forEach((listing, at) => {
    const fresh = theirs[at];
    if (fresh && linksOf(fresh) !== linksOf(listing)) refill(listing, fresh);
  });
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
  return true;
}
