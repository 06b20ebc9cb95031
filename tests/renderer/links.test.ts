import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { DomUtils, parseDocument } from 'htmlparser2';
import { parseGlob, terminalsOf } from '../../renderer/links/glob';
import { indexBody } from '../../renderer/links/index-page';
import { libraryLinker } from '../../renderer/links/libraries';
import { Statement } from '../../renderer/links/statement';
import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';
import { internalLinks } from '../support/site';

const { getElementsByTagName, textContent } = DomUtils;

describe('a .glob file', () => {
  test('counts bytes, and may hold lines of unknown shapes', () => {
    const source = '(* é𝔸 *) Definition α := O.';
    const lines = ['DIGEST 0', 'FBook.A', 'def 24:25 <> α', 'new shape', 'R30:30 Coq.Init.Datatypes <> O constr'];
    const { library, definitions, references } = parseGlob(lines.join('\r\n'), source);
    expect(library).toBe('Book.A');
    expect([...definitions, ...references].map(({ start, end }) => source.slice(start, end))).toEqual(['α', 'O']);
  });

  test("spells a notation's symbols", () => {
    expect(terminalsOf(":::'if'_x_'then'_x")).toEqual(['if', 'then']);
  });
});

describe('a link into a library', () => {
  const reference = (library, name, kind = 'def') => ({ start: 0, end: 0, library, path: '', name, kind });
  const docs = 'https://rocq-prover.org/doc';
  const plus = "::nat_scope:x_'+'_x";

  test.each([
    ['8.16.1', reference('Coq.Lists.List', 'rev'), `${docs}/v8.16/stdlib/Coq.Lists.List.html#rev`],
    ['8.16.1', reference('Coq.Lists.List', '', 'lib'), `${docs}/v8.16/stdlib/Coq.Lists.List.html`],
    ['8.20.0', reference('Coq.A', 'nat_ind', 'scheme'), `${docs}/v8.20/stdlib/Coq.A.html#nat`],
    ['9.0.1', reference('Stdlib.A', 'b'), `${docs}/v9.0/stdlib/Stdlib.A.html#b`],
    [
      '9.0.1',
      reference('Corelib.A', plus, 'not'),
      `${docs}/v9.0/corelib/Corelib.A.html#${createHash('md5').update(plus).digest('hex')}`,
    ],
    ['8.16.1', reference('Coquelicot.A', 'b'), undefined],
  ])('follows the version of the prover, %s', (prover, to, url) => {
    expect(libraryLinker(prover)(to)).toBe(url);
  });

  test('follows the longest prefix that the book names', () => {
    const link = libraryLinker('8.16.1', { A: 'https://a.example', 'A.B': 'https://b.example/' });
    expect(link(reference('A.B.C', 'd'))).toBe('https://b.example/A.B.C.html#d');
    expect(link(reference('A.BC', 'd'))).toBe('https://a.example/A.BC.html#d');
  });
});

describe('a statement', () => {
  test('loses the indentation of its sentence, and a proof term', () => {
    const statement = new Statement('Example a :\n    let x := 1 in x = 1 := eq_refl.', 2);
    expect(statement.withoutBody()).toBe('Example a :\n  let x := 1 in x = 1');
  });

  test('of a long type is cut, and a constructor shows only its own clause', () => {
    const text = `Inductive t :=\n${Array.from({ length: 60 }, (_, at) => `  | c${at} : t`).join('\n')}.`;
    const statement = new Statement(text, 0);
    expect(statement.whole()).toMatch(/c14 : t …$/);
    const clause = { start: text.indexOf('c40'), end: text.indexOf('c41') };
    expect(statement.member(clause)).toBe('Inductive t := …\n  c40 : t');
  });
});

test('the index groups by letter, sorts numbers by value, and keeps text as text', () => {
  const names = ['"x <b> y"', 'M.a10', 'a2', 'été', '和'];
  const definitions = names.map((name) => ({ name, anchor: 'x', kind: 'lemma', statement: '' }));
  const indexEntries = ['i1', 'i2'].map((id) => ({ term: 'Zorn <i>', id }));
  const page = parseDocument(indexBody([{ url: 'A.html', title: '<T>', definitions, indexEntries }]));
  expect(getElementsByTagName('h2', page).map(textContent)).toEqual(['A', 'E', 'Z', 'Other', 'Notations']);
  expect(getElementsByTagName('li', page).map(textContent)).toEqual([
    'a2 lemma · <T>',
    'a10 lemma in M · <T>',
    'été lemma · <T>',
    'Zorn <i> <T>, (2)',
    '和 lemma · <T>',
    'x <b> y lemma · <T>',
  ]);
});

