import { element } from '../../theme/browser/elements';
import type { State } from '../state';

/** What the preview has to say, in a corner of the page. */
export class Overlay {
  private readonly activity = element('p', { role: 'status' });
  private readonly errors = element('div', { role: 'alert' });
  private shown = '';

  constructor() {
    const corner = element('aside', { className: 'rocqbook-live', ariaLabel: 'Preview' });
    corner.append(this.activity, this.errors);
    document.body.append(corner);
  }

  say(activity: string): void {
    if (this.activity.textContent !== activity) this.activity.textContent = activity;
  }

  show({ building, failed, errors }: State): void {
    this.say(building ? 'Building…' : '');
    // The reader may have folded these very errors away.
    if (this.shown === (this.shown = JSON.stringify([failed, errors]))) return;
    if (errors.length === 0) return this.errors.replaceChildren();
    const count = errors.length === 1 ? '1 error' : `${errors.length} errors`;
    // A rejected sentence of this page is shown where it stands, and the list must not cover it.
    const details = element('details', { open: failed || !document.querySelector('.rocqbook .fault') });
    const list = element('div', { tabIndex: 0 });
    list.append(...errors.map((textContent) => element('pre', { textContent })));
    details.append(element('summary', { textContent: failed ? 'The book could not be built' : count }), list);
    this.errors.replaceChildren(details);
  }
}
