import { around } from '../../theme/browser/elements';
import { SearchBox } from './box';

const box = document.querySelector<HTMLElement>('.search[data-root]');
if (box) {
  const { input } = new SearchBox(box);
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.ctrlKey || event.metaKey) return;
    if (around(event.target, 'input, textarea, select, [contenteditable]')) return;
    event.preventDefault();
    input.focus({ preventScroll: true });
    input.select();
  });
}
