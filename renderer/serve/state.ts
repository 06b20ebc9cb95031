/** What the server tells each open page, whenever it changes. */
export interface State {
  /** Changes with the site. A page that was served at another version reloads. */
  version: string;
  building: boolean;
  /** Whether the last build gave up, so that the pages are older than their sources. */
  failed: boolean;
  errors: string[];
}

/** No file of a site is served from a hidden folder, so these can collide with none. */
export const EVENTS = '/.rocqbook/events';
export const LIVE_SCRIPT = '/.rocqbook/live.js';
export const LIVE_STYLES = '/.rocqbook/live.css';
