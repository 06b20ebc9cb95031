// A user's program, written against commit fb3b53a. It prints what it relies on, as JSON.
// Usage: node program.mjs PATH_OF_THE_COMMAND
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { checkChapter, renderChapter } from 'rocqbook';

const command = (...args) => spawnSync(process.execPath, [process.argv[2], ...args], { encoding: 'utf8' });
const status = (...args) => command(...args).status;
const read = (file) => readFileSync(file, 'utf8');
const asSet = (names) => Object.fromEntries([...names].sort().map((name) => [name, true]));
const filesIn = (folder, pattern) =>
  asSet(readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name)));
const found = (text, pattern) => Array.from(text.matchAll(pattern), ([, part]) => part);

async function library() {
  execFileSync('coqc', ['-Q', 'lib', 'Lib', 'lib/Given.v']);
  const loadPaths = [{ flag: '-Q', directory: 'lib', logical: 'Lib' }];
  const uses = await checkChapter('Uses.v', { prover: 'auto', loadPaths });
  const wrong = await checkChapter('Wrong.v');
  const basics = await checkChapter('book/Basics.v');
  const rendered = {};
  for (const [name, options] of Object.entries({ plain: {}, safe: { safe: true }, body: { bodyOnly: true } })) {
    const { html, assets, warnings } = await renderChapter(basics, options);
    rendered[name] = {
      isWholePage: /^<!doctype html>/i.test(html),
      hasAuthorsScript: html.includes('<script>window.unsafe'),
      hasAssets: assets.length > 0 && assets.every(({ path, contents }) => path && contents instanceof Uint8Array),
      hasListOfWarnings: Array.isArray(warnings),
    };
  }
  return {
    uses: { ok: uses.ok, printed: uses.sentences[1].messages[0].text },
    wrong: { ok: wrong.ok, error: { ...wrong.error, text: wrong.error.text.includes('missing') } },
    noChapter: await checkChapter('book/own.css').catch(({ name }) => name),
    rendered,
  };
}

function commands() {
  const names = found(command('--help').stdout, /^ {2}([a-z]+) \[options\]/gm);
  const flagsOf = (name) => found(command(name, '--help').stdout, /^ {2}((?:-\w, )?--?[\w-]+)/gm);
  const limits = ['--timeout', '60', '--time-limit', '300', '--memory', '4096', '--sandbox', 'off', '--regrade'];
  return {
    flags: Object.fromEntries(names.map((name) => [name, asSet(flagsOf(name).flatMap((flag) => flag.split(', ')))])),
    statuses: {
      check: status('check', 'book', '--json', '--jobs', '1', '--prover', 'auto'),
      pasted: status('check', 'book', '--pasted'),
      loadPath: status('check', 'Uses.v', '-R', 'lib', 'Lib'),
      rejected: status('check', 'Wrong.v'),
      misused: status('check', '--no-such-flag'),
      build: status('build', 'book', '-o', 'site', '-j', '1'),
      fragments: status('build', 'book', '--output', 'fragments', '--body-only', '--safe', '--edition', 'student'),
      keepGoing: status('build', 'Wrong.v', '-k', '-o', 'kept'),
      convert: status('convert', 'book/Steps.md', 'Steps.ipynb', '--execute'),
      release: status('release', 'book', '-o', 'release'),
      grade: status('grade', 'book/Basics.v', 'submissions', '--reasons', '--gradescope', 'scope.json', ...limits),
      install: status('install', '--prefix', 'prefix'),
    },
    keptPage: existsSync('kept/Wrong.html'),
    executed: read('Steps.ipynb').includes('= 4'),
    released: filesIn('release', /\.(?:v|ipynb)$/),
    score: JSON.parse(read('scope.json')).tests.map(({ name, score, max_score }) => ({ name, score, max_score })),
    kernel: existsSync('prefix/share/jupyter/kernels/rocqbook/kernel.json'),
  };
}

function site() {
  const addresses = filesIn('site', /\.(?:html|v|ipynb)$/);
  const pages = Object.keys(addresses).filter((name) => name.endsWith('.html'));
  const anchorsOf = (page) => found(read(`site/${page}`), / id="([^"]+)"/g).filter((id) => !id.startsWith('rocqbook-'));
  const front = read('site/index.html');
  return {
    addresses,
    fragments: filesIn('fragments', /\.html$/),
    anchors: Object.fromEntries(pages.map((page) => [page, asSet(anchorsOf(page))])),
    settings: ['A Small Book', 'A. Teacher', 'Three short chapters.', 'lang="en-GB"', 'own.css'].filter((text) =>
      front.includes(text),
    ),
    leavesOutDraft: !existsSync('site/Draft.html'),
    complaints: command('build', 'book', '-o', 'site').stderr.match(/^.*(?:warning|error):.*$/gm) ?? [],
  };
}

console.log(JSON.stringify({ library: await library(), commands: commands(), site: site() }, null, 2));
