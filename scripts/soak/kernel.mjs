import { spawn } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Dealer, Subscriber } from 'zeromq';
import { ROOT } from '../setup/programs.mjs';

/** Milliseconds after which a request counts as unanswered. */
const PATIENCE = 120_000;

/** A real kernel on ipc sockets, and a client that counts what comes back for each request. */
export async function startKernel(folder) {
  const [ip, key, session] = [path.join(folder, 'ipc'), randomUUID(), randomUUID()];
  const ports = { shell_port: 1, control_port: 2, iopub_port: 3, stdin_port: 4, hb_port: 5 };
  writeFileSync(path.join(folder, 'connection.json'), JSON.stringify({ transport: 'ipc', ip, key, ...ports }));
  const probe = ['--expose-gc', '--require', path.join(ROOT, 'scripts/soak/probe.cjs')];
  const child = spawn(process.execPath, [...probe, path.join(ROOT, 'dist/cli/main.js'), 'kernel', 'connection.json'], {
    cwd: folder,
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  const exited = once(child, 'exit');

  const waiting = new Set();
  void exited.then(([status, signal]) => waiting.forEach((fail) => fail(`the kernel ended with ${signal ?? status}`)));
  function awaited(promise, complaint) {
    let fail, timer;
    return new Promise((resolve, reject) => {
      waiting.add((fail = (reason) => reject(new Error(reason))));
      timer = setTimeout(() => fail(complaint()), PATIENCE);
      promise.then(resolve, reject);
    }).finally(() => (clearTimeout(timer), waiting.delete(fail)));
  }

  const options = { linger: 0, reconnectInterval: 20 };
  const sockets = { shell: new Dealer(options), control: new Dealer(options), iopub: new Subscriber(options) };
  sockets.iopub.subscribe();
  const ledger = new Map();
  let subscribed = false;
  async function listen(channel, socket) {
    socket.connect(`ipc://${ip}-${ports[`${channel}_port`]}`);
    for await (const frames of socket) {
      const [header, parent, , content] = frames.slice(-4).map((frame) => JSON.parse(frame));
      subscribed ||= channel === 'iopub';
      const entry = ledger.get(parent.msg_id);
      if (!entry) continue;
      if (channel !== 'iopub') [entry.reply, entry.replies] = [content, entry.replies + 1];
      else if (content.execution_state === 'idle') entry.idles++;
      else if (header.msg_type === 'execute_result') entry.result = content.data['text/plain'];
      if (entry.replies > 0 && (entry.idles > 0 || entry.early)) entry.resolve(entry);
    }
  }
  for (const [channel, socket] of Object.entries(sockets)) void listen(channel, socket);

  let sending = Promise.resolve();
  const told = ({ type, replies, idles }) => `a ${type} got ${replies} replies and ${idles} idle messages`;
  function request(type, content = {}, { channel = 'shell', metadata = {} } = {}) {
    const header = { msg_id: randomUUID(), msg_type: type, session, date: new Date().toISOString(), version: '5.3' };
    const parts = [header, {}, metadata, content].map((part) => JSON.stringify(part));
    const signature = createHmac('sha256', key).update(parts.join('')).digest('hex');
    const entry = { type, replies: 0, idles: 0, early: !subscribed };
    ledger.set(header.msg_id, entry);
    sending = sending.then(() => sockets[channel].send(['<IDS|MSG>', signature, ...parts]));
    return awaited(new Promise((resolve) => (entry.resolve = resolve)), () => told(entry));
  }

  function ask(question) {
    child.send(question, () => {});
    return awaited(once(child, 'message'), () => 'the kernel hangs').then(([answer]) => answer);
  }

  return {
    request,
    execute: (code, metadata) => request('execute_request', { code, stop_on_error: false }, { metadata }),
    signal: (name) => child.kill(name),
    children: () => ask('children'),
    memory: () => ask('memory'),
    /** Broadcasts are lost until the subscription has arrived, so the requests before that are not counted. */
    async ready() {
      while (!subscribed) await request('kernel_info_request');
    },
    /** Throws unless each request got one reply and one idle message. Returns how many there were. */
    async audit() {
      // Sockets keep their order, so anything sent twice has arrived before these answers.
      for (const channel of ['shell', 'control']) await request('kernel_info_request', {}, { channel });
      const entries = [...ledger.values()].filter(({ early }) => !early);
      const wrong = entries.find(({ replies, idles }) => replies !== 1 || idles !== 1);
      if (wrong) throw new Error(told(wrong));
      return entries.length;
    },
    async dispose() {
      child.kill('SIGKILL');
      await exited;
      for (const socket of Object.values(sockets)) socket.close();
    },
  };
}
