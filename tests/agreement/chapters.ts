// Generates chapters in each format from blocks of code that are hard to cut into sentences.
import fc from 'fast-check';

const DOTTED =
  'Notation "[[ x . y ]]" := (x + y). Notation "\'lam\' x . b" := (S (x + b)) (at level 90, x at level 0).';

/** Each is a list of words. A `#` stands for a number that keeps names apart, and a `¦` for a place to cut a block. */
const SOUND = [
  'Definition a# := 1.',
  'Definition b# (n : nat) := ¦ n + 2.',
  'Inductive t# := ¦ | A# ¦ | B#.',
  'Lemma l# : True /\\ True. ¦ Proof. split. ¦ - exact I. - { exact I. } Qed.',
  'Goal True /\\ True. split. 2: { exact I. } ¦ ++ idtac "a. b (* c"; exact I. Qed.',
  'Goal True. Proof with auto. idtac... Qed.',
  'Goal True /\\ True. split. Undo. split. Restart. auto. Qed.',
  'Compute [[ 1 . 2 ]].',
  'Compute lam 1 . ¦ S 2.',
  'Definition c# := lam 1 .\nS 2.',
  'Check (1 (* a. b *) + 2).',
  'Check (* "*)" *) 1.',
  'Check (* (* é *) 😀 *) Nat.add.',
  'Record r# := { f# : nat }. Check fun x => x.(f#).',
  'Fail Check nope. Time Check 1.',
  '#[local] Definition é# := 0.',
  'Section S#. ¦ Variable v : nat. End S#.',
  'Goal True. idtac "Chars 0 - 3 [x] 0. secs". exact I. Qed.',
  'Goal True. idtac "one\ntwo". exact I. Qed.',
  'Set Printing Width 20. Check fun a b c : nat => a + b + c.',
  'Definition g# := 1. Reset g#.',
];
const DOUBTFUL = [
  'Theorem wrong# : 1 = 2. Proof. reflexivity. Qed.',
  'Check nope.',
  'Goal True. exact I. Qed.(* done *)',
  'Definition d# := 1.(* one *)',
  'Check 1.Check 2.',
  'Check 1',
  'Check 1..',
  'Goal True.',
  'Section Open#.',
  'Definition k# := 1. Back 1.',
  '(* open',
  '(* " *)',
  '(* over ¦ Check nope. *)',
  'Check 1. *)',
  'Require Import String. Goal length "a\nb" = 3. reflexivity. Qed.',
  'Require Import Program. Program Definition p# : {n | n = 1 + n} := _.',
  'Check\u00a01.',
];
const GAPS = [' ', '\n', '\n\n', '\t', ' (* c. *) ', '\n(** Prose "q". *)\n', ' (**) ', '\n(* (* a *) "b" *)\n'];

const piece = fc.oneof(
  { weight: 9, arbitrary: fc.constantFrom(...SOUND) },
  { weight: 1, arbitrary: fc.constantFrom(...DOUBTFUL) },
);
const indented = (code, first, rest = first.replace(/[^>]/g, ' ')) =>
  code
    .split('\n')
    .map((line, index) => (index === 0 ? first : rest) + line)
    .join('\n');
const fenced = (code, info = 'coq', marker = '```') => `${marker}${info}\n${code}\n${marker}`;

/** Ways to put code that must be run into Markdown. */
const CONTAINERS = [
  (code) => fenced(code),
  (code) => fenced(code, 'rocq', '~~~~'),
  (code) => fenced(code, '{coq}'),
  (code) => fenced(`:tags: [a]\n\n${code}`, '{code-cell} coq'),
  (code) => `1. Step\n\n${indented(fenced(code), '    ')}\n\n    Then.`,
  (code) => indented(fenced(code), '- '),
  (code) => indented(`Quoted:\n${fenced(code)}`, '> '),
  (code) => indented(indented(fenced(code), '1) '), '> '),
  (code) => `1. ${indented(fenced('make', 'sh'), '', '   ')}\n\n${fenced(code)}`,
  (code) => `<!--\n${fenced('Check hidden.')}\n-->\n\n${fenced(code)}`,
  (code) => `${fenced('Check shown.', 'coq ignore')}\n${fenced(code)}`,
  (code) => `${fenced(fenced('Check quoted.'), 'md', '````')}\n\n${fenced(code)}`,
];

const cell = (cell_type, source) => ({ cell_type, source, metadata: {}, ...(cell_type === 'code' && { outputs: [] }) });
const WRITERS = {
  '.v': (blocks) => blocks.join('\n\n(** Words. *)\n'),
  '.md': (blocks, choices) =>
    blocks.map((code, at) => CONTAINERS[choices[at % choices.length] % CONTAINERS.length](code)).join('\n\nWords.\n\n'),
  '.ipynb': (blocks) => {
    const cells = blocks.flatMap((code) => [cell('code', code), cell('markdown', 'Words.')]);
    return JSON.stringify({ nbformat: 4, nbformat_minor: 4, metadata: {}, cells });
  },
};

/** `code` is all that must reach Coq. `edited` is a `.v` file with the same words and other gaps, which may be unsound. */
export const chapters = fc
  .record({
    format: fc.constantFrom('.v', '.v', '.md', '.md', '.ipynb'),
    pieces: fc.array(piece, { minLength: 1, maxLength: 6 }),
    choices: fc.array(fc.nat(), { minLength: 12, maxLength: 12 }),
    lineEnd: fc.constantFrom('\n', '\n', '\r\n'),
    ending: fc.constantFrom('', '\n'),
  })
  .map(({ format, pieces, choices, lineEnd, ending }) => {
    const written = (gaps, shift) => {
      let count = shift;
      const choose = (options) => options[Math.abs(choices[count % 12] + count++) % options.length];
      const numbered = [DOTTED, ...pieces].map((text, at) => text.replace(/#(?!\[)/g, String(at)));
      const whole = numbered.reduce((all, text) => all + choose([...gaps, '¦', '¦', '¦']) + text);
      const cut = whole.replace(/ ¦ /g, () => choose([' ', ' ', '¦']));
      const blocks = cut.split('¦');
      return { code: blocks.join('\n'), text: (WRITERS[format](blocks, choices) + ending).replaceAll('\n', lineEnd) };
    };
    const edited = format === '.v' ? written([...GAPS.slice(0, -1), '(* glued *) '], 0).text : undefined;
    return { format, ...written(GAPS, 0), edited };
  });
