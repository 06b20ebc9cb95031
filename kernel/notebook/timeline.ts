import type { Output } from '../../display/notebook';
import type { Accepted, CellRun, Point } from './point';

/** The state before any cell. */
export const ORIGIN: Point = { depth: 0 };

export interface Cell {
  /** Absent if the client does not name its cells. */
  id?: string;
  code: string;
  /** The execution count that stands beside it on screen. */
  count?: number;
  /** Whether it holds only queries. */
  asksOnly: boolean;
  /** Set on a cell of queries whose own run showed an error. Nothing depends on it, so a replay passes over it. */
  skipped?: boolean;
  /** Present exactly while the cell is live: the states around it, and its sentences. */
  run?: { before: Point; after: Point; sentences: Accepted[] };
  /** What it printed when it was last accepted. */
  output?: Output;
  /** Names that output on screen. */
  displayId?: string;
}

/**
 * The order of a notebook's cells: first the live ones, which Coq has accepted, then the retracted ones.
 * These are two stacks that meet at the prover's state, so a step costs the same however long the notebook is.
 */
export class Timeline {
  private readonly live: Cell[] = [];
  /** In reverse: the next to replay is last. */
  private readonly retracted: Cell[] = [];
  private readonly named = new Map<string, Cell>();
  /** Sentences that the prover still holds beyond a state, of a cell that is not live. They need not run again. */
  partialCell?: CellRun & { before: Point };
  /** The state after the cell that the extension ran last. The live cells after it stay, since they still hold. */
  standing?: Point;

  /** The state after the live cells. */
  get tip(): Point {
    return this.live.at(-1)?.run?.after ?? ORIGIN;
  }

  /** The first retracted cell. */
  get next(): Cell | undefined {
    return this.retracted.at(-1);
  }

  get liveCells(): readonly Cell[] {
    return this.live;
  }

  get retractedCount(): number {
    return this.retracted.length;
  }

  find(id: string | undefined): Cell | undefined {
    return id === undefined ? undefined : this.named.get(id);
  }

  /** Puts a new cell right after the live ones, as the next to run. */
  insert(cell: Cell): void {
    this.retracted.push(cell);
    if (cell.id !== undefined) this.named.set(cell.id, cell);
  }

  /** Makes the next cell live. */
  advance(run: NonNullable<Cell['run']>): void {
    const cell = this.retracted.pop();
    if (!cell) throw new RangeError('No cell is waiting to run');
    cell.run = run;
    this.live.push(cell);
  }

  /** Retracts a cell, if it is live, and all after it. Returns those after it. */
  retract(cell: Cell): Cell[] {
    if (!cell.run) return [];
    this.standing = undefined;
    const cells = this.live.splice(this.live.lastIndexOf(cell));
    for (const each of cells.toReversed()) {
      each.run = undefined;
      this.retracted.push(each);
    }
    return cells.slice(1);
  }

  /** Keeps the first `count` live cells, and forgets all others. */
  cut(count: number): void {
    const dropped = [...this.live.splice(count), ...this.retracted.splice(0)];
    const [first] = dropped;
    this.standing = undefined;
    if (first?.run) this.partialCell = { code: first.code, sentences: first.run.sentences, before: first.run.before };
    for (const cell of dropped) {
      if (cell.id !== undefined && this.named.get(cell.id) === cell) this.named.delete(cell.id);
    }
  }

  /** Takes a cell out. Returns the later cells that this retracts. */
  remove(cell: Cell): Cell[] {
    const later = cell.asksOnly ? [] : this.retract(cell);
    const stack = cell.run ? this.live : this.retracted;
    stack.splice(stack.lastIndexOf(cell), 1);
    if (cell.id !== undefined) this.named.delete(cell.id);
    return later;
  }
}
