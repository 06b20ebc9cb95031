/** The notebook's rules from docs/kernel.md, on a plain list. The first `live` cells are live. */
export class Model {
  cells = [];
  live = 0;

  /** A query changes nothing, and may have failed. */
  get liveCode() {
    return this.cells.slice(0, this.live).flatMap(({ kind, code }) => (kind === 'query' ? [] : code));
  }

  remove(cell) {
    const at = this.cells.indexOf(cell);
    this.cells.splice(at, 1);
    if (at < this.live) this.live = cell.kind === 'query' ? this.live - 1 : at;
  }

  /** Takes in the reply to a run of a cell. Returns the cell that failed, if the timeline keeps it. */
  ran(cell, { status, evalue, execution_count: count }) {
    const at = this.cells.findIndex(({ id }) => id === cell.id);
    if (at < 0) {
      if (status === 'ok') this.cells.splice(this.live++, 0, { ...cell, count });
      return undefined;
    }
    const old = this.cells[at];
    this.cells[at] = { ...cell, count };
    const harmless = old.code === cell.code || (old.kind === 'query' && cell.kind === 'query');
    if (at < this.live && harmless) return undefined;
    // An interrupt or a kill may stop a replay anywhere, and the error says where.
    const blamed = Number(/^Cell \[(\d+)\] must run before/.exec(evalue ?? '')?.[1] ?? count);
    this.live = status === 'ok' ? at + 1 : this.cells.findIndex((each) => each.count === blamed);
    if (this.live < 0 || this.live > at + 1) throw new Error(`the error names no cell before this one: ${evalue}`);
    return status === 'ok' ? undefined : this.cells[this.live];
  }
}
