import path from 'node:path';
import { ROOT } from '../../setup/programs.mjs';
import { requirements } from '../book.mjs';
import { installAlectryon } from '../peers/alectryon.mjs';
import { inTurn } from '../rounds.mjs';
import { checkSite, pageOf } from '../site.mjs';

/** A chapter that Alectryon fails on only shortens its time. With more than this share, it has not built the book. */
const MOST_FAILURES = 0.1;

export async function prepare(workshop) {
  const { python, inRoot, bin } = await installAlectryon(workshop);
  const needs = await requirements(workshop.freshBook());
  const { chapter } = workshop.options;

  async function ours(folder) {
    const { seconds } = await inRoot(['node', workshop.main, 'build'], folder);
    checkSite(folder);
    return seconds;
  }

  async function peer(folder) {
    const script = ['node', path.join(ROOT, 'scripts/bench/peers/alectryon-book.mjs')];
    const command = ['env', `PATH=/opt/node:/usr/bin:${bin}`, ...script, python, JSON.stringify([...needs])];
    const { seconds, stdout } = await inRoot(command, folder);
    const failed = JSON.parse(stdout);
    const names = failed.map((failure) => failure.chapter).sort();
    if (failed.length > MOST_FAILURES * needs.size) {
      throw new Error(`Alectryon failed on ${names.join(', ')}.\n${failed[0].message}`);
    }
    if (failed.length > 0) workshop.notes.add(`Alectryon failed on ${names.join(', ')}.`);
    const page = pageOf(folder, chapter);
    if (!page.includes('class="goal-conclusion"')) throw new Error(`Alectryon's ${chapter}.html shows no goal.`);
    workshop.notes.add(`Alectryon's \`${chapter}.html\` is ${(Buffer.byteLength(page) / 1000).toFixed(0)} kB.`);
    return seconds;
  }

  return {
    async round(round, record) {
      for (const [name, run] of inTurn(round, Object.entries({ ours, peer }))) {
        record(name, await run(workshop.freshBook()));
      }
    },
  };
}
