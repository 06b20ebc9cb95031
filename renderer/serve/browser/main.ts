import { EVENTS, type State } from '../state';
import { Overlay } from './overlay';
import { reloadInPlace, restorePlace } from './place';

const version = document.currentScript?.dataset.version;
const overlay = new Overlay();
let events: EventSource | undefined;

/** A browser opens only six connections to a server, so a tab out of sight gives up its own. */
function connect(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(EVENTS);
  events.onerror = () => overlay.say('Not connected to rocqbook serve');
  events.onmessage = ({ data }: MessageEvent<string>) => {
    const state = JSON.parse(data) as State;
    if (state.version === version) return overlay.show(state);
    events?.close();
    reloadInPlace();
  };
}

// A reload before the place is restored would save the wrong one.
void restorePlace().finally(() => {
  document.addEventListener('visibilitychange', connect);
  connect();
});
