/** The prose under one heading. What stands before the first heading has an empty heading and anchor. */
export interface Section {
  anchor: string;
  heading: string;
  text: string;
}

export interface Definition {
  name: string;
  anchor: string;
  kind: string;
  statement: string;
}

export interface SearchedChapter {
  /** Encoded, from the site's root. */
  url: string;
  title: string;
  sections: readonly Section[];
  definitions: readonly Definition[];
}

/** The data is a script that sets a global, because a page opened from `file://` may not fetch. */
export const DATA_SCRIPT = 'assets/search-data.js';
export const DATA_GLOBAL = 'rocqbookSearchData';
