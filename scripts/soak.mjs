// `npm run soak`: works a real kernel at random, with interrupts and kills of its prover. docs/testing.md has the checks.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { fail, ROOT } from './setup/programs.mjs';
import { Author, PRELUDE } from './soak/author.mjs';
import { FAULTS } from './soak/faults.mjs';
import { startKernel } from './soak/kernel.mjs';
import { Model } from './soak/model.mjs';
import { seededRandom } from './soak/random.mjs';
import { compareWithFresh } from './soak/state.mjs';

const USAGE = 'usage: npm run soak -- [--cells N] [--seed N]';
/** The state is compared after this many cells, since later edits would hide a wrong one. */
const ROUND = 50;
/** Megabytes by which the kernel may grow after the first fifth of the run. */
const MOST_GROWTH = { heap: 1.5, resident: 20 };

function readOptions() {
  const options = { cells: { type: 'string', default: '5000' }, seed: { type: 'string', default: '1' } };
  try {
    const { cells, seed } = parseArgs({ options }).values;
    assert(/^\d+$/.test(cells) && cells >= 5, `--cells takes a whole number from 5 up, not "${cells}".`);
    return { cells: Number(cells), seed };
  } catch (error) {
    return fail(`${error.message}\n${USAGE}`);
  }
}

/** The history grows up to its bound. Once it is full, it cannot be taken for a leak. */
async function fillHistory(kernel) {
  const filler = `(* ${'x'.repeat(10_000)} *)`;
  for (let cell = 0; cell < 500; cell++) await kernel.execute(filler);
  const { reply } = await kernel.request('history_request', { hist_access_type: 'range', start: 0, stop: 2 });
  assert(reply.history.length === 0, 'the history has no bound');
}

const tally = new Map();
const count = (what) => tally.set(what, (tally.get(what) ?? 0) + 1);

/** Runs a cell, perhaps with a fault before it or during it, and returns the reply. */
async function runCell(kernel, random, { id, kind, code }, deletedCells) {
  const fault = random.pick(Object.keys(FAULTS));
  const strike = (when) => (count(`${fault}, ${when}`), FAULTS[fault](kernel));
  if (random.chance(0.06)) await strike('between cells');
  const disturbed = random.chance(0.1) || kind === 'endless';
  const wait = random.pick([0, 0, 1, 2, 5, 10, 30]);
  const help = random.chance(0.1) && random.pick(['complete_request', 'inspect_request', 'is_complete_request']);

  let done = false;
  const running = kernel.execute(code, { cellId: id, deletedCells }).finally(() => (done = true));
  async function disturb() {
    for (let pause = wait; disturbed; pause = 100) {
      if (pause > 0) await delay(pause);
      if (!done) await strike('during a cell');
      if (done || kind !== 'endless') return;
    }
  }
  const [{ reply }] = await Promise.all([running, disturb(), help && kernel.request(help, { code: 'Check v' })]);
  const outcome = reply.ename ?? reply.status;
  const possible = ['ok', 'CoqError', ...(disturbed ? ['Interrupted', 'CoqCrashed'] : [])];
  assert(possible.includes(outcome), `"${code}" ended in ${outcome}: ${reply.evalue}`);
  assert(outcome !== 'ok' || !['failing', 'endless'].includes(kind), `"${code}" was accepted`);
  count(`replies: ${outcome}`);
  return reply;
}

function checkMemory(samples) {
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
  for (const [kind, most] of Object.entries(MOST_GROWTH)) {
    const sizes = samples.map((sample) => sample[kind]);
    console.log(`Kernel's ${kind} memory after each fifth: ${sizes.map(megabytes).join(', ')} MB`);
    const growth = sizes.at(-1) - sizes[0];
    assert(growth < most * 1e6, `the kernel's ${kind} memory grew by ${megabytes(growth)} MB`);
  }
}

async function soak(kernel, folder, { cells, seed }) {
  const [random, model, samples] = [seededRandom(seed), new Model(), []];
  const author = new Author(model, random);
  await kernel.ready();
  await fillHistory(kernel);
  await kernel.execute(PRELUDE);
  for (let ran = 1, stuck; ran <= cells; ran++) {
    const deleted = author.deletions(stuck);
    for (const cell of deleted) (model.remove(cell), count('deletions'));
    const { action, cell } = author.next();
    count(`cells: ${action}`);
    const ids = deleted.map(({ id }) => id);
    stuck = model.ran(cell, await runCell(kernel, random, cell, ids));
    if (ran % ROUND === 0 || ran === cells) {
      await compareWithFresh(kernel, [PRELUDE, ...model.liveCode], folder);
      count('states equal to a fresh prover’s');
    }
    if (ran >= (cells * (samples.length + 1)) / 5) samples.push(await kernel.memory());
  }
  const requests = await kernel.audit();
  for (const what of [...tally.keys()].sort()) console.log(`${String(tally.get(what)).padStart(6)}  ${what}`);
  console.log(`${String(requests).padStart(6)}  requests, each with one reply and one idle message`);
  checkMemory(samples);
  console.log(`Passed: ${cells} cells with seed ${seed}, in ${Math.round(performance.now() / 1000)} s.`);
}

const options = readOptions();
if (!existsSync(path.join(ROOT, 'dist/cli/main.js'))) fail('There is no kernel to soak. Run `npm run build` first.');
const folder = mkdtempSync(path.join(tmpdir(), 'rocqbook-soak-'));
const kernel = await startKernel(folder);
try {
  await soak(kernel, folder, options);
} catch (error) {
  console.error(`Failed with seed ${options.seed}: ${error.message}`);
  process.exitCode = 1;
} finally {
  await kernel.dispose();
  rmSync(folder, { recursive: true, force: true });
}
