import { statSync } from 'node:fs';
import path from 'node:path';
import { NativeEngine } from './engine';
import { findInstallation, type Installation } from './installation';

async function installationAt(place: string | undefined): Promise<Installation | undefined> {
  if (place === undefined) {
    const { COQBIN } = process.env;
    return (COQBIN ? await findInstallation([COQBIN]) : undefined) ?? findInstallation();
  }
  const folder = statSync(place, { throwIfNoEntry: false })?.isFile() ? path.dirname(place) : place;
  return findInstallation([folder, path.join(folder, 'bin')]);
}

/** The Coq that is installed at a place or, without one, in `COQBIN` or on the `PATH`. */
export async function findNativeEngine(place?: string): Promise<NativeEngine | undefined> {
  const installation = await installationAt(place);
  return installation && new NativeEngine(installation);
}
