// Memory is the proportional set size, which divides a shared page among its users. So the parts add up.
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { childrenOf, descendantsOf, ifEnded, procFile, runningProcesses } from './processes.mjs';

/** Linux walks a process's pages to answer, so a blocking read would hold up the students' cells. */
async function total(processes) {
  let bytes = 0;
  for (const { pid } of processes) {
    const text = await readFile(`/proc/${pid}/smaps_rollup`, 'utf8').catch(ifEnded);
    bytes += 1024 * Number(/^Pss: +(\d+)/m.exec(text)?.[1] ?? 0);
  }
  return bytes;
}

function partsUnder(hub) {
  const all = runningProcesses();
  const children = childrenOf(hub, all);
  const servers = children.filter(({ pid }) => procFile(pid, 'cmdline').includes('jupyterhub-singleuser'));
  const kernels = servers.flatMap(({ pid }) => childrenOf(pid, all));
  const provers = kernels.flatMap(({ pid }) => descendantsOf(pid, all));
  return { hub: [{ pid: hub }, ...children.filter((child) => !servers.includes(child))], servers, kernels, provers };
}

/** Bytes of the Hub with its proxy, and the mean bytes of each part of a student's. */
export async function memoryAtRest(hubPid, students) {
  const { hub, servers, kernels, provers } = partsUnder(hubPid);
  const counts = [servers, kernels, provers].map(({ length }) => length);
  if (counts.some((count) => count !== students)) {
    throw new Error(`expected ${students} each of servers, kernels and provers, and found ${counts.join(', ')}.`);
  }
  const mean = async (part) => (await total(part)) / students;
  return { hub: await total(hub), server: await mean(servers), kernel: await mean(kernels), coq: await mean(provers) };
}

/** The result of `work`, and the most bytes a student that the class took at one time during it. */
export async function withPeak(hubPid, students, work) {
  let working = true;
  async function watch() {
    let peak = 0;
    while (working) {
      const { servers, kernels, provers } = partsUnder(hubPid);
      peak = Math.max(peak, (await total([...provers, ...kernels, ...servers])) / students);
      await sleep(1000);
    }
    return peak;
  }
  const [result, peak] = await Promise.all([work().finally(() => (working = false)), watch()]);
  return { result, peak };
}
