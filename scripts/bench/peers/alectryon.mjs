import { chmodSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inside } from '../../setup/roots.mjs';
import { timed } from '../processes.mjs';
import { clientPython, environment } from './python.mjs';

const ALECTRYON = 'alectryon==2.0.0';

/** Gives Alectryon's Python, and the way to run a command in the Debian root that has its `sertop`. */
export async function installAlectryon(workshop) {
  const { roots, peers } = workshop.options;
  const root = path.join(roots, 'trixie');
  if (!existsSync(path.join(root, 'usr/bin/sertop'))) {
    const remedy = `sudo node scripts/versions.mjs ${roots} --root trixie -- true`;
    throw new Error(`Alectryon's sertop is missing from ${root}. Give --roots DIR, or run: ${remedy}`);
  }
  mkdirSync(peers, { recursive: true });
  const inRoot = (command, cwd) =>
    timed(['bwrap', ...inside(root, command, { cwd, shared: [peers] })], { env: workshop.env });
  const said = async (...command) => (await inRoot(command)).stdout.trim();

  const folder = await environment(workshop, ALECTRYON, async (folder) => {
    // The root has neither pip nor certificates, so a pip outside fetches the packages for its Python.
    await inRoot(['python3', '-m', 'venv', '--clear', '--without-pip', folder]);
    const version = await said('python3', '-c', 'import sysconfig; print(sysconfig.get_python_version())');
    const target = path.join(folder, `lib/python${version}/site-packages`);
    const flags = ['--python-version', version, '--only-binary=:all:', '--no-compile', '--target', target];
    await timed([await clientPython(workshop), '-m', 'pip', 'install', ...flags, ALECTRYON]);
    await inRoot(['python3', '-m', 'compileall', '-q', target]);
    // Alectryon calls `rocq doc`, which Coq 8 names coqdoc.
    writeFileSync(path.join(folder, 'bin/rocq'), '#!/bin/sh\n[ "$1" = doc ] && shift && exec coqdoc "$@"\n');
    chmodSync(path.join(folder, 'bin/rocq'), 0o755);
  });
  const python = path.join(folder, 'bin/python');
  const [coq] = (await said('coqc', '--print-version')).split(' ');
  const version = await said(python, '-m', 'alectryon', '--version');
  workshop.notes.add(`${version} and Rocqbook were compared in a Debian trixie root, on Coq ${coq}.`);
  return { python, inRoot, bin: path.join(folder, 'bin') };
}
