// A real JupyterHub on loopback. Every request here goes through its proxy.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { openSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { logIn } from './login.mjs';
import { BIN, MANUAL } from './software.mjs';

const CONFIG = fileURLToPath(new URL('loopback_config.py', import.meta.url));

/** On a busy machine the proxy may close a kept connection just as it is used again. */
export const ONE_REQUEST = { Connection: 'close' };

/** All are held at once, so that no two are the same. */
async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

export class Hub {
  #token = randomUUID();
  #process;

  /** `folder` is private, and takes the Hub's database. The rest is for loopback_config.py. */
  async start({ folder, log, names, ...trial }) {
    const ports = await freePorts(3 + names.length);
    const hubPorts = ports.splice(0, 3);
    const serverPorts = Object.fromEntries(names.map((name, index) => [name, ports[index]]));
    const manual = path.join(MANUAL, 'jupyterhub_config.py');
    const settings = { ...trial, manual, hubPorts, serverPorts, token: this.#token };
    writeFileSync(path.join(folder, 'trial.json'), JSON.stringify(settings));
    this.url = `http://127.0.0.1:${hubPorts[0]}`;

    const output = openSync(log, 'w');
    // With `setpriv`, the Hub stops itself and the servers even if this script is killed outright.
    this.#process = spawn('setpriv', ['--pdeathsig', 'TERM', path.join(BIN, 'jupyterhub'), '--config', CONFIG], {
      cwd: folder,
      env: { PATH: [BIN, path.dirname(process.execPath), process.env.PATH].join(path.delimiter), LANG: 'C.UTF-8' },
      stdio: ['ignore', output, output],
      detached: true,
    });
    this.pid = this.#process.pid;
    this.ended = once(this.#process, 'exit');
    const answer = await this.#until('JupyterHub did not start', () => this.#ask('GET', '').catch(() => undefined));
    this.version = answer.version;
  }

  async #until(complaint, attempt, seconds = 300) {
    for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline; await sleep(500)) {
      if (this.#process.exitCode !== null || this.#process.signalCode) throw new Error('JupyterHub has stopped.');
      const result = await attempt();
      if (result) return result;
    }
    throw new Error(`${complaint} in ${seconds} s.`);
  }

  async #request(method, route) {
    const headers = { Authorization: `token ${this.#token}`, ...ONE_REQUEST };
    return fetch(`${this.url}/hub/api/${route}`, { method, headers });
  }

  async #ask(method, route) {
    const response = await this.#request(method, route);
    const text = await response.text();
    if (!response.ok) throw new Error(`the Hub answered ${method} ${route} with ${response.status}: ${text}`);
    return text && JSON.parse(text);
  }

  /** Returns the address of the student's server, and a token with their rights alone. */
  async enrol(name, password) {
    await (password ? logIn(`${this.url}/hub/login`, name, password) : this.#ask('POST', `users/${name}`));
    const { token } = await this.#ask('POST', `users/${name}/tokens`);
    return { name, token, baseUrl: `${this.url}/user/${name}/` };
  }

  async startServer(name) {
    // The Hub turns a start away while a hundred others are pending.
    const admitted = async () => (await this.#request('POST', `users/${name}/server`)).status !== 429;
    await this.#until(`the Hub had no room for ${name}`, admitted);
    // This stream ends when the start does. A class that polled instead would slow the Hub down.
    const events = await (await this.#request('GET', `users/${name}/server/progress`)).text();
    const { server } = await this.#ask('GET', `users/${name}`);
    if (!server) throw new Error(`the server of ${name} did not start: ${events.trim().split('\n').at(-1)}`);
  }

  async stopServer(name) {
    await this.#ask('DELETE', `users/${name}/server`);
    await this.#until(`the server of ${name} did not stop`, async () => {
      return !(await this.#ask('GET', `users/${name}`)).pending;
    });
  }

  async stop() {
    if (!this.#process) return;
    this.#process.kill('SIGTERM');
    await Promise.race([this.ended, sleep(30_000, undefined, { ref: false })]);
  }
}
