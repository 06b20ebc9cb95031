// Elpi's quotations hide dots, quotes and comments from Coq. `npm run test:versions` runs this where Elpi is installed.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { coqcRanges, timedRanges } from '../support/oracle';
import { rocqbook } from '../support/programs';
import { scratch, write } from '../support/scratch';

const EXAMPLES = '/usr/share/doc/libcoq-elpi/examples';
const HEAD = 'From elpi Require Import elpi.\nElpi Command own.\n';

async function printed(cwd) {
  const { stdout, stderr } = await rocqbook(['check', '--json'], { cwd });
  const [{ ok, sentences }] = JSON.parse(stdout).files;
  return ok
    ? sentences
        .at(-1)
        .messages.map(({ text }) => text)
        .join('\n')
    : stderr;
}

test.each([
  ['Elpi Accumulate lp:{{\n  main _ :- coq.say "hello".\n}}.\nElpi own.', /^hello$/m],
  ['Elpi Query lp:{{\n  N is 1 + 2 % Was once larger. + 40\n  , coq.say N\n}}.', /^3$/m],
  ['Elpi Query lp:{{\n  N is 1 + 2 % A lone " (** and *) more. + 40\n  , coq.say N\n}}.', /^3$/m],
])('%j', async (code, answer) => {
  expect(await printed(scratch({ 'A.v': HEAD + code }))).toMatch(answer);
});

test('a file that a program opens by a computed name is there, and in the key', async () => {
  const cwd = scratch({
    'A.v': `${HEAD}Elpi Query lp:{{ F is "da" ^ "ta", open_in F S, input_line S L, coq.say L }}.`,
  });
  for (const line of ['first', 'second']) {
    write(cwd, { data: `${line}\n` });
    expect(await printed(cwd)).toMatch(new RegExp(`^${line}$`, 'm'));
  }
});

test.each(readdirSync(EXAMPLES).filter((name) => name.endsWith('.v')))(
  '%s has the verdict and the sentences of coqc',
  async (name) => {
    const cwd = scratch({ [name]: readFileSync(path.join(EXAMPLES, name)) });
    const [{ ok, sentences }] = JSON.parse((await rocqbook(['check', '--json'], { cwd })).stdout).files;
    expect(ok ? timedRanges(sentences) : undefined).toEqual(await coqcRanges([name], cwd).catch(() => undefined));
  },
);
