import path from 'node:path';
import { parseArgs } from 'node:util';
import { fail, ROOT } from '../setup/programs.mjs';

const USAGE = `usage: npm run class -- [OPTION…]

  --students N     how many work at once, from 1 to 999 (30)
  --course FOLDER  the teacher's book (notebooks)
  --chapter NAME   the chapter that they work through (the second)
  --think SECONDS  the mean pause before a cell in the last round (3)
  --prover PROVER  as for rocqbook
  --accounts       make a Unix account for each student, and remove it afterwards; needs the superuser`;

const OPTIONS = {
  students: { type: 'string', default: '30' },
  course: { type: 'string', default: path.join(ROOT, 'notebooks') },
  chapter: { type: 'string' },
  think: { type: 'string', default: '3' },
  prover: { type: 'string', default: process.env.ROCQBOOK_PROVER || 'auto' },
  accounts: { type: 'boolean' },
  help: { type: 'boolean' },
};

function parsed() {
  try {
    return parseArgs({ options: OPTIONS }).values;
  } catch (error) {
    return fail(`${error.message}\n${USAGE}`);
  }
}

export function readOptions() {
  const { students, course, think, prover, help, ...rest } = parsed();
  if (help) {
    console.log(USAGE);
    process.exit(0);
  }
  if (!/^[1-9]\d{0,2}$/.test(students)) fail(`--students takes a number from 1 to 999, not "${students}".`);
  if (!/^\d+(\.\d+)?$/.test(think)) fail(`--think takes a number of seconds, not "${think}".`);
  if (process.platform !== 'linux') fail('This needs Linux.');
  if (rest.accounts && process.getuid() !== 0) fail('Only the superuser can use --accounts.');
  // npm runs a script in the project's folder, whichever the user is in.
  const resolve = (name) => path.resolve(process.env.INIT_CWD ?? '.', name);
  return {
    ...rest,
    students: Number(students),
    think: Number(think),
    course: resolve(course),
    prover: ['auto', 'embedded'].includes(prover) ? prover : resolve(prover),
  };
}