describe('a book that Coq has compiled', () => {
  const folder = scratch({
    _CoqProject: '-Q . Book\n',
    'rocqbook.toml': 'exclude = ["Left.v"]\n',
    'Left.v': 'Definition left_out := 0.\n',
    'Base.v': `(** Prose with é and 𝔸 comes first. *)
Fixpoint double n := match n with O => O | S m => S (S (double m)) end.
Notation "x +++ y" := (double x + y) (at level 50).
Record point := at_ { abscissa : nat }.
Lemma later : double 1 = 2. Admitted.
Lemma twice : False. Abort.
Lemma twice : True. Proof. exact I. Qed.
Fail Definition refused := nowhere.
(* begin hide *)
Definition unseen := 1.
(* end hide *)
`,
    'Scopes.v': `Definition x := 0.
Module M. Definition x := 1. Check x. End M.
Check x. Check M.x.
Module N. Import M. Check x. End N.
Check x.
Check fun x : nat => x.
Import M. Check x.
`,
    'part/Use.v': `From Book Require Import Base Left.
Check 1 +++ (* + *) 2.
Check abscissa. Check at_. Check later. Check twice. Check unseen. Check left_out.
Check Nat.pred.
`,
    'Broken.v': 'Definition before := 0.\nDefinition rejected := nowhere.\nDefinition after := 0.\n',
  });
  const site = path.join(folder, 'site');
  const read = (name) => readFileSync(path.join(site, name), 'utf8');
  const linksOf = (name) =>
    getElementsByTagName('pre', parseDocument(read(name)))
      .flatMap((code) => getElementsByTagName('a', code))
      .map((link) => [textContent(link), link.attribs.href]);
  function kindsOf(name) {
    const currentScript = { statements: [] };
    runInNewContext(read(`assets/statements/${name}.js`), { document: { currentScript } });
    return Object.fromEntries(currentScript.statements.map(([anchor, [kind]]) => [anchor, kind]));
  }

  beforeAll(async () => {
    const built = await rocqbook(['build', '--keep-going'], { cwd: folder });
    expect(built).toMatchObject({ status: 1, stderr: expect.stringContaining('did not accept 1 of 4') });
  });

  test('links across chapters and into the standard library, but not to what no page shows', () => {
    expect(linksOf('part/Use.html')).toEqual([
      ['Base', '../Base.html'],
      ['+++', expect.stringMatching(/^\.\.\/Base\.html#not:\w{8}$/)],
      ['abscissa', '../Base.html#def:abscissa'],
      ['at_', '../Base.html#def:at_'],
      ['later', '../Base.html#def:later'],
      ['twice', '../Base.html#def:twice'],
      ['Nat.pred', expect.stringMatching(/^https:\/\/rocq-prover\.org\/.*\.Init\.Nat\.html#pred$/)],
    ]);
  });

  test('tells namesakes apart, and leaves bound variables alone', () => {
    const targets = linksOf('Scopes.html').flatMap(([text, href]) => (text.endsWith('x') ? href : []));
    expect(targets).toEqual(['#def:M.x', '#def:x', '#def:M.x', '#def:M.x', '#def:x', '#def:M.x']);
    expect(linksOf('Base.html').filter(([text]) => text === 'double')).toEqual(
      Array(3).fill(['double', '#def:double']),
    );
  });

  test('lists only what Coq accepted and the page shows, and says what is not proved', () => {
    expect(Object.entries(kindsOf('Base'))).toEqual([
      ['def:double', 'fixpoint'],
      [expect.stringMatching(/^not:/), 'notation'],
      ['def:point', 'record'],
      ['def:at_', 'constructor'],
      ['def:abscissa', 'field'],
      ['def:later', 'lemma, not proved'],
      ['def:twice-2', 'lemma, abandoned'],
      ['def:twice', 'lemma'],
    ]);
    expect(kindsOf('Broken')).toEqual({ 'def:before': 'definition' });
  });

  test('has no broken link', () => {
    const { count, broken } = internalLinks(site);
    expect(broken).toEqual([]);
    expect(count).toBeGreaterThan(50);
  });
});
