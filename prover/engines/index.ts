// The table of engines, and the choice among them.
import { SetupError } from '../../text/errors';
import type { Engine } from '../prover';

interface EngineEntry {
  /** The word by which `--prover` chooses it. An entry without one is offered the path that `--prover` gives. */
  name?: string;
  /** Gives nothing if the engine is not there. */
  find(place?: string): Promise<Engine | undefined>;
}

/** `auto` takes the first that is there. Each is loaded only when it is tried. */
const ENGINES: EngineEntry[] = [
  { find: async (place) => (await import('../native/find')).findNativeEngine(place) },
  { name: 'embedded', find: async () => new (await import('../embedded/engine')).EmbeddedEngine() },
];

/** The prover that `--prover` or `ROCQBOOK_PROVER` names: `auto`, an engine's name, or the path of an installation. */
export async function findEngine(choice = process.env.ROCQBOOK_PROVER): Promise<Engine> {
  const isAuto = !choice || choice === 'auto';
  const named = isAuto ? ENGINES : ENGINES.filter(({ name }) => name === choice);
  const place = named.length > 0 ? undefined : choice;
  for (const entry of place === undefined ? named : ENGINES.filter(({ name }) => !name)) {
    const engine = await entry.find(place);
    if (engine) return engine;
  }
  if (place === undefined) throw new SetupError(`There is no Coq for --prover ${choice || 'auto'}.`);
  throw new SetupError(`There is no Coq at ${place}: give --prover the folder that holds coqidetop and coqc.`);
}
