// One student: JupyterLab's own client library, on their own copy of the chapter.
import { setTimeout as sleep } from 'node:timers/promises';
import services from '@jupyterlab/services';
import { ONE_REQUEST } from './hub.mjs';

const { ContentsManager, KernelConnection, ServerConnection, SessionAPI } = services;
/** Seconds after which an answer counts as lost. */
const PATIENCE = 600;

/** All have one length, so that Coq breaks its lines in the same places for everybody. */
export const studentName = (number) => `student${String(number).padStart(3, '0')}`;
export const cellMark = (index) => `cell${index + 1} : `;

/** Each cell prints whose it is and which it is. Any other student's kernel would reject it. */
function marked(cells, name) {
  return cells.map(({ source, metadata }, index) => {
    const own = index === 0 ? `Variant ${name} : Set := .\n` : '';
    const code = `${own}Check fun ${cellMark(index)}${name} => cell${index + 1}.\n${source}`;
    return { code, mayFail: [metadata.tags].flat().includes('raises-exception') };
  });
}

function inTime(promise, what) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`${what}: no answer in ${PATIENCE} s.`)), 1000 * PATIENCE);
    const explain = (error) => reject(new Error(`${what}: ${error.message}`));
    promise.then(resolve, explain).finally(() => clearTimeout(timer));
  });
}

export class Student {
  #settings;
  #session;
  #kernel;
  #requests;
  #heard;

  constructor({ name, baseUrl, token }) {
    this.name = name;
    const wsUrl = baseUrl.replace(/^http/, 'ws');
    class Socket extends ServerConnection.makeSettings().WebSocket {
      constructor(url, protocols) {
        super(url, protocols, { headers: { Authorization: `token ${token}` } });
      }
    }
    this.#settings = ServerConnection.makeSettings({
      baseUrl,
      wsUrl,
      token,
      appendToken: false,
      WebSocket: Socket,
      fetch: (request) => fetch(request, { headers: { ...Object.fromEntries(request.headers), ...ONE_REQUEST } }),
    });
  }

  /** Reads the notebook from the student's home, and starts a new kernel for it. */
  async open(path) {
    const serverSettings = this.#settings;
    const { content } = await inTime(new ContentsManager({ serverSettings }).get(path), `${this.name}, ${path}`);
    const cells = content.cells.filter(({ cell_type, source }) => cell_type === 'code' && source.trim());
    if (cells.length === 0) throw new Error(`${path} has no code.`);
    this.cells = marked(cells, this.name);
    const wanted = { path, name: path, type: 'notebook', kernel: { name: content.metadata.kernelspec.name } };
    this.#session = await inTime(SessionAPI.startSession(wanted, serverSettings), `${this.name}, starting a kernel`);
    this.#kernel = new KernelConnection({ model: this.#session.kernel, serverSettings, handleComms: false });
    [this.#requests, this.#heard] = [[], []];
    // The socket, and not each request, is listened to: a stray or late output belongs to no open request.
    this.#kernel.anyMessage.connect((_, { msg, direction }) => direction === 'recv' && this.#heard.push(msg));
    await inTime(this.#kernel.info, `${this.name}, greeting the kernel`);
  }

  /** Runs every cell, after a random pause of `think` seconds on average. Returns the milliseconds that each took. */
  async work(think) {
    const times = [];
    for (const [index, { code }] of this.cells.entries()) {
      if (think > 0) await sleep(2000 * think * Math.random());
      const start = performance.now();
      const future = this.#kernel.requestExecute({ code, stop_on_error: false }, true, { cellId: `cell-${index}` });
      this.#requests.push(future.msg.header.msg_id);
      await inTime(future.done, `${this.name}, cell ${index + 1}`);
      times.push(performance.now() - start);
    }
    return times;
  }

  /** Stops the kernel, and returns what it was asked and all that it sent. */
  async close() {
    this.#kernel.dispose();
    await inTime(SessionAPI.shutdownSession(this.#session.id, this.#settings), `${this.name}, stopping the kernel`);
    return { name: this.name, cells: this.cells, requests: this.#requests, heard: this.#heard };
  }
}
