import { existsSync } from 'node:fs';
import path from 'node:path';
import { complete } from '../../kernel/notebook/assist/complete';
import { inspect } from '../../kernel/notebook/assist/inspect';
import { SYMBOLS } from '../../kernel/notebook/assist/symbols';
import { findEngine } from '../../prover/engines';
import { runText } from '../../prover/run';
import { scratch } from '../support/scratch';

const cwd = scratch();
let prover;
/** The notebook after its first cell, and at its end, inside a proof. */
let early, late;

beforeAll(async () => {
  const engine = await findEngine();
  prover = engine.start({ cwd, loadPaths: [], args: [] });
  const after = async (cell) => {
    for await (const step of runText(prover, cell)) expect(step.failure).toBeUndefined();
    return { prover, depth: prover.depth, goals: prover.goals, modules: () => engine.libraries() };
  };
  early = await after('Require Import List ZArith. Definition zebra_early := 1.');
  late = await after(`
    Definition zebra_late := 2.
    Definition αβ𝔸 := 3.
    Definition Graph := 4.
    Module Zoo. Definition keeper := 5. End Zoo.
    Ltac zap x := destruct x; auto.
    Tactic Notation "zigzag" ident(x) := induction x.
    Notation "a ==> b" := (implb a b) (at level 70).
    Notation "a <b> b" := (andb a b) (at level 70).
    Definition bit (b : bool) := if b then 1 else 0.
    Coercion bit : bool >-> nat.
    Goal forall n m : nat, n = m -> m = n. intros n m Hsame.`);
});
afterAll(() => prover.dispose());

/** `¦` marks the cursor, which is otherwise at the end. */
const place = (text): [string, number] => [text.replace('¦', ''), text.includes('¦') ? text.indexOf('¦') : text.length];
const completion = (text, context = late) => complete(...place(text), context);
const help = async (text, detail: 0 | 1 = 0, context = late) => (await inspect(...place(text), detail, context))?.text;

describe('complete', () => {
  test.each([
    ['Check zebra_', ['zebra_early', 'zebra_late']],
    ['Check Zoo.', ['Zoo.keeper']],
    ['Check keepe', ['Zoo.keeper']],
    ['Check αβ', ['αβ𝔸']],
    ['Check List.rev_invol', ['List.rev_involutive']],
    ['Theor', ['Theorem']],
    ['Check 1. Print Assum', ['Assumptions']],
    ['za', ['zap']],
    ['- zigz', ['zigzag']],
    ['rewrite Hsa', ['Hsame']],
    ['rewrite ', ['Hsame', 'm', 'n']],
    ['Require Import ListSe', ['ListSet']],
    ['From Coq Require Import Arith Lists.ListSe', ['Lists.ListSet']],
    ['From Coq.Arith Require Import ListDec', []],
    ['From Coq Re', ['Require']],
    ['Import Zoo', ['Zoo']],
    ['Import ListNo', ['ListNotations']],
    ['Definition unrun := 1. Check unru', ['unrun']],
    ['Check \\forall', ['∀']],
    ['Check \\fora', ['∀']],
    ['Check x \\in', ['∈']],
    ['Check x\\_1', ['₁']],
    ['(* \\alpha', ['α']],
    ['Check \\subs', ['\\subset', '\\subseteq', '\\subsetneq']],
    ['Check True /\\zebra_l', ['zebra_late']],
    ['(* zebra_', []],
    ['Check "zebra_', []],
    ['Check Nowhere.x', []],
  ])('%s', async (text, matches) => {
    expect((await completion(text)).matches).toEqual(matches);
  });

  test('replaces the name before the cursor, and labels each match', async () => {
    expect(await completion('(* 𝔸 *) apply Hsa¦ in H.')).toEqual({
      matches: ['Hsame'],
      start: 15,
      end: 18,
      types: ['hypothesis'],
    });
  });

  test('knows only the names of its own place in the notebook', async () => {
    expect((await completion('Check zebra_', early)).matches).toEqual(['zebra_early']);
    expect((await completion('Check ze', early)).matches).not.toContain('zebra_late');
    expect((await completion('za', early)).matches).toEqual([]);
  });

  test('offers a tactic only where one may stand, and before other names', async () => {
    expect((await completion('split; refl')).matches[0]).toBe('reflexivity');
    expect((await completion('Check refl')).matches).not.toContain('reflexivity');
  });

  test('puts names with fewer qualifiers first', async () => {
    const { matches } = await completion('Check add_comm');
    expect(matches.slice(0, 4)).toEqual(['N.add_comm', 'Nat.add_comm', 'Pos.add_comm', 'Z.add_comm']);
  });

  test('bounds a wide search, and keeps the unqualified names', async () => {
    const { matches } = await completion('Check a');
    expect(matches.length).toBeLessThanOrEqual(1000);
    expect(matches).toContain('app_assoc');
  });

  test('every symbol is reached by its own name', async () => {
    expect(SYMBOLS.size).toBeGreaterThan(200);
    for (const [name, symbol] of SYMBOLS) {
      expect(symbol).toMatch(/^\P{ASCII}+$/u);
      expect((await completion(name)).matches).toEqual([symbol]);
    }
  });
});

