import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from '../setup/programs.mjs';
import { clientPython } from './peers/python.mjs';
import { start, timed } from './processes.mjs';

/** A kernel behind client.py. Its first cell launches it. */
function connect(python, name, options) {
  const client = start([python, path.join(ROOT, 'scripts/bench/client.py'), name], options);
  const ended = once(client, 'close');
  const answers = createInterface(client.stdout)[Symbol.asyncIterator]();
  let log = '';
  client.stderr.on('data', (text) => (log = `${log}${text}`.slice(-2000)));
  client.stdin.on('error', () => undefined);
  return {
    ready: answers.next(),
    async run({ id, code, expected }) {
      client.stdin.write(`${JSON.stringify({ id, code })}\n`);
      const { value, done } = await answers.next();
      if (done) throw new Error(`The kernel ${name} could not be run.\n${log}`);
      const answer = JSON.parse(value);
      // coq_jupyter replies `ok` to a rejected cell too, so the answer itself is checked.
      if (answer.status !== 'ok' || (expected && !expected.test(answer.text))) {
        throw new Error(`The kernel ${name} gave a wrong answer to the cell ${id}.\n${code}\n${answer.text}`);
      }
      return answer;
    },
    async close() {
      client.stdin.end();
      await ended;
    },
  };
}

/** Registers `rocqbook` and `coq` with their own installers. Gives the way to work with some of them for a while. */
export async function installKernels(workshop) {
  const python = await clientPython(workshop);
  const prefix = workshop.folder();
  await workshop.rocqbook(['install', '--prefix', prefix], prefix);
  await timed([python, '-m', 'coq_jupyter.install', '--prefix', prefix]);
  const env = { ...workshop.env, JUPYTER_PATH: path.join(prefix, 'share/jupyter'), IPYTHONDIR: workshop.folder() };
  return async (names, work) => {
    const kernels = names.map((name) => connect(python, name, { cwd: workshop.folder(), env }));
    try {
      // One client's own start must not slow the other's launch.
      await Promise.all(kernels.map((kernel) => kernel.ready));
      return await work(...kernels);
    } finally {
      await Promise.all(kernels.map((kernel) => kernel.close()));
    }
  };
}
