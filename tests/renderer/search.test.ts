import { Finder } from '../../renderer/search/browser/find';
import { sectionsOf } from '../../renderer/search/sections';
import { drawProse } from '../support/drawing';

describe('sectionsOf', () => {
  const sections = (...bodies) => sectionsOf(drawProse(bodies, 'markdown').tree);

  test.each([
    'Before\n\n## On `n`*at*\n\n- x < y\n- z\\\n  w',
    '<p>Before</p><h2 id="on-nat">On <code>n<i>at</i></code></h2><ul><li>x &lt; y</li><li>z<br>w</li></ul>',
  ])('cuts %j at headings, and keeps words whole', (body) => {
    expect(sections(body)).toEqual([
      { anchor: '', heading: '', text: 'Before' },
      { anchor: 'on-nat', heading: 'On nat', text: 'x < y z w' },
    ]);
  });

  test.each([
    '<div hidden><h2 id="no">no</h2>no</div>',
    '<span style="display: none">no</span>',
    '<script>no</script><style>no</style><!-- no -->',
    '<math><annotation>no</annotation></math><span aria-hidden="true">no</span>',
  ])('leaves out %s', (html) => {
    expect(sections('one', html, 'two')).toEqual([{ anchor: '', heading: '', text: 'one two' }]);
  });
});

describe('Finder', () => {
  const names = ['add_comm', 'addition', 'Add', 'Nat.add', 'add', 'mul_add_distr', 'padded', 'BinTree', 'x ++ y'];
  const prose = {
    Apart: 'A proof is one thing, and strong tea by induction another.',
    Phrase: 'We give here, at some length and with all the care that it needs, a proof by induction.',
    Accents: 'Le théorème de Gödel.',
    Chinese: '我们用Coq的归纳法证明',
    Signs: 'Lists are joined by ++.',
    Sums: 'To add is easy.',
  };
  const finder = new Finder([
    {
      url: 'A.html',
      title: 'A',
      definitions: names.map((name) => ({ name, anchor: name, kind: 'Definition', statement: '' })),
      sections: Object.entries(prose).map(([heading, text]) => ({ anchor: heading, heading, text })),
    },
  ]);

  test.each([
    ['add', ['add', 'Nat.add', 'Add', 'add_comm', 'addition', 'Sums', 'mul_add_distr', 'padded']],
    ['comm', ['add_comm']],
    ['distr mul', ['mul_add_distr']],
    ['Book.A.add_comm', ['add_comm']],
    ['tree bin', ['BinTree']],
    ['++', ['x ++ y', 'Signs']],
    ['proof by induc', ['Phrase', 'Apart']],
    ['godel THEOREME', ['Accents']],
    ['归纳法', ['Chinese']],
    ['明', ['Chinese']],
    ['纳', ['Chinese']],
    ['coq', ['Chinese']],
    ['法归', []],
    ['constructor', []],
  ])('finds %s', (query, titles) => {
    expect(finder.find(query).map(({ title }) => title)).toEqual(titles);
  });
});
