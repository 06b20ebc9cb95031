// `npm start`: from a fresh clone to the sample course as a site. Further arguments go to `rocqbook build`.
import { build, ensurePackages } from './setup/node.mjs';
import { run } from './setup/programs.mjs';

const args = process.argv.slice(2);

ensurePackages();
build();
process.exitCode = run(process.execPath, [
  'dist/cli/main.js',
  'build',
  'notebooks',
  '-o',
  'site',
  '--edition',
  'student',
  ...args,
]);
