import { PathExt } from '@jupyterlab/coreutils';
import { Widget } from '@lumino/widgets';
import { messageOf } from '../../text/errors';
import { ICONS } from './icons';
import type { Session } from './session';

let opened = 0;

/** A notebook's published page, in a frame. */
export class Preview extends Widget {
  private readonly status = Object.assign(document.createElement('pre'), { role: 'status' });
  private readonly frame = Object.assign(document.createElement('iframe'), { title: 'The published page' });

  constructor(private readonly session: Session) {
    super();
    this.id = `rocqbook-preview-${++opened}`;
    this.addClass('rocqbook-Preview');
    Object.assign(this.title, { icon: ICONS.preview, closable: true, caption: 'The published page' });
    // A chapter may hold its author's scripts. Without Jupyter's origin they cannot reach the user's files.
    this.frame.sandbox.add('allow-scripts', 'allow-popups', 'allow-popups-to-escape-sandbox');
    this.node.append(this.status, this.frame);
    session.paged.connect((_, { html, log }) => {
      this.status.textContent = log.trim();
      this.frame.srcdoc = html ?? '';
    }, this);
    session.context.disposed.connect(() => this.dispose(), this);
  }

  async refresh(): Promise<void> {
    const { context } = this.session;
    const file = PathExt.basename(context.localPath);
    this.title.label = `${file} as a page`;
    this.status.textContent = 'Building the page…';
    try {
      if (context.model.dirty) await context.save();
      await this.session.ask({ type: 'preview', file });
    } catch (error) {
      this.status.textContent = `The notebook was not saved, so no page was built: ${messageOf(error)}`;
    }
  }

  protected override onCloseRequest(): void {
    this.dispose();
  }
}
