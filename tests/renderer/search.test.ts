import { Finder } from '../../renderer/search/browser/find';
import { sectionsOf } from '../../renderer/search/sections';

describe('sectionsOf', () => {
  test('cuts prose at headings, and keeps words whole', () => {
    const body = '<p>Before</p><h2 id="a:b">On <code>n<i>at</i></code></h2><ul><li>x &lt; y</li><li>z<br>w</li></ul>';
    expect(sectionsOf(body)).toEqual([
      { anchor: '', heading: '', text: 'Before' },
      { anchor: 'a:b', heading: 'On nat', text: 'x < y z w' },
    ]);
  });

  test.each([
    '<div class="code"><pre>no<br><span class="goals">no</span></pre><div class="output">no</div></div>',
    '<div class="failure"><p>no</p></div>',
    '<div hidden><h2 id="no">no</h2>no</div>',
    '<span style="display: none">no</span>',
    '<script>no</script><style>no</style><!-- no -->',
    '<math><annotation>no</annotation></math><span aria-hidden="true">no</span>',
  ])('leaves out %s', (html) => {
    expect(sectionsOf(`<p>one</p>${html}<p>two</p>`)).toEqual([{ anchor: '', heading: '', text: 'one two' }]);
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
