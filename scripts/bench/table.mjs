import { probeOf, samplesOf } from './rows.mjs';

function summarise(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  const median = (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
  return { median, min: sorted[0], max: sorted.at(-1), count: sorted.length };
}

/** A row's figures and verdicts, or why it has none. */
export function judge(row, samples, failures) {
  const { name, work, kind, unit } = row;
  const failed = samplesOf(row)
    .map(probeOf)
    .find((probe) => failures.has(probe));
  if (failed) return { name, work, failure: failures.get(failed) };
  const ours = summarise(samples[row.ours]);
  const other = row.other && summarise(samples[row.other]);
  const ratio = other && (kind === 'speedup' ? other.median / ours.median : ours.median / other.median);
  const meets = (target) => ({ limit: ours.median < target, share: ratio <= target, speedup: ratio >= target })[kind];
  const verdict = (target) => target && { target, met: meets(target) };
  return { name, work, kind, unit, ours, other, ratio, must: verdict(row.must), aim: verdict(row.aim) };
}

const digits = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

function figure({ median, min, max }, unit) {
  const [scale, shown] = unit === 's' && median < 1 ? [1000, 'ms'] : [1, unit];
  const spread = min === max ? '' : ` (${digits(min * scale)}–${digits(max * scale)})`;
  return `${digits(median * scale)} ${shown}${spread}`;
}

function cells({ work, failure, kind, unit, ours, other, ratio, must, aim }) {
  if (failure !== undefined) return [work, `**FAILED**: ${failure.split('\n')[0].replaceAll('|', '\\|')}`];
  const bound = (target) => ({ limit: `< ${target} ${unit}`, share: `≤ ${target}`, speedup: `≥ ${target}` })[kind];
  return [
    work,
    figure(ours, unit),
    other && figure(other, unit),
    ratio && `${digits(ratio)}${kind === 'speedup' ? '× as fast' : ''}`,
    must && `${bound(must.target)}: ${must.met ? 'met' : '**not met**'}`,
    aim && `${bound(aim.target)}: ${aim.met ? 'met' : 'not met'}`,
  ];
}

export function formatTable({ rows, runs, facts }) {
  const head = ['Work', 'Median (range)', 'Compared with', 'Ratio', 'Must reach', 'Aim'];
  const body = rows.map(cells);
  const widths = head.map((_, at) => Math.max(...[head, ...body].map((row) => row[at]?.length ?? 0)));
  const line = (row) => `| ${widths.map((width, at) => (row[at] ?? '').padEnd(width)).join(' | ')} |`;
  const table = [head, widths.map((width) => '-'.repeat(width)), ...body].map(line);
  return [...table, '', ...[`Rounds: ${runs}.`, ...facts].map((fact) => `- ${fact}`)].join('\n');
}
