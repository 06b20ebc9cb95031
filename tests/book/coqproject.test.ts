import path from 'node:path';
import { findProject } from '../../book/project/project';
import { scratch } from '../support/scratch';

test('reads comments, quotes, options, variables and files', () => {
  const root = scratch({
    _RocqProject: `# -Q nowhere X
      -R "my src" Bk.Main  # the book
      -Q lib "" -I ml -arg -w -arg "-notation-overridden" -arg "-set 'Printing Width=40'"
      COQDOCFLAGS = "--utf8 -s" COQC=coqc -docroot x
      "my src/B.v" lib`,
    'my src/B.v': '',
    'lib/A.v': '',
  });
  expect(findProject(path.join(root, 'lib'))).toMatchObject({
    root,
    loadPaths: [
      { flag: '-Q', directory: path.join(root, 'lib'), logical: '' },
      { flag: '-R', directory: path.join(root, 'my src'), logical: 'Bk.Main' },
    ],
    args: ['-I', path.join(root, 'ml'), '-w', '-notation-overridden', '-set', 'Printing Width=40'],
    files: [path.join(root, 'my src/B.v'), path.join(root, 'lib')],
  });
});

test.each([
  ['\n-Q .', /:2:1: error: -Q lacks its logical name/],
  ['-Q . 1x', /:1:6: error: 1x is not a name/],
  ['-Q . X -arg "-w', /:1:13: error: This quote is never closed/],
  ['-type-in-type', /:1:1: error: -type-in-type is no option of a project/],
])('refuses %j', (text, message) => {
  expect(() => findProject(scratch({ _CoqProject: text }))).toThrow(message);
});
