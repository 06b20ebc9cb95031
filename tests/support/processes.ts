import { execFileSync } from 'node:child_process';

/** The live processes, with their parents and command lines. */
export function processes() {
  return execFileSync('ps', ['-eo', 'pid=,ppid=,stat=,args='], { encoding: 'utf8', maxBuffer: 1e8 })
    .split('\n')
    .map((line) => /^\s*(\d+)\s+(\d+)\s+[^Z\s]\S*\s+(.*)/.exec(line))
    .filter(Boolean)
    .map(([, pid, parent, command]) => ({ pid: Number(pid), parent: Number(parent), command }));
}

export const childrenOf = (pid) => processes().filter(({ parent }) => parent === pid);
export const isRunning = (pid) => processes().some((each) => each.pid === pid);
