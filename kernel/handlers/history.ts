import type { KernelMessage } from '@jupyterlab/services';
import type { Entry } from '../notebook/history';
import type { Request } from '../notebook/request';
import type { Handler } from './handler';

/** History lasts as long as the kernel, so there is one session. Clients may also call it 0, the present one. */
const SESSION = 1;

/** Matches `*` and `?`. As a regular expression, a pattern of many stars would take exponential time. */
function matchesGlob([...text]: string, [...pattern]: string): boolean {
  let [at, next, star, resume] = [0, 0, -1, 0];
  while (at < text.length) {
    if (pattern[next] === '*') [star, resume] = [next++, at];
    else if (pattern[next] === '?' || pattern[next] === text[at]) [at, next] = [at + 1, next + 1];
    else if (star >= 0) [at, next] = [++resume, star + 1];
    else return false;
  }
  return pattern.slice(next).every((sign) => sign === '*');
}

function select(entries: Entry[], content: Request['content']): Entry[] {
  const { hist_access_type: access, n, session, start, stop, pattern, unique } = content;
  const last = (list: Entry[]) => (typeof n === 'number' ? list.slice(Math.max(0, list.length - n)) : list);
  if (access === 'tail') return last(entries);
  if (access === 'range') {
    if (session && session !== SESSION) return [];
    return entries.filter(({ count }) => count >= Number(start ?? 0) && (!stop || count < Number(stop)));
  }
  if (access !== 'search') throw new TypeError('"hist_access_type" must be "tail", "range" or "search".');
  const found = entries.filter(({ input }) => typeof pattern !== 'string' || matchesGlob(input, pattern));
  const latest = new Map(found.map((entry) => [entry.input, entry]));
  return last(unique ? found.filter((entry) => latest.get(entry.input) === entry) : found);
}

export const history: Handler<KernelMessage.IHistoryReplyMsg> = (content, { notebook }) => {
  const entries = select(notebook.history.entries, content);
  return {
    status: 'ok',
    history: content.output
      ? entries.map(({ count, input, output = '' }): [number, number, [string, string]] => [
          SESSION,
          count,
          [input, output],
        ])
      : entries.map(({ count, input }): [number, number, string] => [SESSION, count, input]),
  };
};
