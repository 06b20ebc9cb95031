import { element } from '../../theme/browser/elements';
import { statementAt, type Statement } from './statements';

/** Milliseconds: a pointer that only passes over a link opens nothing, and has time to reach an open card. */
const DELAY = 250;
/** Pixels between the card and its link, and the edges of the window. */
const GAP = 6;

const card = element('div', {
  className: 'statement-card',
  id: 'rocqbook-statement',
  role: 'tooltip',
  popover: 'manual',
});
let owner: HTMLAnchorElement | undefined;
let wanted: HTMLAnchorElement | undefined;
let timer: number | undefined;

const linkAt = (target: EventTarget | null) =>
  (target instanceof Element && target.closest<HTMLAnchorElement>('.rocqbook a[href]')) || undefined;

function close(): void {
  owner?.removeAttribute('aria-describedby');
  owner = undefined;
  card.remove();
}

/** Above the link, where it covers no goals, unless there is more room below. */
function place(link: HTMLAnchorElement): void {
  const { top, bottom, left } = link.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  card.style.cssText = '';
  const isAbove = top >= card.offsetHeight + 2 * GAP || top > clientHeight - bottom;
  card.style.maxHeight = `${(isAbove ? top : clientHeight - bottom) - 2 * GAP}px`;
  card.style.left = `${Math.max(GAP, Math.min(left - 2 * GAP, clientWidth - card.offsetWidth - GAP))}px`;
  card.style.top = `${isAbove ? top - GAP - card.offsetHeight : bottom + GAP}px`;
}

function open(link: HTMLAnchorElement, [kind, html]: Statement): void {
  const page = link.pathname === location.pathname ? '' : link.pathname.replace(/^.*\/|\.html$/g, '');
  const caption = page ? `${kind} · ${decodeURIComponent(page)}` : kind;
  card.replaceChildren(element('small', { textContent: caption }), element('pre', { innerHTML: html }));
  link.closest('.rocqbook')?.append(card);
  card.showPopover();
  place(link);
  link.setAttribute('aria-describedby', card.id);
  owner = link;
}

/** Shows a link's card after a delay, or no card. */
function want(link: HTMLAnchorElement | undefined, delay = 0): void {
  if (link === wanted && delay > 0) return;
  wanted = link;
  clearTimeout(timer);
  if (link === owner) return;
  const loading = link && statementAt(link);
  const update = async () => {
    const statement = await loading;
    if (wanted !== link) return;
    close();
    if (link && statement) open(link, statement);
  };
  timer = window.setTimeout(() => void update(), delay);
}

const inCard = (target: EventTarget | null) => target instanceof Node && card.contains(target);

// Only a pointer that moves asks for a card: stepping scrolls links under one that rests.
document.addEventListener('pointermove', ({ target, pointerType, buttons }) => {
  if (pointerType !== 'touch' && buttons === 0) want(inCard(target) ? owner : linkAt(target), DELAY);
});
document.documentElement.addEventListener('pointerleave', () => want(undefined, DELAY));
document.addEventListener('focusin', ({ target }) => {
  const link = linkAt(target);
  if (!inCard(target)) want(link?.matches(':focus-visible') ? link : undefined);
});
document.addEventListener('click', ({ target }) => inCard(target) || want(undefined));
document.addEventListener('keydown', ({ key }) => key === 'Escape' && want(undefined));
document.addEventListener(
  'scroll',
  ({ target }) => {
    if (!owner || inCard(target)) return;
    if (owner === document.activeElement) place(owner);
    else want(undefined);
  },
  { capture: true, passive: true },
);
