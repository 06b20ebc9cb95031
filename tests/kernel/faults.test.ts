import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { ENDLESS, startKernel, until } from '../support/kernel';
import { childrenOf, isRunning } from '../support/processes';

let kernel;
beforeEach(async () => {
  kernel = await startKernel();
  await kernel.execute('Definition kept := 41. Goal kept + 1 = 42. simpl.');
});
afterEach(() => kernel.dispose());

const coq = () => childrenOf(kernel.child.pid)[0].pid;
const finishes = async () => expect((await kernel.execute('reflexivity. Qed.')).reply.status).toBe('ok');
async function startEndless() {
  const id = await kernel.send('execute_request', { code: ENDLESS });
  await until(() => existsSync(path.join(kernel.folder, 'started.out')));
  return id;
}

test.each([
  ['SIGKILL', 'was killed'],
  ['SIGTERM', 'stopped on SIGTERM'],
])('a Coq that gets %s fails its cell with the cause, and the next cell finds the state', async (signal, cause) => {
  const id = await startEndless();
  process.kill(coq(), signal);
  expect((await kernel.answer(id)).reply.evalue).toContain(cause);
  await finishes();
});

test('a Coq that is killed while idle costs no cell', async () => {
  const pid = coq();
  process.kill(pid, 'SIGKILL');
  await until(() => !isRunning(pid));
  await finishes();
});

test('a stack overflow fails its cell only', async () => {
  const { reply } = await kernel.execute('Eval cbv in Nat.pow 10 7.');
  expect(reply.evalue).toMatch(/stack overflow/i);
  await finishes();
});

test('running out of memory fails its cell only', async () => {
  execFileSync('prlimit', [`--pid=${coq()}`, '--data=400000000']);
  await kernel.execute('Inductive tree := Leaf | Node (left right : tree).');
  const full = '(fix full n := match n with O => Leaf | S m => Node (full m) (full m) end)';
  const { reply } = await kernel.execute(`Eval cbv in ${full} 40.`);
  expect(reply.evalue).toMatch(/memory/i);
  await finishes();
});

test('an interrupt at any moment harms no later cell', async () => {
  for (let wait = 0; wait < 12; wait++) {
    const id = await kernel.send('execute_request', { code: 'idtac. do 3000 idtac. idtac.' });
    await delay(wait);
    // Its reply says that the interrupt has been dealt with.
    await kernel.request('interrupt_request', {}, { channel: 'control' });
    await kernel.answer(id);
    // A signal to the whole group, as from a terminal, reaches an idle Coq too.
    process.kill(coq(), 'SIGINT');
    expect((await kernel.execute('idtac.')).reply.status).toBe('ok');
  }
  await finishes();
});

test('no Coq outlives a kernel that is killed', async () => {
  await startEndless();
  const pid = coq();
  kernel.child.kill('SIGKILL');
  await until(() => !isRunning(pid));
  expect(await kernel.exited).toEqual([null, 'SIGKILL']);
});
