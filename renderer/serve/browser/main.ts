import { EVENTS, type State } from '../state';
import { Overlay } from './overlay';
import { restorePlace } from './place';
import { update } from './update';

let version = document.currentScript?.dataset.version;
const overlay = new Overlay();
let events: EventSource | undefined;

let latest: State | undefined;
let isBusy = false;

/** One update at a time. After one that reloads the page, there is no other. */
async function follow(): Promise<void> {
  if (isBusy) return;
  isBusy = true;
  try {
    while (latest && latest.version !== version) {
      const reached = latest.version;
      if (!(await update())) return;
      version = reached;
    }
    if (latest) overlay.show(latest);
  } catch {
    // The server is gone. It tells its state again when it is back.
  }
  isBusy = false;
}

/** A browser opens only six connections to a server, so a tab out of sight gives up its own. */
function connect(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(EVENTS);
  events.onerror = () => overlay.say('Not connected to rocqbook serve');
  events.onmessage = ({ data }: MessageEvent<string>) => {
    latest = JSON.parse(data) as State;
    void follow();
  };
}

// A reload before the place is restored would save the wrong one.
void restorePlace().finally(() => {
  document.addEventListener('visibilitychange', connect);
  connect();
});
