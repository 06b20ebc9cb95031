import { existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { rocqbook } from '../support/programs';
import { scratch, write } from '../support/scratch';
import { contentsOf, filesOf, internalLinks } from '../support/site';

const build = (cwd, ...args) => rocqbook(['build', ...args], { cwd });
const read = (...parts) => readFileSync(path.join(...parts), 'utf8');
const contents = (cwd) =>
  Array.from(
    /<nav class="contents".*/s.exec(read(cwd, 'site/index.html'))[0].matchAll(/<li><a href="([^"#]*)\.html"/g),
    ([, name]) => name,
  );

test('chapters are ordered by rocqbook.toml, else by the project file, else by what they require', async () => {
  const cwd = scratch({ 'A.v': 'Require Z.', 'Z.v': '', 'Ch10.v': '', 'Ch9.v': '', 'ATest.v': '' });
  await build(cwd);
  expect(contents(cwd)).toEqual(['Z', 'A', 'ATest', 'Ch9', 'Ch10']);
  write(cwd, { _CoqProject: '-R . "" Ch10.v A.v', 'rocqbook.toml': 'exclude = ["*Test.v"]' });
  await build(cwd);
  expect(contents(cwd)).toEqual(['Ch10', 'A', 'Z', 'Ch9']);
  write(cwd, { 'Preface.md': '# Preface', 'rocqbook.toml': 'chapters = ["Preface.md", "Ch*.v", "A.v"]' });
  await build(cwd);
  expect(contents(cwd)).toEqual(['Preface', 'Ch10', 'Ch9', 'A']);
  expect(existsSync(path.join(cwd, 'site/Z.html'))).toBe(false);
  expect(read(cwd, 'site/Ch10.html')).toMatch(/href="Preface.html" rel="prev".*href="Ch9.html" rel="next"/);
});

describe('a book with settings', () => {
  let cwd, result;
  beforeAll(async () => {
    const outside = scratch({ 'secret.png': 'secret' });
    cwd = scratch({
      'rocqbook.toml': `title = "Sums <&> more"\nauthor = "The <b>class</b>"\nprose = "markdown"\ncss = ["my.css"]
        bibliography = "refs.bib"\ncolour = "red"\n[macros]\nNN = '\\mathbb{N}'`,
      'my.css': 'h1 { color: teal }',
      'refs.bib': '@book{key, author = {Euclid}, title = {Elements}, year = 1482}',
      'one/Same.v': `(** # First

    Some *words* on $\\NN$.

    ![dot](my%20dot.svg) ![no](${path.relative(path.dirname(outside), outside).replace(/^/, '../../')}/secret.png) ![no](link.png)

    <script>alert(1)</script> *)
Definition one := 1.`,
      'one/my dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      'two/Same.v':
        '(* rocqbook prose: coqdoc *)\n(** * Second\n\n See %\\cite{key}%. *)\nRequire one.Same. Check Same.one.',
      'two/Same.md': '# Third\n```coq\nCheck 3.\n```',
      'index.v': '(** # Front *)',
    });
    symlinkSync(path.join(outside, 'secret.png'), path.join(cwd, 'one/link.png'));
    result = await build(cwd);
  });

  test('keeps folders, and gives every chapter a page of its own', () => {
    expect(result.status).toBe(0);
    expect(filesOf(path.join(cwd, 'site')).filter((name) => name.endsWith('.html'))).toEqual(
      ['contents', 'definitions', 'index', 'one/Same', 'two/Same', 'two/Same.md'].map((name) => `${name}.html`),
    );
    expect(internalLinks(path.join(cwd, 'site'))).toMatchObject({ broken: [] });
  });

  test('uses its title, prose, macros, bibliography and styles', () => {
    expect(read(cwd, 'site/contents.html')).toContain(
      '<h1>Sums &lt;&amp;&gt; more</h1><p class="author">The &lt;b&gt;',
    );
    expect(read(cwd, 'site/one/Same.html')).toMatch(/<em>words<\/em> on <span class="katex"/);
    expect(read(cwd, 'site/one/Same.html')).toContain('href="../assets/book/my.css"');
    expect(read(cwd, 'site/two/Same.html')).toContain('Elements');
    expect(result.stderr).toContain('rocqbook.toml:6:1: warning: There is no setting colour');
  });

  test("copies the book's images, and no others", () => {
    expect(filesOf(path.join(cwd, 'site/assets/images'))).toEqual([expect.stringMatching(/-my dot\.svg$/)]);
    expect(result.stderr.match(/is missing, or outside the book/g)).toHaveLength(2);
  });

  test('offers each chapter as a .v file and as a notebook', () => {
    expect(read(cwd, 'site/downloads/one/Same.v')).toBe(read(cwd, 'one/Same.v'));
    expect(read(cwd, 'site/downloads/two/Same.md.v')).toContain('Check 3.');
    expect(JSON.parse(read(cwd, 'site/downloads/one/Same.ipynb')).cells.at(-1).source).toEqual([
      'Definition one := 1.',
    ]);
  });

  test("--safe drops the author's script, and --body-only gives fragments with their assets", async () => {
    expect(read(cwd, 'site/one/Same.html')).toContain('alert(1)');
    await build(cwd, '--safe', '--body-only', '-o', 'blog');
    expect(read(cwd, 'blog/one/Same.html')).toMatch(/^<div class="rocqbook">/);
    expect(read(cwd, 'blog/one/Same.html')).not.toContain('<script');
    expect(filesOf(path.join(cwd, 'blog'))).toEqual(
      expect.arrayContaining(['assets/rocqbook.css', 'assets/katex.css']),
    );
    expect(internalLinks(path.join(cwd, 'blog')).broken).toEqual([]);
  });
});

test('a rejected chapter leaves the site as it was, unless --keep-going puts the error in the page', async () => {
  const cwd = scratch({ 'A.v': 'Definition a := 1.', 'B.v': 'Require A. Check A.a.', 'C.v': 'Check 1.' });
  await build(cwd);
  const before = contentsOf(path.join(cwd, 'site'));
  write(cwd, { 'A.v': 'Check nowhere.\nDefinition a := 1.', 'D.ipynb': '{' });
  expect((await build(cwd)).status).toBe(1);
  expect(contentsOf(path.join(cwd, 'site'))).toEqual(before);
  expect((await build(cwd, '--keep-going')).status).toBe(1);
  expect(read(cwd, 'site/A.html')).toMatch(/nowhere was not found.*Not checked/s);
  expect(read(cwd, 'site/B.html')).toMatch(/Not checked.*because it requires A\.v/s);
  expect(read(cwd, 'site/C.html')).not.toContain('Not checked');
  expect(read(cwd, 'site/D.html')).toContain('This notebook is damaged');
  expect(internalLinks(path.join(cwd, 'site')).broken).toEqual([]);
});

test('-o . removes and replaces only what Rocqbook wrote', async () => {
  const cwd = scratch({ 'A.v': '', 'B.v': '', 'mine.html': 'mine', 'assets/mine.css': 'mine', 'index.html': 'mine' });
  expect(await build(cwd, '-o', '.')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('replace index.html'),
  });
  rmSync(path.join(cwd, 'index.html'));
  await build(cwd, '-o', '.');
  rmSync(path.join(cwd, 'B.v'));
  expect((await build(cwd, '-o', '.')).stdout).toContain('Built 1 chapter');
  const left = filesOf(cwd).filter((name) => /(^|\/)(mine|[AB])\.(html|css|v)$/.test(name) && !name.startsWith('.'));
  expect(left).toEqual(['A.html', 'A.v', 'assets/mine.css', 'downloads/A.v', 'mine.html']);
});

test('a chapter that is built by name leaves the pages of others', async () => {
  const cwd = scratch({ 'A.v': '', 'B.v': '' });
  await build(cwd, 'A.v', '--body-only');
  await build(cwd, 'B.v', '--body-only');
  expect(filesOf(path.join(cwd, 'site'))).toEqual(expect.arrayContaining(['A.html', 'B.html']));
});

test.each([
  ['title = "a"\nauthor = b', /rocqbook\.toml:2:10: error: This is not valid TOML/],
  ['# chapters\nchapters = "A.v"', /rocqbook\.toml:2:1: error: chapters must be a list/],
  ['chapters = ["A.v", "Gone.v"]', /rocqbook\.toml:1:21: error: There is no chapter Gone\.v/],
  ['css = ["gone.css"]', /rocqbook\.toml:1:9: error: There is no file gone\.css/],
])('the settings %j are refused', async (text, message) => {
  const { status, stderr } = await build(scratch({ 'A.v': '', 'rocqbook.toml': text }));
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});
