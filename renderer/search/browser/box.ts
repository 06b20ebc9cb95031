import { around, element } from '../../theme/browser/elements';
import { DATA_GLOBAL, DATA_SCRIPT, type SearchedChapter } from '../data';
import { Finder, type Entry } from './find';
import { resultLink } from './result';

/** How many results are drawn at a time. More follow as the reader nears the end. */
const BATCH = 30;

function loadFinder(root: string): Promise<Finder> {
  return new Promise<SearchedChapter[]>((resolve, onerror) => {
    const onload = () => resolve(Reflect.get(self, DATA_GLOBAL) as SearchedChapter[]);
    document.head.append(element('script', { src: root + DATA_SCRIPT, onload, onerror }));
  }).then((chapters) => new Finder(chapters));
}

/** A combobox: the focus stays in the field, and the arrow keys choose among the results. */
export class SearchBox {
  private readonly root: string;
  private readonly status: HTMLElement;
  private readonly list: HTMLElement;
  readonly input: HTMLInputElement;
  private loading?: Promise<Finder | undefined>;
  private updating = Promise.resolve();
  private query = '';
  private found: Entry[] = [];
  private chosen = 0;

  constructor(private readonly box: HTMLElement) {
    this.root = box.dataset.root ?? '';
    this.input = box.querySelector('input') as HTMLInputElement;
    this.status = box.querySelector('[role=status]') as HTMLElement;
    this.list = box.querySelector('[role=listbox]') as HTMLElement;
    const { input, list } = this;
    for (const type of ['focus', 'input', 'click']) input.addEventListener(type, () => this.refresh());
    input.addEventListener('keydown', (event) => this.press(event));
    input.addEventListener('blur', () => this.close());
    // A press on a result must not take the focus, or the list would close before the click.
    list.parentElement?.addEventListener('mousedown', (event) => event.preventDefault());
    list.addEventListener('click', ({ target, ctrlKey, metaKey }) => {
      if (around(target, 'a') && !ctrlKey && !metaKey) input.blur();
    });
    list.addEventListener('scroll', () => {
      if (list.scrollTop + 2 * list.clientHeight > list.scrollHeight) this.drawMore();
    });
    if (document.activeElement === input) this.refresh();
  }

  private refresh(): void {
    this.updating = this.update();
  }

  private async update(): Promise<void> {
    // After a failure, the next key tries again.
    this.loading ??= loadFinder(this.root).catch(() => (this.loading = undefined));
    if (this.input.value.trim() && !this.status.textContent) this.show('Searching…', []);
    const finder = await this.loading;
    this.query = this.input.value.trim().replace(/\s+/g, ' ');
    if (!this.query || document.activeElement !== this.input) return this.close();
    if (!finder) return this.show('The search data could not be loaded.', []);
    const found = finder.find(this.query);
    this.show(`${found.length || 'No'} ${found.length === 1 ? 'result' : 'results'}`, found);
  }

  private close(): void {
    this.show('', []);
  }

  private show(status: string, found: Entry[]): void {
    this.found = found;
    this.status.textContent = status;
    this.box.classList.toggle('open', status !== '');
    this.input.setAttribute('aria-expanded', String(found.length > 0));
    this.input.removeAttribute('aria-activedescendant');
    this.list.hidden = found.length === 0;
    this.list.replaceChildren();
    this.drawMore();
    this.choose(0);
  }

  private drawMore(): void {
    const drawn = this.list.children.length;
    for (const [at, entry] of this.found.slice(drawn, drawn + BATCH).entries()) {
      const link = resultLink(entry, this.query, this.root);
      link.id = `rocqbook-result-${drawn + at}`;
      this.list.append(link);
    }
  }

  private choose(index: number): void {
    if (index >= this.list.children.length) this.drawMore();
    const link = this.list.children[index];
    if (!link) return;
    this.list.children[this.chosen]?.removeAttribute('aria-selected');
    this.chosen = index;
    link.setAttribute('aria-selected', 'true');
    this.input.setAttribute('aria-activedescendant', link.id);
    // `scrollIntoView` would move the page as well, to bring the list out from under the masthead's scroll padding.
    const [inner, outer] = [link.getBoundingClientRect(), this.list.getBoundingClientRect()];
    this.list.scrollTop += Math.min(inner.top - outer.top, Math.max(0, inner.bottom - outer.bottom));
  }

  private press(event: KeyboardEvent): void {
    // While an input method composes, these keys are its own.
    if (event.isComposing) return;
    const isOpen = this.box.classList.contains('open');
    if (event.key === 'Escape') {
      if (isOpen) this.close();
      else this.input.blur();
    } else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      if (isOpen) this.choose(this.chosen + (event.key === 'ArrowDown' ? 1 : -1));
      else this.refresh();
    } else if (event.key === 'Enter') {
      if (!isOpen) this.refresh();
      void this.updating.then(() => this.list.querySelector<HTMLElement>('[aria-selected]')?.click());
    } else return;
    event.preventDefault();
  }
}
