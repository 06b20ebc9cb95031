/** What the server tells each open page, whenever it changes. */
export interface State {
  /** Changes with the site. A page that was served at another version looks whether it is outdated. */
  version: string;
  building: boolean;
  /** Whether the last build gave up, so that the pages are older than their sources. */
  failed: boolean;
  errors: string[];
}

/** Digests of a page. */
export interface PageMarks {
  whole: string;
  /** Without the links in its code. */
  unlinked: string;
}

/** Holds a page's marks as JSON. */
export const MARKS_HEADER = 'Rocqbook-Marks';
/** Names a file's `ETag` in `Server-Timing`, the one header that a script can read of what its page has loaded. */
export const FILE_TAG = 'tag';

/** No file of a site is served from a hidden folder, so these can collide with none. */
export const EVENTS = '/.rocqbook/events';
export const LIVE_SCRIPT = '/.rocqbook/live.js';
export const LIVE_STYLES = '/.rocqbook/live.css';
