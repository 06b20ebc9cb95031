import { run } from './programs';

/** The byte range of each sentence by `coqc -time`, once each and in order. `args` end with the file. */
export async function coqcRanges(args, cwd) {
  const { status, stdout, stderr } = await run('coqc', ['-q', '-time', ...args], {
    cwd,
    env: { OCAMLRUNPARAM: 's=1M,o=400' },
  });
  if (status !== 0) throw new Error(`coqc ${args.join(' ')}: ${stderr}`);
  const ranges = new Map(
    Array.from(stdout.matchAll(/^Chars (\d+) - (\d+) \[.* secs \(/gm), ([, start, end]) => [+start, +end]),
  );
  return [...ranges].sort(([a], [b]) => a - b);
}

/** The ranges that `coqc -time` should print for a record's sentences. It leaves out the commands that go back. */
export const timedRanges = (sentences) =>
  sentences.filter(({ text }) => !/^(Undo|Restart|Reset|Abort All)\b/.test(text)).map(({ start, end }) => [start, end]);
