// Tells which cells were really deleted.
import { sentBeforeReply, writtenAfter, type Request } from './request';

/** Requests written within this many milliseconds come from one gesture, such as "Run All". */
const ONE_GESTURE = 1000;

/**
 * JupyterLab lists a deleted cell in every request until one is answered, even if Undo or Paste has brought the cell
 * back. Heeding the repeats would delete it again in the middle of a "Run All".
 */
export class Deletions {
  private firstListed = new Map<string, Request>();

  /** The ids of the cells whose deletion is news. */
  newIn(request: Request): string[] {
    const { deletedCells } = request.metadata;
    const ids = Array.isArray(deletedCells) ? deletedCells.filter((id) => typeof id === 'string') : [];
    const firstToList = (id: string) => {
      const first = this.firstListed.get(id);
      return first && (sentBeforeReply(request, first) || writtenAfter(request, first) < ONE_GESTURE) ? first : request;
    };
    this.firstListed = new Map(ids.map((id) => [id, firstToList(id)]));
    return ids.filter((id) => this.firstListed.get(id) === request);
  }
}
