// Unix accounts that last for one run.
import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chmodSync } from 'node:fs';
import path from 'node:path';

function administer(program, args, input) {
  // Detached, so that Ctrl+C cannot stop it half way through the system's files.
  const { status, stderr, error } = spawnSync(program, args, { input, encoding: 'utf8', detached: true });
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr.trim()}`);
}

/** `useradd` refuses a name that exists, so only accounts that were made here are handed to `defer` for removal. */
export function makeAccounts(names, homes, defer) {
  const group = 'rocqbook-class';
  administer('groupadd', [group]);
  defer(() => administer('groupdel', [group]));
  const passwords = new Map(names.map((name) => [name, randomUUID()]));
  for (const name of names) {
    const home = path.join(homes, name);
    administer('useradd', ['--create-home', '--home-dir', home, '--groups', group, '--shell', '/bin/sh', name]);
    defer(() => administer('userdel', [name]));
    chmodSync(home, 0o700);
  }
  administer('chpasswd', [], [...passwords].map((entry) => `${entry.join(':')}\n`).join(''));
  return { group, passwords };
}
