import fc from 'fast-check';
import { tokenize } from '../../coq/lexer';
import { commandOf, commandWords, isQuery, splitSentences } from '../../coq/sentences';
import { Offsets } from '../../text/offsets';
import { coqcRanges } from '../support/oracle';
import { scratch } from '../support/scratch';
import { seeded } from '../support/seeds';

const split = (text) => splitSentences(text).map(({ start, end }) => text.slice(start, end));

test.each([
  ['nested comments', ['Check (* a. (* b. *) c. *) 1.', 'Check 2.']],
  ['a comment end inside a string inside a comment', ['Check (* "*). " *) 1.', 'Check 2.']],
  ['strings', ['Check "a. ""b"". (* c".', 'Check 2.']],
  ['two dots', ['Notation "[ x ; .. ; y ]" := (cons x .. (cons y nil) ..).', 'Check 2.']],
  ['three dots', ['split...', 'auto.']],
  ['qualified names, projections and decimals', ['Check Nat.add p.(x) p.1 1.5.', 'Check 2.']],
  ['bullets', ['-', '+', '**', 'auto.', '---', 'auto.']],
  ['braces and selectors', ['{', 'auto.', '}', '2: {', '}', '[x]: {', '}', '1-2, 4: auto.', 'all: auto.']],
  ['braces inside a sentence', ['Check {x | x = 1}.', 'Record r := { a : nat }.']],
  ['attributes', ['#[deprecated(since="1. 0")] Definition α := 1.', 'Check α.']],
])('splits %s', (_, sentences) => {
  expect(split(sentences.join(' '))).toEqual(sentences);
});

test.each([
  ['Check 1. (* a (* b *)', { what: 'comment', at: 9 }],
  ['Check 1. (* a " *)', { what: 'string', at: 14 }],
  ['Check "a. ', { what: 'string', at: 6 }],
  ['Check 1. Check 2', { what: 'sentence', at: 9 }],
])('tells what %j leaves open', (text, unclosed) => {
  expect(splitSentences(text).at(-1).unclosed).toEqual(unclosed);
});

test('finds the command behind attributes and prefixes', () => {
  expect(commandWords('#[local] Time Timeout 3 Definition x := 1.')[0]).toBe('Definition');
  expect(['Time Check 1.', 'Fail Definition x := y.', 'Definition x := 1.'].map(isQuery)).toEqual([true, true, false]);
});

const scraps = [
  '(*',
  '*)',
  '"',
  '.',
  '..',
  ' ',
  '\n',
  '\r',
  '{',
  '}',
  '-',
  '*',
  '(',
  'x',
  '1',
  ':',
  'é',
  '😀',
  '\ud800',
];
const anyText = fc.oneof(
  fc.array(fc.constantFrom(...scraps), { maxLength: 60 }).map((parts) => parts.join('')),
  fc.string({ unit: 'binary' }),
);

test('the tokens of any text are that text, and its sentences hold all but comments and blanks', () => {
  const property = fc.property(anyText, (text) => {
    const tokens = [...tokenize(text)];
    expect(tokens.map(({ start, end }) => text.slice(start, end)).join('')).toBe(text);
    let at = 0;
    for (const { start, end } of [...splitSentences(text), { start: text.length, end: Infinity }]) {
      expect(start).toBeGreaterThanOrEqual(at);
      expect(end).toBeGreaterThan(start);
      const skipped = [...tokenize(text.slice(at, start))];
      expect(skipped.filter(({ kind, unclosed }) => unclosed || !['space', 'comment'].includes(kind))).toEqual([]);
      at = end;
    }
  });
  fc.assert(property, seeded(2000));
});

test('generated programs split where coqc splits them', async () => {
  const comment = fc.constantFrom('(* a. *)', '(* (* b. *) . *)', '(* "*). " *)', '(** é. { *)', '(***)');
  const gap = fc.array(fc.oneof(fc.constantFrom(' ', '\n', '\t', '\r\n'), comment), { maxLength: 3 });
  const term = fc.constantFrom(
    ...['Nat.add 1 2', '"a. ""b"" (* ∀"%string', '1.5%Q', '(mk 1).(px)', '{x : nat | x = 1}', "fun α' : nat => α'"],
    ...['[[ 1 ; 2 ]]', '1 .+ 2', '0x1f'],
  );
  const check = fc
    .tuple(fc.constantFrom('Check', 'Time Check'), comment, term)
    .map(([c, m, t]) => [`${c} ${m} (${t}).`]);
  const steps = fc.constantFrom(
    ['split.', '-', 'exact I.', '-', '{', 'exact I.', '}'],
    ['split.', '**', '+', 'exact I.', '**', 'exact I.'],
    ['split.', '2 : {', 'exact I.', '}', '1:{', 'exact I.', '}'],
    ['refine (conj ?[a] ?[b]).', '[b]: {', 'exact I.', '}', 'all: exact I.'],
    ['split...'],
  );
  const proof = steps.map((body) => ['Goal True /\\ True.', 'Proof with auto.', ...body, 'Qed.']);
  const piece = fc
    .tuple(fc.oneof(check, proof), gap)
    .map(([all, parts]) => all.map((one) => `${one} ${parts.join('')}`));
  const { seed, numRuns } = seeded(300);
  const text = [
    'Require Import String QArith. Close Scope Q_scope. Record point := mk { px : nat }.\n',
    'Notation "[[ x ; .. ; y ]]" := (cons x .. (cons y nil) ..). Notation "a .+ b" := (a + b) (at level 50).\n',
    ...fc.sample(piece, { seed, numRuns: Math.min(numRuns, 5000) }).flat(),
  ].join('');
  const offsets = new Offsets(text);
  const ranges = splitSentences(text).map(({ start, end }) => [offsets.toByte(start), offsets.toByte(end)]);
  expect(ranges).toEqual(await coqcRanges(['A.v'], scratch({ 'A.v': text })));
});

test("a command ends at the lexer's first stop", () => {
  const pieces = fc.constantFrom('.', '..', ' ', '\n', 'a', '1', '"', '(*', '*)', '(', '*', 'é', '{');
  const property = fc.property(fc.array(pieces, { maxLength: 14 }), (rest) => {
    const text = `Check ${rest.join('')}`;
    const [first] = splitSentences(text);
    const stop = [...tokenize(text)].find(({ kind }) => kind === 'stop');
    expect(first.unclosed ? undefined : first.end).toBe(stop?.end);
  });
  fc.assert(property, seeded(2000));
});

test("a sentence's command is the first of its command words", () => {
  const unit = fc.constantFrom('Check', 'Time', 'Timeout', 'Local', '#[a]', ' ', ' ', '.', '2', "'", 'é', '(* *)', 'x');
  const property = fc.property(fc.string({ unit }), (text) => commandOf(text) === (commandWords(text)[0] ?? ''));
  fc.assert(property, seeded(2000));
});
