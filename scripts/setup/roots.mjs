// Debian roots that hold other versions of Coq, and the way into them.
import { existsSync, lstatSync, readlinkSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT } from './programs.mjs';

export const DEFAULT_ROOTS = path.join(homedir(), '.cache/rocqbook/roots');

/** Bubblewrap's arguments for a command in a root, which also sees the `shared` folders. Its mounts end with the command. */
export function inside(root, args, { cwd = ROOT, shared = [] } = {}) {
  const system = ['usr', 'etc', 'var', 'bin', 'sbin', 'lib', 'lib64'].flatMap((name) => {
    const entry = path.join(root, name);
    if (!existsSync(entry)) return [];
    return lstatSync(entry).isSymbolicLink()
      ? ['--symlink', readlinkSync(entry), `/${name}`]
      : ['--bind', entry, `/${name}`];
  });
  const visible = new Set([tmpdir(), ROOT, cwd, ...shared].filter((name) => name !== '/'));
  return [
    ...system,
    ...['--dev', '/dev', '--proc', '/proc', '--dir', '/tmp', '--dir', '/run', '--dir', homedir()],
    ...['--ro-bind-try', '/etc/resolv.conf', '/etc/resolv.conf'],
    ...[...visible].flatMap((name) => ['--bind', name, name]),
    ...['--ro-bind', process.execPath, '/opt/node/node', '--setenv', 'PATH', '/opt/node:/usr/bin:/usr/sbin'],
    ...['COQBIN', 'COQLIB', 'ROCQLIB', 'ROCQBOOK_PROVER', 'NODE_EXTRA_CA_CERTS'].flatMap((name) => [
      '--unsetenv',
      name,
    ]),
    ...['--setenv', 'LC_ALL', 'C.UTF-8', '--chdir', cwd, '--unshare-pid', '--die-with-parent', '--', ...args],
  ];
}
