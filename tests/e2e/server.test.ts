import { existsSync } from 'node:fs';
import path from 'node:path';
import { KernelManager, ServerConnection } from '@jupyterlab/services';
import { startJupyter } from '../support/jupyter';
import { ENDLESS, until } from '../support/kernel';

describe.each([
  ['installed', {}],
  ['embedded', { PATH: '', COQBIN: '', ROCQBOOK_PROVER: '' }],
])('with the %s Coq', (which, variables) => {
  let jupyter, kernels, kernel;
  /** What a front end would show under each cell, and which cell each display belongs to. */
  const screen = new Map();
  const displays = new Map();
  let deletedCells = [];

  beforeAll(async () => {
    // The client reports each connection on the console.
    for (const level of ['debug', 'warn'] as const) jest.spyOn(console, level).mockImplementation(() => {});
    jupyter = await startJupyter('server', {}, variables);
    const { url, token } = jupyter;
    const serverSettings = ServerConnection.makeSettings({
      baseUrl: url,
      wsUrl: url.replace('http', 'ws'),
      token,
      appendToken: true,
    });
    kernels = new KernelManager({ serverSettings });
    await kernels.ready;
    kernel = await kernels.startNew({ name: 'rocqbook' });
    await kernel.info;
  });

  afterAll(async () => {
    await kernel?.shutdown();
    kernels?.dispose();
    await jupyter?.dispose();
  });

  // Deleting every cell gives the next test an empty notebook.
  beforeEach(async () => {
    deletedCells = [...screen.keys()];
    await run(undefined, '');
    screen.clear();
  });

  async function run(cellId, code) {
    const future = kernel.requestExecute({ code }, false, { ...(cellId && { cellId }), deletedCells });
    const outputs = [];
    screen.set(cellId, outputs);
    future.onIOPub = ({ header, content }) => {
      const text = content.data?.['text/plain'] ?? content.traceback?.join('\n');
      const id = content.transient?.display_id;
      if (header.msg_type === 'update_display_data') displays.get(id).text = text;
      else if (text !== undefined) outputs.push({ text });
      if (id && header.msg_type === 'display_data') displays.set(id, outputs.at(-1));
    };
    const { content } = await future.done;
    deletedCells = [];
    return { ...content, text: under(cellId) };
  }

  const under = (id) =>
    screen
      .get(id)
      .map(({ text }) => text)
      .join('\n');
  const defined = async (name) => (await run(undefined, `Check ${name}.`)).status === 'ok';

  async function threeCells() {
    await run('a', 'Definition a := 1.');
    const second = await run('b', 'Definition b := a + 1.');
    expect((await run('c', 'Definition c := b + 1. Compute c.')).text).toContain('= 3');
    return second;
  }

  test('the banner names the prover', async () => {
    expect((await kernel.info).banner.includes('embedded')).toBe(which === 'embedded');
  });

  test('1: a new cell, or one without an id, runs at the end', async () => {
    await threeCells();
    await run(undefined, 'Definition d := c + 1.');
    expect((await run('e', 'Compute d.')).text).toContain('= 4');
    expect((await run(undefined, 'Definition d := 0.')).evalue).toContain('already exists');
  });

  test('2: an edit retracts the later cells and marks them stale', async () => {
    await threeCells();
    expect((await run('b', 'Definition b := 10.')).status).toBe('ok');
    expect(under('a')).not.toContain('Stale');
    await until(() => /^Stale.*= 3/s.test(under('c')));
    expect([await defined('b'), await defined('c')]).toEqual([true, false]);
  });

  test('3: a retracted cell first replays those before it', async () => {
    const { execution_count } = await threeCells();
    await run('a', 'Definition a := 5.');
    await until(() => under('b').includes('Stale'));
    const { text } = await run('c', 'Definition c := b + 1. Compute c.');
    expect(text.split('\n')[0]).toBe(`Replayed 1 earlier cell first: [${execution_count}].`);
    expect(text).toContain('= 7');
    await until(() => under('b') === '✓ Accepted');
  });

  test('3: a replay that fails names its cell', async () => {
    const { execution_count } = await threeCells();
    await run('a', 'Definition a := true.');
    const { status, evalue } = await run('c', 'Definition c := b + 1.');
    expect(status).toBe('error');
    expect(evalue).toContain(`Cell [${execution_count}] must run before this one, but now fails`);
    await run('b', 'Definition b := 0.');
    expect((await run('c', 'Definition c := b + 1. Compute c.')).text).toContain('= 1');
  });

  test('4: an unchanged cell and an edited query retract nothing', async () => {
    await run('a', 'Definition a := 1. Compute a.');
    await run('q', 'Check a.');
    await run('b', 'Definition b := 2.');
    expect((await run('a', 'Definition a := 1. Compute a.')).text).toContain('= 1');
    expect((await run('q', 'Compute a + 8.')).text).toContain('= 9');
    expect((await run('q', 'Check b.')).status).toBe('error');
    expect(await defined('b')).toBe(true);
    expect(under('b')).toBe('✓ Accepted');
    await run('a', 'Definition a := 2.');
    expect((await run('b', 'Definition b := 2.')).status).toBe('ok');
  });

  test('5: a failed cell leaves no trace, and shows the place and the goals before it', async () => {
    const { status, text } = await run('a', 'Definition a := 1.\nGoal forall n : nat, n = n.\nintros n. exact I.');
    expect(status).toBe('error');
    expect(text).toContain('3 | intros n. exact \x1b[1;4mI\x1b[0m.');
    expect(text).toMatch(/n : nat\s+─+\s+n = n$/);
    expect(await defined('a')).toBe(false);
    expect((await run('b', 'Definition a := 2.')).text).toBe('✓ Accepted');
  });

  test('6: a proof spans cells, and a step can be edited after Qed', async () => {
    expect((await run('a', 'Lemma both : True /\\ 1 = 1.')).text).toMatch(/^1 goal.*True \/\\ 1 = 1$/s);
    expect((await run('b', 'split.')).text).toMatch(/^2 goals/);
    expect((await run('c', 'all: auto. Qed.')).status).toBe('ok');
    expect((await run('b', 'split. exact I.')).text).toMatch(/^1 goal.*─\s+1 = 1$/s);
    expect((await run('c', 'all: auto. Qed.')).status).toBe('ok');
    expect(await defined('both')).toBe(true);
  });

  test('7: a deleted cell is retracted, and never replayed', async () => {
    await threeCells();
    deletedCells = ['b'];
    expect([await defined('a'), await defined('b')]).toEqual([true, false]);
    await until(() => under('c').includes('deleted'));
    expect((await run('c', 'Definition c := b + 1.')).evalue).toMatch(/b was not found/);
  });

  test('7: a cell that was cut and pasted survives the Run All that reports it deleted', async () => {
    await run('a', 'Definition a := 1.');
    deletedCells = ['a'];
    const [, second] = await Promise.all([run('a', 'Definition a := 1.'), run('b', 'Compute a.')]);
    expect(second.text).toContain('= 1');
  });

  test('an interrupt stops an endless tactic and keeps the open proof', async () => {
    await run('a', 'Lemma kept : forall n : nat, n = n. intros n.');
    const endless = run('b', ENDLESS);
    await until(() => existsSync(path.join(jupyter.folder, 'started.out')));
    await kernel.interrupt();
    expect(await endless).toMatchObject({ status: 'error', ename: 'Interrupted' });
    expect((await run('b', 'exact (eq_refl n). Qed.')).status).toBe('ok');
    expect(await defined('kept')).toBe(true);
  });

  test('a restart forgets everything', async () => {
    await run('a', 'Definition a := 1.');
    await kernel.restart();
    await kernel.requestKernelInfo();
    expect(await run('b', 'Check a.')).toMatchObject({ status: 'error', execution_count: 1 });
  });
});
