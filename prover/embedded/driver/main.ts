// The process that holds jsCoq: `main.js SCRIPT LIBRARIES`, run as it is or to build a snapshot.
import { createRequire } from 'node:module';
import path from 'node:path';
import { startupSnapshot } from 'node:v8';

const [, self = '', script = '', libraries = '', stackMb] = process.argv;
// While a snapshot is built, `require` knows Node's own modules only.
const load = createRequire(path.resolve(self));

if (stackMb) {
  // Only a new thread can have a larger stack than the system gave this process.
  const { Worker } = load('node:worker_threads') as typeof import('node:worker_threads');
  const resourceLimits = { stackSizeMb: Number(stackMb) };
  const worker = new Worker(self, { argv: [script, libraries], resourceLimits, stdout: true, stderr: true });
  worker.on('exit', (status) => process.exit(status));
} else {
  const { Coq } = load('./coq.js') as typeof import('./coq');
  const coq = new Coq(script, libraries);
  if (startupSnapshot.isBuildingSnapshot()) {
    coq.rehearse();
    startupSnapshot.setDeserializeMainFunction(() => coq.serve());
  } else coq.serve();
}
