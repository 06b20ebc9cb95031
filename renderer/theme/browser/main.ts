import { enableCopying } from './copy';
import { enableStepping } from './stepping';

// Not every browser lets the keyboard reach a block that scrolls sideways.
const scrollers = new ResizeObserver((entries) => {
  const overflowing = entries.map(({ target }) => target.scrollWidth > target.clientWidth);
  entries.forEach(({ target }, index) => {
    if (overflowing[index]) target.setAttribute('tabindex', '0');
    else target.removeAttribute('tabindex');
  });
});

// A blog's front page may hold several chapters, and load this script once for each.
for (const chapter of document.querySelectorAll<HTMLElement>('.rocqbook:not(.scripted)')) {
  chapter.classList.add('scripted');
  enableStepping(chapter);
  enableCopying(chapter);
  const blocks = chapter.querySelectorAll('.listing, :not(.listing) > pre, .katex-display, table');
  // The fonts decide how wide a line is.
  void document.fonts.ready.then(() => blocks.forEach((block) => scrollers.observe(block)));
}

// On a phone the contents cover the text, so a link to a heading of this page must close them.
const sidebar = document.getElementById('rocqbook-sidebar');
sidebar?.addEventListener('click', ({ target }) => {
  if (target instanceof Element && target.closest('a')) sidebar.togglePopover(false);
});
