import { setTimeout as delay } from 'node:timers/promises';

function signal(pid, name) {
  try {
    process.kill(pid, name);
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** Each returns once the kernel has met the fault, so a cell that is sent afterwards must come to no harm. */
export const FAULTS = {
  'interrupts by message': (kernel) => kernel.request('interrupt_request', {}, { channel: 'control' }),
  async 'interrupts by signal'(kernel) {
    kernel.signal('SIGINT');
    // The signal may be handled after a request that came in the same turn of the event loop.
    for (let turn = 0; turn < 2; turn++) await kernel.request('kernel_info_request', {}, { channel: 'control' });
  },
  async 'kills of the prover'(kernel) {
    const pids = await kernel.children();
    for (const pid of pids) signal(pid, 'SIGKILL');
    while ((await kernel.children()).some((pid) => pids.includes(pid))) await delay(1);
  },
};
