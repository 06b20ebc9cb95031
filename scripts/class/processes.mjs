// The processes that descend from this one. Servers leave the process group, so they are followed through /proc.
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** The files of a process that has ended count as empty. */
export function ifEnded(error) {
  if (error.code === 'ENOENT' || error.code === 'ESRCH') return '';
  throw error;
}

export function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch (error) {
    return ifEnded(error);
  }
}

export function runningProcesses() {
  const pids = readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  return pids.flatMap((pid) => {
    const stat = procFile(pid, 'stat');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return stat && fields[0] !== 'Z' ? [{ pid: Number(pid), parent: Number(fields[1]), started: fields[19] }] : [];
  });
}

export const childrenOf = (pid, all) => all.filter(({ parent }) => parent === pid);
export const descendantsOf = (pid, all) =>
  childrenOf(pid, all).flatMap((child) => [child, ...descendantsOf(child.pid, all)]);

/** Remembers descendants, so that it still knows them when their parent has died. */
export class Descendants {
  /** Start times by id, since ids are used again. */
  #seen = new Map();
  #timer = setInterval(() => this.#living(), 1000).unref();

  #living() {
    const all = runningProcesses();
    const known = all.filter(({ pid, started }) => this.#seen.get(pid) === started);
    const roots = [process.pid, ...known.map(({ pid }) => pid)];
    const living = [...known, ...roots.flatMap((pid) => descendantsOf(pid, all))];
    this.#seen = new Map(living.map(({ pid, started }) => [pid, started]));
    return [...this.#seen.keys()];
  }

  async kill() {
    clearInterval(this.#timer);
    for (let pids = this.#living(); pids.length > 0; pids = this.#living()) {
      for (const pid of pids) {
        try {
          process.kill(pid, 'SIGKILL');
        } catch (error) {
          ifEnded(error);
        }
      }
      await sleep(50);
    }
  }
}
