import { Widget } from '@lumino/widgets';
import { sightHtml } from './goals-html';
import { ICONS } from './icons';
import type { View } from './view';

/** The side panel with the goals at the cursor of the current notebook. */
export class GoalPanel extends Widget {
  private view?: View;
  private html?: string;

  constructor(private readonly runToCursor: { execute(): void; keys(): string }) {
    super();
    this.id = 'rocqbook-goals';
    this.addClass('rocqbook-Goals');
    Object.assign(this.title, { icon: ICONS.goals, caption: 'Goals' });
    Object.assign(this.node, { role: 'region', ariaLabel: 'Goals', tabIndex: 0 });
    this.node.addEventListener('click', ({ target }) =>
      this.act((target as Element).closest('button')?.dataset.action),
    );
  }

  follow(view: View | undefined): void {
    this.view = view;
    const html = view
      ? sightHtml(view.sight, view.session.isRunning, this.runToCursor.keys())
      : '<p class="rocqbook-note">The goals of a Coq notebook appear here.</p>';
    // Drawing the same again would lose a selection, and close the goals that were opened.
    if (html !== this.html) this.node.innerHTML = this.html = html;
  }

  private act(action?: string): void {
    const { view } = this;
    const place = view?.sight.failed;
    if (action === 'error' && place) void view.moveTo({ place, offset: place.failure.range?.start ?? 0 });
    if (action !== 'run') return;
    view?.panel.content.activeCell?.editor?.focus();
    this.runToCursor.execute();
  }
}
