// `npm run class`: a class works through a chapter on a real JupyterHub. Prints the tables of docs/class.md.
import { chmodSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { constants, loadavg, tmpdir } from 'node:os';
import path from 'node:path';
import { makeAccounts } from './class/accounts.mjs';
import { checkConvert, findChapter, proverName, rocqbook } from './class/course.mjs';
import { Hub } from './class/hub.mjs';
import { readOptions } from './class/options.mjs';
import { Descendants } from './class/processes.mjs';
import { report } from './class/report.mjs';
import { ensureHub } from './class/software.mjs';
import { build, ensurePackages } from './setup/node.mjs';
import { ROOT } from './setup/programs.mjs';

const LOG = path.join(ROOT, '.rocqbook', 'hub.log');
const [load] = loadavg();
const { students, course, think, prover, accounts, ...options } = readOptions();

ensurePackages();
build();
ensureHub();
// These need the packages.
const { OutputFaults, runClass, runReference } = await import('./class/lesson.mjs');
const { studentName } = await import('./class/student.mjs');
// The client library tells the console of every connection.
console.debug = console.warn = () => {};

const hub = new Hub();
const descendants = new Descendants();
const removals = [];
let ending = false;

/** The one way out, whatever the cause. */
async function end(status, message) {
  if (ending) return;
  ending = true;
  if (message) console.error(message);
  await hub.stop();
  await descendants.kill();
  for (const remove of removals.reverse()) {
    try {
      remove();
    } catch (error) {
      console.error(`error: ${error.message}`);
      status ||= 2;
    }
  }
  process.exit(status);
}

function failWith(error) {
  const hint = hub.pid ? `\nThe Hub's log is ${LOG}.` : '';
  const cause = error.cause ? ` (${error.cause.message})` : '';
  return end(error instanceof OutputFaults ? 1 : 2, `error: ${error.message}${cause}${hint}`);
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => end(128 + constants.signals[signal], 'Stopping…'));
}
process.on('uncaughtException', failWith);

async function teach() {
  const chapter = await findChapter(course, options.chapter);
  const scratch = mkdtempSync(path.join(tmpdir(), 'class-'));
  removals.push(() => rmSync(scratch, { recursive: true, force: true }));
  const [folder, homes, handout] = ['hub', 'home', 'handout'].map((name) => path.join(scratch, name));
  if (accounts) chmodSync(scratch, 0o755);
  mkdirSync(folder, { mode: 0o700 });
  mkdirSync(homes);

  console.error('Releasing the student edition…');
  await rocqbook(['release', course, '-o', handout, '--prover', prover]);
  await rocqbook(['install', '--prefix', scratch, '--prover', prover]);
  const names = Array.from({ length: students + 1 }, (_, number) => studentName(number));
  const { group, passwords } = accounts ? makeAccounts(names, homes, (remove) => removals.push(remove)) : {};
  const environment = {
    HANDOUT: path.join(handout, 'notebooks'),
    JUPYTER_PATH: path.join(scratch, 'share', 'jupyter'),
    COQBIN: process.env.COQBIN,
  };
  await hub.start({ folder, log: LOG, names, homes, group, environment, prover });
  hub.ended.then(() => failWith(new Error('JupyterHub has stopped.')));
  console.error(`JupyterHub is at ${hub.url}. Making the reference run…`);
  const [lone, ...seats] = await Promise.all(names.map((name) => hub.enrol(name, passwords?.get(name))));

  const notebook = `course/${chapter}.ipynb`;
  await hub.startServer(lone.name);
  const reference = await runReference(lone, notebook);
  const server = `${lone.baseUrl}lab/tree/${notebook.split('/').map(encodeURIComponent).join('/')}`;
  await checkConvert({ notebook: path.join(homes, lone.name, notebook), folder, prover, server, token: lone.token });
  await hub.stopServer(lone.name);

  console.error(`Starting ${students} servers…`);
  const figures = await runClass(hub, seats, notebook, reference, think);
  const setting = { students, chapter, accounts, load, prover: await proverName(prover), version: hub.version };
  console.log(`\n${report({ ...setting, ...figures })}`);
}

await teach().then(() => end(0), failWith);
