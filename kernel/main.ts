// The kernel as a process: it puts together a notebook, this computer's Coq and ZeroMQ's sockets.
import { setFlagsFromString } from 'node:v8';
import { codeOf } from '../text/errors';
import { nodeHost, type NotebookOptions } from './node-host';
import { Notebook } from './notebook';
import { readConnection } from './wire/connection';

/** Calls back once the Jupyter that started this kernel has died, so that no Coq is left behind. */
function watchJupyter(died: () => void): void {
  const named = Number(process.env.JPY_PARENT_PID);
  if (!(named > 1)) return;
  // On Windows the variable holds a handle, not a process id.
  const pid = process.platform === 'win32' ? process.ppid : named;
  const wasParent = process.ppid === pid;
  const isGone = () => {
    try {
      process.kill(pid, 0);
      return wasParent && process.ppid !== pid;
    } catch (error) {
      return codeOf(error) === 'ESRCH';
    }
  };
  setInterval(() => isGone() && died(), 500).unref();
}

/** Serves one notebook until it is shut down. */
export async function runKernel(connectionFile: string, options: NotebookOptions): Promise<void> {
  const connection = readConnection(connectionFile);
  const notebook = new Notebook(nodeHost(options));
  // Requests leave only short-lived garbage, for which V8 would grow its nursery by tens of megabytes.
  setFlagsFromString('--semi-space-growth-factor=1');
  process.on('SIGINT', () => notebook.interrupt());
  // The log goes to Jupyter's terminal, which may be closed by now.
  process.stderr.on('error', () => {});
  try {
    // Coq is the slowest to start, so it warms up while ZeroMQ loads. If it is missing, the first cell says so.
    await Promise.race([notebook.coq().catch(() => {}), new Promise((resolve) => setTimeout(resolve, 200))]);
    const { Kernel } = await import('./kernel.js');
    const { Sockets } = await import('./wire/sockets.js');
    const sockets = new Sockets(connection);
    const kernel = new Kernel(sockets, notebook);
    for (const signal of ['SIGTERM', 'SIGHUP']) process.on(signal, () => kernel.stop());
    watchJupyter(() => kernel.stop());
    await sockets.bind();
    await kernel.serve();
  } finally {
    await notebook.dispose();
  }
}
