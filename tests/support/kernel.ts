import { spawn } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Dealer, Subscriber } from 'zeromq';
import { CLI } from './programs';
import { scratch, write } from './scratch';

/** Runs until it is interrupted, in constant memory. It first writes `started.out`, which tests can wait for. */
export const ENDLESS = 'Redirect "started" Check 0. do 1000000 (do 1000000 idtac).';

/** Waits for a condition, and returns its value. */
export async function until(condition) {
  for (const deadline = Date.now() + 100_000; Date.now() < deadline; await delay(5)) {
    const value = await condition();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${condition}`);
}

export const SOCKETS = ['shell', 'control', 'iopub', 'stdin', 'hb'];

/** A kernel on ipc sockets, and a bare ZeroMQ client that shares no code with it. */
export async function startKernel({ files = {}, cwd = '', env = {}, key = 'secret', subscribe = true } = {}) {
  const folder = cwd || scratch(files);
  const ip = path.join(folder, 'ipc');
  const ports = Object.fromEntries(SOCKETS.map((name, index) => [`${name}_port`, index + 1]));
  write(folder, { 'connection.json': JSON.stringify({ transport: 'ipc', ip, key, ...ports }) });
  const child = spawn(process.execPath, [CLI, 'kernel', 'connection.json'], {
    cwd: folder,
    env: { ...process.env, ...env },
  });
  const exited = once(child, 'exit');
  let log = '';
  child.stderr.on('data', (text) => (log += text));

  const options = { linger: 0, reconnectInterval: 20 };
  const dealer = () => new Dealer(options);
  const sockets = { shell: dealer(), control: dealer(), iopub: new Subscriber(options), stdin: dealer(), hb: dealer() };
  SOCKETS.forEach((name, index) => sockets[name].connect(`ipc://${ip}-${index + 1}`));

  const sign = (parts, secret = key) =>
    secret ? createHmac('sha256', secret).update(parts.join('')).digest('hex') : '';
  const received = [];
  for (const channel of ['shell', 'control', 'iopub']) {
    void (async () => {
      for await (const frames of sockets[channel]) {
        const [signature, ...parts] = frames.slice(-5).map(String);
        const [header, parent, , content] = parts.map((part) => JSON.parse(part));
        received.push({
          channel,
          type: header.msg_type,
          parent: parent.msg_id,
          content,
          signed: signature === sign(parts),
        });
      }
    })();
  }

  const session = randomUUID();
  function compose(type, content = {}, metadata = {}) {
    const header = { msg_id: randomUUID(), msg_type: type, session, date: new Date().toISOString(), version: '5.3' };
    const parts = [header, {}, metadata, content].map((part) => JSON.stringify(part));
    return { id: header.msg_id, parts, frames: ['<IDS|MSG>', sign(parts), ...parts] };
  }
  const about = (id) => received.filter(({ parent }) => parent === id);
  async function send(type, content = {}, { channel = 'shell', metadata = {} } = {}) {
    const { id, frames } = compose(type, content, metadata);
    await sockets[channel].send(frames);
    return id;
  }
  const replyTo = (id) => until(() => about(id).find(({ channel }) => channel !== 'iopub'));
  async function answer(id) {
    const { content: reply } = await replyTo(id);
    await until(() => about(id).some(({ content }) => content.execution_state === 'idle'));
    return { reply, broadcasts: about(id).filter(({ channel }) => channel === 'iopub') };
  }
  const request = async (type, content = {}, how = {}) => answer(await send(type, content, how));
  const execute = (code, content = {}, metadata = {}) => request('execute_request', { code, ...content }, { metadata });

  if (subscribe) {
    sockets.iopub.subscribe();
    await request('kernel_info_request');
  }
  async function dispose() {
    child.kill();
    await exited;
    for (const socket of Object.values(sockets)) socket.close();
  }
  const client = { sockets, received, sign, compose, about, send, replyTo, answer, request, execute };
  return { folder, child, exited, log: () => log, dispose, ...client };
}
