import { readFileSync } from 'node:fs';
import path from 'node:path';
import { findEngine } from '../../prover/engines';
import { runText } from '../../prover/run';
import { rocqbook, run } from '../support/programs';
import { scratch, write } from '../support/scratch';

let prover;
beforeAll(async () => (prover = (await findEngine()).start({ cwd: scratch(), loadPaths: [], args: [] })));
afterAll(() => prover.dispose());

async function lastStep(text) {
  await prover.retract(0);
  let last;
  for await (const step of runText(prover, text)) last = step;
  return last;
}

test.each([
  ['Check\u00a01.', 'a no-break space (U+00A0)', '\u00a0'],
  ['Check 1.\u00a0', 'a no-break space (U+00A0)', '\u00a0'],
  ['Goal True. idtac “hi”.', 'a curly quote (U+201C)', '“'],
  ['Check (fun n’ : nat => 1).', 'a curly quote (U+2019)', '’'],
  ['Check (* “ *) 1 – 2.', 'an en dash (U+2013)', '–'],
  ['Check 1。', 'an ideographic full stop (U+3002)', '。'],
])('%j names the character, and points at it', async (text, name, character) => {
  const { failure } = await lastStep(text);
  expect(failure.text).toContain(name);
  expect(text.slice(failure.range.start, failure.range.end)).toBe(character);
});

test('a no-break space that Coq accepts gets a warning, but not in a comment', async () => {
  expect((await lastStep('Definition a\u00a0:= 1.')).messages[0].text).toContain('U+00A0');
  expect((await lastStep('Definition a (*\u00a0*) := 1.')).messages).toEqual([]);
});

test.each([
  ['Goal 1 <= 2. omega.', 'Write lia'],
  ['Require Import Omega.', 'Require Lia'],
  ['SearchAbout nat.', 'Write Search'],
  ['Implicit Arguments nil [A].', 'write Arguments f {A}'],
  ['Arguments Scope S [nat_scope].', 'Write Arguments f x%scope'],
  ['Goal 1 <= 2. lia.', 'Require Import Lia'],
  ['Require Import Nowhere.', 'name its folder in _CoqProject'],
  ['From Nowhere Require Import A.', 'install it for this Coq'],
  ['Definition a := 1\n\nDefinition b := 2.', 'A dot may be missing after “1”, before Definition'],
  ['Goal True.\nProof.\n  trivial\nQed.', 'A dot may be missing after “trivial”, before Qed'],
])('%j says what to do', async (text, hint) => {
  expect((await lastStep(text)).failure.text).toContain(hint);
});

test.each(['Check nowhere.', '#[local]\nDefinition a := nowhere.', 'Check (true + (* “ *) 1).'])(
  '%j gets no hint',
  async (text) => {
    expect((await lastStep(text)).failure.text).not.toContain('Hint');
  },
);

test("another Coq's .vo is named with a remedy, and is passed over beside its source", async () => {
  const cwd = scratch({ 'Old.v': 'Definition a := 1.', 'A.v': 'Require Old.' });
  await run('coqc', ['Old.v'], { cwd });
  const stale = readFileSync(path.join(cwd, 'Old.vo'));
  stale.writeInt32BE(81300, 4);
  write(cwd, { 'Old.vo': stale });
  expect(await rocqbook(['check'], { cwd })).toMatchObject({ status: 0 });
  const { status, stderr } = await rocqbook(['check'], { cwd: scratch({ 'Old.vo': stale, 'A.v': 'Require Old.' }) });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/A\.v:1:\d+: error:[^]*Old\.vo[^]*Compile its library again/),
  ]);
});

test('columns count characters after CJK text and emoji, and a string points at its opening', async () => {
  const cwd = scratch({
    'A.v': '(* 定理 😀 *) Check (* 😀 *) nowhere.',
    'B.v': 'Check 1.\n(* 😀 *) Check "open.\nCheck 2.',
  });
  const { stderr } = await rocqbook(['check'], { cwd });
  expect(stderr).toContain('A.v:1:26: error: The reference nowhere');
  expect(stderr).toContain('B.v:2:15: error: This string is never closed');
});
