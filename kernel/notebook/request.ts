import type { KernelMessage } from '@jupyterlab/services';

/** A message from a client. Its content is the sender's word. */
export interface Request {
  header: KernelMessage.IHeader;
  metadata: Record<string, unknown>;
  content: Record<string, unknown>;
  channel: 'shell' | 'control';
  /** When it came, and when its reply left, by `performance.now()`. */
  received: number;
  answered?: number;
}

/** How many milliseconds after `earlier` a request was written, by its client's clock. NaN between two clients. */
export function writtenAfter({ header }: Request, earlier: Request): number {
  return header.session === earlier.header.session ? Date.parse(header.date) - Date.parse(earlier.header.date) : NaN;
}

/**
 * Whether a request was surely sent before its client saw the reply to `earlier`. Coq often answers the first cell of
 * a "Run All" while the rest are still on their way, so the order of arrival is not enough to tell.
 */
export function sentBeforeReply(request: Request, earlier: Request): boolean {
  const { received, answered = Infinity } = earlier;
  const gap = writtenAfter(request, earlier);
  return request.received < answered || (gap > 0 && gap + 1 < answered - received);
}
