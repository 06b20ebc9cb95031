import { statSync } from 'node:fs';
import path from 'node:path';
import { SetupError } from '../../text/errors';
import { NativeEngine } from '../native/engine';
import { findInstallation } from '../native/installation';
import type { Engine } from '../prover';

/** The prover that `--prover` or `ROCQBOOK_PROVER` names: `auto`, `embedded`, or the path of a Coq installation. */
export async function findEngine(choice = process.env.ROCQBOOK_PROVER): Promise<Engine> {
  if (choice === 'embedded') return new (await import('../embedded/engine')).EmbeddedEngine();
  if (!choice || choice === 'auto') {
    const { COQBIN } = process.env;
    const installation = (COQBIN ? await findInstallation([COQBIN]) : undefined) ?? (await findInstallation());
    return installation ? new NativeEngine(installation) : findEngine('embedded');
  }
  const folder = statSync(choice, { throwIfNoEntry: false })?.isFile() ? path.dirname(choice) : choice;
  const installation = await findInstallation([folder, path.join(folder, 'bin')]);
  if (installation) return new NativeEngine(installation);
  throw new SetupError(`There is no Coq at ${choice}: give --prover the folder that holds coqidetop and coqc.`);
}
