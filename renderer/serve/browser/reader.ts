// A reload cancels a navigation that is under way, and takes a link away between press and release.

/** Milliseconds after which a navigation counts as given up. No event tells of that. */
const PATIENCE = 10_000;
/** Milliseconds for a release to become a click, and the click a navigation. */
const AFTER_RELEASE = 100;
/** Milliseconds for which a press counts, since a menu can swallow its release. */
const LONGEST_PRESS = 5000;

let pressedUntil = 0;
let leavingUntil = 0;

const on = (type: string, listener: () => void) => addEventListener(type, listener, { capture: true });
on('pointerdown', () => (pressedUntil = performance.now() + LONGEST_PRESS));
for (const type of ['pointerup', 'pointercancel']) on(type, () => (pressedUntil = performance.now() + AFTER_RELEASE));
on('beforeunload', () => (leavingUntil = performance.now() + PATIENCE));
// The Back button can bring this very page to life again.
on('pagehide', () => (leavingUntil = 0));

/** Resolves once the reader is neither clicking nor on the way to another page. */
export async function readerAtRest(): Promise<void> {
  while (performance.now() < Math.max(pressedUntil, leavingUntil)) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}
