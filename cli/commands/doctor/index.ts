import type { Command } from 'commander';
import { addProverOptions, type ProverFlags } from '../../options';
import { printable } from '../../report';
import type { Finding } from './checks';

const EXAMPLES = `
Examples:
  rocqbook doctor                    what the other commands would use here
  rocqbook doctor my-book            with the project file of that folder
  rocqbook doctor --prover embedded  try another prover

Exit status: 0 if the prover works, 2 if it does not.`;

const [STATE_WIDTH, TOPIC_WIDTH] = [9, 10];

function format(topic: string, { state, text, mend }: Finding): string {
  const lines = printable(mend ? `${text}\nRemedy: ${mend}` : text).split('\n');
  const indent = ' '.repeat(STATE_WIDTH + TOPIC_WIDTH);
  return state.padEnd(STATE_WIDTH) + topic.padEnd(TOPIC_WIDTH) + lines.join(`\n${indent}`);
}

export function addDoctor(program: Command): void {
  const command = program
    .command('doctor')
    .description('say which prover and Jupyter were found, and how to mend what is missing')
    .argument('[path]', 'the folder or file whose project to look at', '.')
    .addHelpText('after', EXAMPLES);
  addProverOptions(command).action(async (target: string, flags: ProverFlags) => {
    const { examine } = await import('./checks');
    for (const [topic, pending] of Object.entries(examine(target, flags))) {
      const finding = await pending;
      console.log(format(topic, finding));
      if (topic === 'Prover' && finding.state !== 'ok') process.exitCode = 2;
    }
  });
}
