import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';

const cwd = scratch({
  'Fresh.v': 'Compute 1 + 1. (* ==> 2 *)\n',
  'Sums.v': 'Compute 2 + 2.\r\n(* ==> 5 *)\r\nCheck 1. (* ==> 1 : nat *)\r\n',
});
const check = (...args) => rocqbook(['check', ...args], { cwd });

test('--pasted places and diffs each stale paste, and exits with 1', async () => {
  const { status, stdout, stderr } = await check('--pasted');
  expect(stderr).toMatch(/^Sums\.v:2:1: error: This pasted output .*\n.*\n.*\n {2}- 5\n {4}~\n {2}\+ 4\n {4}~\n/);
  expect(stdout).toContain('3 pasted answers: 2 matching, 1 differing.');
  expect(status).toBe(1);
});

test('stale pastes fail nothing unless asked for, and matching ones never', async () => {
  expect(await check('Sums.v')).toMatchObject({ status: 0, stderr: '' });
  expect(await check('--pasted', 'Fresh.v')).toMatchObject({ status: 0, stderr: '' });
});

test('--json gains a field', async () => {
  const { status, stdout } = await check('--pasted', '--json');
  const stale = { path: 'Sums.v', line: 2, column: 1, sentence: 'Compute 2 + 2.', pasted: '5', answer: '= 4\n: nat' };
  expect([status, JSON.parse(stdout).pasted]).toMatchObject([1, { matching: 2, differing: [stale] }]);
});
