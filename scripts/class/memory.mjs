// Memory is the proportional set size, which divides a shared page among its users. So the parts add up.
import { childrenOf, descendantsOf, procFile, runningProcesses } from './processes.mjs';

const bytesOf = ({ pid }) => 1024 * Number(/^Pss: +(\d+)/m.exec(procFile(pid, 'smaps_rollup'))?.[1] ?? 0);
const total = (processes) => processes.reduce((sum, one) => sum + bytesOf(one), 0);

function partsUnder(hub) {
  const all = runningProcesses();
  const children = childrenOf(hub, all);
  const servers = children.filter(({ pid }) => procFile(pid, 'cmdline').includes('jupyterhub-singleuser'));
  const kernels = servers.flatMap(({ pid }) => childrenOf(pid, all));
  const provers = kernels.flatMap(({ pid }) => descendantsOf(pid, all));
  return { hub: [{ pid: hub }, ...children.filter((child) => !servers.includes(child))], servers, kernels, provers };
}

/** Bytes of the Hub with its proxy, and the mean bytes of each part of a student's. */
export function memoryAtRest(hubPid, students) {
  const { hub, servers, kernels, provers } = partsUnder(hubPid);
  const counts = [servers, kernels, provers].map(({ length }) => length);
  if (counts.some((count) => count !== students)) {
    throw new Error(`expected ${students} each of servers, kernels and provers, and found ${counts.join(', ')}.`);
  }
  const [server, kernel, coq] = [servers, kernels, provers].map((part) => total(part) / students);
  return { hub: total(hub), server, kernel, coq };
}

/** The result of `work`, and the most bytes a student that the class took at one time during it. */
export async function withPeak(hubPid, students, work) {
  let peak = 0;
  const sample = () => {
    const { servers, kernels, provers } = partsUnder(hubPid);
    peak = Math.max(peak, total([...servers, ...kernels, ...provers]) / students);
  };
  const timer = setInterval(sample, 1000);
  const result = await work().finally(() => clearInterval(timer));
  sample();
  return { result, peak };
}
