// Where each cell stands in the kernel's timeline.
import type { ICellModel } from '@jupyterlab/cells';
import type { Failure } from '../../prover/answers';
import { asksOnly } from '../notebook/queries';
import type { CodeCell } from '../notebook/sync/edits';
import type { CellReport, SentenceReport } from '../notebook/sync/protocol';
import { surviving } from '../notebook/sync/surviving';

export type CellState = 'checked' | 'running' | 'stale' | 'failed' | 'partial' | 'unchecked';

export interface Code extends CodeCell {
  model: ICellModel;
}

/** A code cell, with what Coq's reports say of it as the notebook now reads. */
export interface Place extends Code {
  /** Whether Coq has accepted all that this cell depends on. */
  reached: boolean;
  whole: boolean;
  /** Its first sentences, which Coq accepted in this very place. */
  sentences: SentenceReport[];
  failure?: Failure;
  /** Whether later cells wait for it. */
  holdsUp: boolean;
  /** The last accepted sentence above it that was no query. */
  above?: SentenceReport;
}

const kinds = new WeakMap<ICellModel, { code: string; asks: boolean }>();

/** Remembered, since this is asked at every keystroke. */
function onlyAsks({ model, code }: Code): boolean {
  let kind = kinds.get(model);
  if (kind?.code !== code) kinds.set(model, (kind = { code, asks: asksOnly(code) }));
  return kind.asks;
}

/** Follows the chain of states down the notebook. Where it breaks, no later report holds. */
export function placesOf(cells: readonly Code[], reports: ReadonlyMap<string, CellReport>): Place[] {
  let state: number | undefined = 0;
  let above: SentenceReport | undefined;
  return cells.map((cell) => {
    const latest = reports.get(cell.key);
    const report = latest && latest.before === state ? latest : undefined;
    const current = report?.code === cell.code ? report : undefined;
    const after = current?.after;
    const place: Place = {
      ...cell,
      reached: state !== undefined,
      whole: after !== undefined,
      sentences: report ? surviving(report.sentences, report.code, cell.code) : [],
      failure: current?.failure,
      holdsUp: state !== undefined && after === undefined && !onlyAsks(cell),
      above,
    };
    if (after !== undefined && after !== state) [state, above] = [after, place.sentences.at(-1)];
    if (place.holdsUp) state = undefined;
    return place;
  });
}
