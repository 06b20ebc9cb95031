// The class itself: a reference run, and then rounds in which everybody works at once.
import { checkReference, compare } from './compare.mjs';
import { memoryAtRest, withPeak } from './memory.mjs';
import { Student } from './student.mjs';

export class OutputFaults extends Error {}

async function timed(work) {
  const start = performance.now();
  return { result: await work(), seconds: (performance.now() - start) / 1000 };
}

/** Each round has new kernels. `atEnd` is called while they still hold the whole chapter. */
async function play(students, notebook, { think = 0, atEnd } = {}) {
  const everybody = (action) => Promise.all(students.map(action));
  await everybody((student) => student.open(notebook));
  const { result, seconds } = await timed(() => everybody((student) => student.work(think)));
  await atEnd?.();
  return { times: result.flat(), seconds, runs: await everybody((student) => student.close()) };
}

function checked(title, reference, { runs, ...figures }) {
  const results = runs.map((run) => compare(reference, run));
  const faults = results.flatMap((result) => result.faults);
  if (faults.length > 0) {
    throw new OutputFaults(`${faults.length} lost or wrong in "${title}":\n${faults.slice(0, 10).join('\n')}`);
  }
  console.error(`Done: ${title}.`);
  return { title, ...figures, outputs: results.reduce((sum, { outputs }) => sum + outputs, 0) };
}

/** Only a first run compiles the required chapters, and it says so. Hence there are two references. */
export async function runReference(seat, notebook) {
  const alone = [new Student(seat)];
  const [first] = (await play(alone, notebook)).runs;
  const { runs, ...figures } = await play(alone, notebook);
  [first, ...runs].forEach(checkReference);
  return { first, later: runs[0], round: { title: 'One student alone, flat out', ...figures, outputs: 0 } };
}

export async function runClass(hub, seats, notebook, reference, think) {
  const students = seats.map((seat) => new Student(seat));
  const { seconds: startSeconds } = await timed(() => Promise.all(seats.map(({ name }) => hub.startServer(name))));
  console.error('All servers are up.');

  const { result, peak } = await withPeak(hub.pid, seats.length, () => play(students, notebook));
  const rounds = [reference.round, checked('All, flat out, for the first time', reference.first, result)];
  rounds.push(checked('All, flat out', reference.later, await play(students, notebook)));
  let memory;
  const atEnd = async () => (memory = { ...(await memoryAtRest(hub.pid, seats.length)), peak });
  const thoughtful = await play(students, notebook, { think, atEnd });
  rounds.push(checked(`All, thinking ${think} s before a cell`, reference.later, thoughtful));
  return { startSeconds, rounds, memory, cells: reference.first.cells.length };
}