describe('inspect', () => {
  test.each([
    ['Check b¦it.', /bit : bool -> nat[^]*if b then 1 else 0/],
    ['Check (bit¦).', /bit : bool -> nat/],
    ['Check bit ', /bit : bool -> nat/],
    ['Check S', /Inductive nat/],
    ['Graph', /Graph = 4/],
    ['αβ𝔸', /= 3/],
    ['Zoo', /keeper/],
    ['apply Nat.add_comm.', /^Statement:\n.*n \+ m = m \+ n$/],
    ['rewrite Hsame', /^Hypothesis:\n {2}Hsame : n = m$/],
    ['exact m', /m : nat$/],
    ['zap', /^Tactic:\n {2}Ltac zap x := destruct x; auto$/],
    ['zigzag', /^Tactic:\n {2}zigzag ident$/],
    ['Check true <b¦> true.', /andb a b/],
    ['Check (1 ¦< 2)%Z.', /^Notation in Z_scope, used here:\n {2}x < y +:=/],
    ['Check true =¦=> false.', /every scope:\n {2}a ==> b +:= +implb a b$/],
    ['Check 1 ¦:: nil.', /list_scope:\n {2}x :: y +:= +cons x y$/],
    ['Check (1:¦:-1::nil)%Z.', /list_scope:\n {2}x :: y/],
    ['Check (1 ¦+ 2)%Z.', /^Notation in Z_scope, used here:\n {2}x \+ y +:= +Z.add x y/],
    ['Lemma l (x : Z) : Z.abs (x ¦* x) = x.', /^Notation in Z_scope, used here/],
    ['Check 7 mo¦d 2.', /^Notation in nat_scope, used here:\n.*modulo/],
    ['Check ¦(true :: 1 :: nil, 1 + true).', undefined],
    ['Check ¦(1 + true :: nil).', /1 \+ bit true[^]*@cons nat/],
    ['Check (1 + 2¦)%Z.', /: Z/],
    ['Lemma l (b : bool) : ¦(b + 0) = 1.', /bit b \+ 0/],
    ['nowhere', undefined],
    ['(* bi¦t *)', undefined],
    ['', undefined],
  ])('%s', async (text, expected) => {
    expect(await help(text)).toEqual(expected && expect.stringMatching(expected));
  });

  test.each([
    ['Definition f (b : bool) : nat := b¦.', /bit b/],
    ['#[local] Definition f := len¦gth (1 :: nil).', /@length nat/],
    ['Fixpoint f (k : nat) : nat := match k with 0 => tr¦ue | S j => f j end.', /0 => bit true/],
    ['Eval cbv in S tr¦ue.', /S \(bit true\)/],
    ['exact (S tr¦ue).', /S \(bit true\)/],
  ])('shows what is hidden at detail 1 alone: %s', async (text, expected) => {
    expect(await help(text, 1)).toMatch(expected);
    expect((await help(text, 0)) ?? '').not.toMatch(expected);
  });

  test('knows only the names of its own place in the notebook', async () => {
    expect(await help('zebra_early', 0, early)).toContain('= 1');
    expect(await help('zebra_late', 0, early)).toBeUndefined();
  });

  test('keeps text as text in HTML', async () => {
    const { html } = await inspect(...place('Check true ¦<b> true.'), 0, late);
    expect(html).toContain('&lt;b&gt;');
    expect(html).toContain('andb');
  });

  test('gives up on a term whose checking never ends', async () => {
    expect(await help('exact ¦(ltac:(do 2000000000 idtac; exact 1)).')).toBeUndefined();
  });
});

test("never runs a command of the user's, and leaves the state and the printing options alone", async () => {
  const spied = [];
  const query = (sentences, depth) => (spied.push(...sentences), prover.query(sentences, depth));
  const context = { ...late, prover: { depth: prover.depth, query } };
  for (const code of ['Check (1 ). Redirect "out" Check (1).', 'Check (1 .)', 'Check (x". Redirect "out" Check 1. "']) {
    for (let cursor = 0; cursor <= code.length; cursor++) await inspect(code, cursor, 1, context);
    await complete(code, code.length, context);
  }
  expect(spied.filter((sentence) => /\.\s/.test(sentence) && !sentence.includes('"'))).toEqual([]);
  expect(existsSync(path.join(cwd, 'out.out'))).toBe(false);
  expect([prover.depth, prover.goals]).toEqual([late.depth, late.goals]);
  expect((await prover.query('Check S true :: nil.')).messages[0].text).toMatch(/^S true :: nil/);
});
