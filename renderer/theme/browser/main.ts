import { enableCopying } from './copy';
import { enableStepping } from './stepping';

// A blog's front page may hold several chapters, and load this script once for each.
for (const chapter of document.querySelectorAll<HTMLElement>('.rocqbook:not(.scripted)')) {
  chapter.classList.add('scripted');
  enableStepping(chapter);
  enableCopying(chapter);
}

// On a phone the contents cover the text, so a link to a heading of this page must close them.
const sidebar = document.getElementById('rocqbook-sidebar');
sidebar?.addEventListener('click', ({ target }) => {
  if (target instanceof Element && target.closest('a')) sidebar.togglePopover(false);
});
