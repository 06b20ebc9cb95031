import { CommandRegistry } from '@lumino/commands';
import { Widget } from '@lumino/widgets';
import { sightHtml } from './goals-html';
import { ICONS } from './icons';
import type { View } from './view';

/** The side panel with the goals at the cursor of the current notebook. */
export class GoalPanel extends Widget {
  private view?: View;
  private html?: string;
  private readonly body = Object.assign(document.createElement('div'), { tabIndex: 0 });

  constructor(private readonly commands: CommandRegistry) {
    super();
    this.id = 'rocqbook-goals';
    this.addClass('rocqbook-Goals');
    Object.assign(this.title, { icon: ICONS.goals, caption: 'Goals' });
    Object.assign(this.node, { role: 'region', ariaLabel: 'Goals' });
    this.node.append(Object.assign(document.createElement('h2'), { textContent: 'Goals' }), this.body);
    this.node.addEventListener('click', ({ target }) =>
      this.act((target as Element).closest('button')?.dataset.action),
    );
  }

  follow(view: View | undefined): void {
    this.view = view;
    const html = view
      ? sightHtml(view.cursorState, view.session.isRunning, (command) => this.keysOf(command))
      : '<p class="rocqbook-note">The goals of a Coq notebook appear here.</p>';
    // Drawing the same again would lose a selection, and close the goals that were opened.
    if (html !== this.html) this.body.innerHTML = this.html = html;
  }

  private keysOf(command: string): string {
    const binding = this.commands.keyBindings.find((each) => each.command === command);
    return binding ? CommandRegistry.formatKeystroke(binding.keys) : '';
  }

  private act(action?: string): void {
    const { view } = this;
    const place = view?.cursorState.failed;
    if (action === 'error' && place) void view.moveTo({ place, offset: place.failure.range?.start ?? 0 });
    if (action !== 'run') return;
    view?.panel.content.activeCell?.editor?.focus();
    void this.commands.execute('rocqbook:run-to-cursor');
  }
}
