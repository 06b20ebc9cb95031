// The kernel's copy of a client's cells.
import type { CellRun, Point } from '../point';
import { asksOnly } from '../queries';
import type { Edit } from './protocol';

/** A code cell as it now reads. An edit replaces it. */
export interface Entry {
  key: string;
  code: string;
  asksOnly: boolean;
  /** The state of which the client last heard: the one after the cell or, for queries, the one that answered. */
  told?: Point;
  /** What the queries were answered in that state. */
  answer?: CellRun;
}

/** The kernel's copy of one client's code cells. */
export class Outline {
  private ordered: Entry[] = [];
  private readonly byKey = new Map<string, Entry>();
  private revision = 0;

  get entries(): readonly Entry[] {
    return this.ordered;
  }

  /** Throws if the edit does not fit, after which the outline is of no use. */
  apply({ revision, order, texts }: Edit): void {
    if (revision !== ++this.revision) throw new RangeError(`Edit ${this.revision} is missing.`);
    if (!order && texts.length === 0) return;
    for (const [key, code] of texts) this.byKey.set(key, { key, code, asksOnly: asksOnly(code) });
    let keys = this.ordered.map(({ key }) => key);
    if (order) {
      const { at, remove, insert } = order;
      if (at + remove > keys.length) throw new RangeError('The edit lies beyond the last cell.');
      const back = new Set(insert);
      for (const key of keys.slice(at, at + remove)) if (!back.has(key)) this.byKey.delete(key);
      keys = [...keys.slice(0, at), ...insert, ...keys.slice(at + remove)];
    }
    this.ordered = keys.map((key) => {
      const entry = this.byKey.get(key);
      if (!entry) throw new RangeError(`The cell ${key} has no text.`);
      return entry;
    });
    if (this.byKey.size !== keys.length) throw new RangeError('Each cell must stand exactly once in the order.');
  }
}
