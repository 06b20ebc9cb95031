// Words a notebook's changes as messages for the kernel.
import type { Edit } from './protocol';

export interface CodeCell {
  key: string;
  code: string;
}

/** The client's half of an outline: it remembers what was sent, and words each next state as an edit of that. */
export class Edits {
  private keys: string[] = [];
  private codes = new Map<string, string>();
  private revision = 0;

  to(cells: readonly CodeCell[]): Edit {
    const [old, keys] = [this.keys, cells.map(({ key }) => key)];
    const most = Math.min(old.length, keys.length);
    let [at, tail] = [0, 0];
    while (at < most && old[at] === keys[at]) at++;
    while (at + tail < most && old.at(-1 - tail) === keys.at(-1 - tail)) tail++;
    const order = { at, remove: old.length - at - tail, insert: keys.slice(at, keys.length - tail) };
    const texts = cells
      .filter(({ key, code }) => this.codes.get(key) !== code)
      .map(({ key, code }): [string, string] => [key, code]);
    const moved = order.remove + order.insert.length > 0;
    if (moved || texts.length > 0) {
      this.keys = keys;
      this.codes = new Map(cells.map(({ key, code }) => [key, code]));
    }
    return { revision: ++this.revision, texts, ...(moved && { order }) };
  }
}
