/** Where the reader is. It is measured from a heading, so that an edit further up does not move it. */
interface Place {
  heading?: string;
  offset: number;
  scrollY: number;
  sidebar: number;
  folds: boolean[];
}

const KEY = `rocqbook-place:${location.pathname}`;
const folds = () => [...document.querySelectorAll<HTMLDetailsElement>('main details')];
const sidebar = () => document.getElementById('rocqbook-sidebar');
/** While a chapter's file is gone, its place is kept for its return. */
const isStandIn = () => document.body.classList.contains('rocqbook-stand-in');

function savePlace(): void {
  const heading = [...document.querySelectorAll('main :is(h1, h2, h3, h4, h5, h6)[id]')].findLast((candidate) => {
    const { top, height } = candidate.getBoundingClientRect();
    return height > 0 && top < 0;
  });
  const place: Place = {
    heading: heading?.id,
    offset: heading?.getBoundingClientRect().top ?? 0,
    scrollY,
    sidebar: sidebar()?.scrollTop ?? 0,
    folds: folds().map(({ open }) => open),
  };
  sessionStorage.setItem(KEY, JSON.stringify(place));
  history.scrollRestoration = 'manual';
}

export function reloadInPlace(): void {
  try {
    if (!isStandIn()) savePlace();
  } finally {
    location.reload();
  }
}

export async function restorePlace(): Promise<void> {
  const saved = sessionStorage.getItem(KEY);
  if (!saved || isStandIn()) return;
  sessionStorage.removeItem(KEY);
  const place = JSON.parse(saved) as Place;
  if (folds().length === place.folds.length) folds().forEach((fold, at) => (fold.open = !!place.folds[at]));
  const scroll = () => {
    const top = document.getElementById(place.heading ?? '')?.getBoundingClientRect().top;
    scrollTo({ top: top === undefined ? place.scrollY : scrollY + top - place.offset, behavior: 'instant' });
    sidebar()?.scrollTo({ top: place.sidebar });
  };
  scroll();
  // Fonts and images move the text as they arrive.
  if (document.readyState !== 'complete') await new Promise((resolve) => addEventListener('load', resolve));
  await document.fonts.ready;
  scroll();
  history.scrollRestoration = 'auto';
}
