import { once } from 'node:events';
import { get } from 'node:http';
import { createInterface } from 'node:readline';
import { PATIENCE_MS, start, untilIdle } from './processes.mjs';

/** Runs `rocqbook serve` on a folder, and follows one page of it as an open tab does. */
export async function openPreview(workshop, folder, page) {
  const command = [process.execPath, workshop.main, 'serve', '--port', '0'];
  const server = start(command, { cwd: folder, env: workshop.env, stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(server, 'close');
  let state;
  let wake;

  /** Waits for the server's news until a condition holds. */
  async function until(condition) {
    const timer = setTimeout(() => server.kill(), PATIENCE_MS);
    while (!condition()) {
      const isGone = await Promise.race([new Promise((resolve) => (wake = resolve)), ended]);
      if (isGone) throw new Error('rocqbook serve ended, or announced nothing.');
    }
    clearTimeout(timer);
    if (state?.failed || state?.errors.length > 0) throw new Error(`rocqbook serve reports: ${state.errors[0]}`);
  }

  let site;
  createInterface(server.stdout).on('line', (line) => {
    site ??= /^Serving at (\S+)/.exec(line)?.[1];
    wake?.();
  });
  await until(() => site);
  const url = new URL(page, site);
  const events = get(new URL('/.rocqbook/events', site), { headers: { referer: url.href } });
  const [stream] = await once(events, 'response');
  createInterface(stream)
    .on('error', () => server.kill())
    .on('line', (line) => {
      if (!line.startsWith('data: ')) return;
      state = JSON.parse(line.slice('data: '.length));
      wake?.();
    });

  let shown;
  async function load() {
    shown = state.version;
    const response = await fetch(url);
    if (!response.ok) throw new Error(`rocqbook serve answers ${response.status} for ${page}.`);
    return response.text();
  }

  return {
    /** Waits until nothing is left to build, and nothing works in the background. Gives the page. */
    async settle() {
      do {
        await until(() => state?.building === false);
        await untilIdle(server.pid);
      } while (state.building);
      return load();
    },
    /** Loads the page at each announcement, until it passes a test. */
    async reloadUntil(test) {
      await until(() => state.building || state.version !== shown);
      for (;;) {
        await until(() => state.version !== shown || !state.building);
        if (state.version === shown) throw new Error(`The build ended, and the edit is not in ${page}.`);
        if (test(await load())) return;
      }
    },
    async close() {
      server.kill();
      await ended;
    },
  };
}
