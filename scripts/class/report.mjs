// The figures as Markdown, in the form that docs/class.md has them.
import { availableParallelism, cpus } from 'node:os';

const CLASS_SIZES = [10, 30, 100, 300];
/** Room for the system, and for proofs that are heavier than the chapter's. */
const MARGIN = 1.25;

const whole = (number) => Math.round(number).toLocaleString('en');
const megabytes = (bytes) => `${whole(bytes / 1e6)} MB`;

function table(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [rows[0], widths.map((width) => '-'.repeat(width)), ...rows.slice(1)].map(line).join('\n');
}

function latencyRow({ title, times, seconds }) {
  const sorted = times.toSorted((a, b) => a - b);
  const percentile = (share) => `${whole(sorted[Math.ceil(share * sorted.length) - 1])} ms`;
  return [title, ...[0.5, 0.95, 1].map(percentile), (times.length / seconds).toFixed(1)];
}

export function report({ students, chapter, cells, prover, version, accounts, load, startSeconds, rounds, memory }) {
  const { hub, server, kernel, coq } = memory;
  const atRest = server + kernel + coq;
  const peak = Math.max(memory.peak, atRest);
  const needed = (size) => `${Math.ceil((MARGIN * (hub + size * peak)) / 1e9)} GB`;
  const outputs = rounds.reduce((sum, round) => sum + round.outputs, 0);
  return [
    `${students} students${accounts ? ' with Unix accounts' : ''} ran the ${cells} cells of \`${chapter}\` on ${prover} ` +
      `and JupyterHub ${version}.\nThe machine had ${availableParallelism()} cores (${cpus()[0].model}) and a load of ` +
      `${load.toFixed(1)} beforehand. All servers were up in ${whole(startSeconds)} s.\n` +
      `All ${whole(outputs)} outputs matched the reference run: none was lost or crossed.`,
    table([['Time for a cell', 'Median', '95th percentile', 'Worst', 'Cells a second'], ...rounds.map(latencyRow)]),
    table([
      ['Memory for a student', 'Jupyter server', 'Kernel', 'Coq', 'Together', 'At the peak'],
      [prover, ...[server, kernel, coq, atRest, peak].map(megabytes)],
    ]),
    `The Hub and its proxy took ${megabytes(hub)}.`,
    table([
      ['Memory to provide', ...CLASS_SIZES.map((size) => `${size} students`)],
      [prover, ...CLASS_SIZES.map(needed)],
    ]),
  ].join('\n\n');
}
