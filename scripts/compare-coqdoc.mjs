// Compares the prose of each chapter in a folder with coqdoc's: node scripts/compare-coqdoc.mjs FOLDER
// Exits 1 if a word, a heading or a list item of coqdoc's is lost. Needs `npm run build` and coqdoc.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { diffArrays } from 'diff';
import MarkdownIt from 'markdown-it';
import { coqBlocks } from '../dist/document/formats/coq/blocks.js';
import { writeHtml } from '../dist/renderer/html/index.js';
import { transform } from '../dist/renderer/passes/index.js';

const { unescapeAll } = new MarkdownIt().utils;

/** coqdoc's prose, or nothing if it complains of the chapter. */
function coqdocProse(file) {
  const flags = ['--html', '--utf8', '--body-only', '--no-index', '--no-glob', '--short', '--stdout'];
  // coqdoc leaves its style sheet where it runs.
  const cwd = mkdtempSync(path.join(tmpdir(), 'rocqbook-'));
  const { error, status, stdout, stderr } = spawnSync('coqdoc', [...flags, path.resolve(file)], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  rmSync(cwd, { recursive: true });
  if (error) {
    console.error(`coqdoc could not be run: ${error.message}`);
    process.exit(2);
  }
  if (status !== 0 || /mismatched|unterminated/i.test(stderr)) return undefined;
  const parts = stdout.split(/<div class="(doc|code)">/);
  return parts.filter((_, at) => parts[at - 1] === 'doc').join('\n');
}

function ownProse(file) {
  const text = readFileSync(file, 'utf8');
  const blocks = coqBlocks(text).filter(({ kind }) => kind === 'prose');
  const record = { path: file, ok: true, sentences: [] };
  return writeHtml(transform({ path: file, text, blocks }, { record })).body;
}

/** coqdoc shows these two as symbols. */
const SPELT = { '∀': ' forall ', '∃': ' exists ' };

function words(html) {
  const text = html.replace(/<\/?(?:span|i|em|a|code)\b[^>]*>/g, '').replace(/<[^>]*>/g, ' ');
  const plain = text.replace(/&#?\w+;/g, (entity) => unescapeAll(entity)).replace(/[∀∃]/g, (sign) => SPELT[sign]);
  return plain.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** A heading is known by its level and words, and an item by its first word. */
function outline(html) {
  const headings = [...html.matchAll(/<(h\d)\b[^>]*>([^]*?)<\/\1>/g)].map(
    ([, tag, text]) => `${tag} ${words(text).join(' ')}`,
  );
  const firstWord = ({ index }) => words(html.slice(index, index + 2000))[0] ?? '';
  const items = [...html.matchAll(/<li\b/g)].map(firstWord);
  return { words: words(html), headings, items };
}

/** coqdoc makes an item of any line with a dash first, also of `-Q . Lib` or an inference rule's bar in a display. */
function dashesInDisplays(html) {
  const displays = [...html.matchAll(/<pre class="verbatim display">([^<]*)/g)].map(([, text]) => text);
  return displays.flatMap((text) => [...text.matchAll(/^ *-/gm)].map(({ index }) => words(text.slice(index))[0]));
}

const [folder] = process.argv.slice(2);
// Hidden folders are passed over: a build keeps a copy of each chapter in `.rocqbook`.
const isChapter = (name) => name.endsWith('.v') && !name.split(path.sep).some((part) => part.startsWith('.'));
const names = folder ? readdirSync(folder, { recursive: true }).filter(isChapter) : [];
if (names.length === 0) {
  console.error('Usage: node scripts/compare-coqdoc.mjs FOLDER, where FOLDER holds .v files');
  process.exit(2);
}

const totals = { words: [0, 0], headings: [0, 0], items: [0, 0] };
let compared = 0;
for (const name of names.sort()) {
  const file = path.resolve(folder, name);
  const reference = coqdocProse(file);
  if (reference === undefined) {
    console.log(`${name}: not compared, as coqdoc does not accept it`);
    continue;
  }
  compared++;
  const own = ownProse(file);
  const [theirs, ours, dashes] = [outline(reference), outline(own), dashesInDisplays(own)];
  for (const [kind, total] of Object.entries(totals)) {
    total[0] += theirs[kind].length;
    let before = [];
    for (const { removed, added, value } of diffArrays(theirs[kind], ours[kind])) {
      if (removed && kind === 'items' && value.length === 1 && dashes.includes(value[0])) {
        dashes.splice(dashes.indexOf(value[0]), 1);
        console.log(`${name}: coqdoc's item "${value[0]}" is a line of a preformatted display here`);
        continue;
      }
      if (removed) console.log(`${name}: lost ${kind} after "${before.join(' ')}": ${value.join(' | ')}`);
      if (removed) total[1] += value.length;
      else if (!added) before = value.slice(-4);
    }
  }
}
const figures = Object.entries(totals).map(([kind, [all, lost]]) => `${lost} of ${all} ${kind}`);
console.log(`${compared} of ${names.length} chapters compared. Lost: ${figures.join(', ')}.`);
process.exitCode = compared === 0 || Object.values(totals).some(([, lost]) => lost > 0) ? 1 : 0;
