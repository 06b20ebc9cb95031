import { KernelAPI, KernelConnection, KernelSpecAPI, ServerConnection } from '@jupyterlab/services';
import { messageOf, SetupError } from '../../../text/errors';
import type { Address } from './address';
import type { Client } from './client';

const KERNEL = 'rocqbook';
/** Milliseconds that a server gets to answer a request, or to start the kernel. A cell may take any time. */
const PATIENCE = 120_000;
const HUB = 'On a JupyterHub, start your server and give its address, which ends in /user/NAME/.';

type NodeSocket = new (url: string, protocols: string[], options: object) => object;

function settingsFor({ baseUrl, token }: Address): ServerConnection.ISettings {
  // The library would put the token in the socket's address, and proxies log those.
  const headers = token ? { Authorization: `token ${token}` } : {};
  class Socket extends (ServerConnection.makeSettings().WebSocket as unknown as NodeSocket) {
    constructor(url: string, protocols: string[]) {
      super(url, protocols, { headers });
    }
  }
  return ServerConnection.makeSettings({
    baseUrl,
    wsUrl: baseUrl.replace(/^http/, 'ws'),
    token,
    appendToken: false,
    WebSocket: Socket as unknown as typeof WebSocket,
    fetch: (request) =>
      fetch(request, { redirect: 'manual', signal: AbortSignal.timeout(PATIENCE) }).catch((error: Error) => {
        throw error.cause instanceof Error && error.cause.message ? error.cause : error;
      }),
  });
}

function explained(error: unknown, { baseUrl, token }: Address): SetupError {
  if (error instanceof SetupError) return error;
  const status = error instanceof ServerConnection.ResponseError ? error.response.status : undefined;
  const reason = token ? messageOf(error).replaceAll(token, '…') : messageOf(error);
  if (error instanceof ServerConnection.NetworkError) return new SetupError(`cannot reach ${baseUrl}: ${reason}.`);
  if (status === 401 || status === 403) {
    const cause = token ? 'refused the token' : 'wants a token';
    return new SetupError(`${baseUrl} ${cause}. Set JUPYTER_TOKEN, or JUPYTERHUB_API_TOKEN for a JupyterHub.`);
  }
  if (status === 500) return new SetupError(`${baseUrl} could not start the kernel: ${reason}`);
  return new SetupError(`no Jupyter Server answers at ${baseUrl}${status ? ` (status ${status})` : ''}. ${HUB}`);
}

/** The library tells the console of every connection and every server's traceback. Returns how to undo this. */
function muteConsole(): () => void {
  const { debug, warn, error } = console;
  console.debug = console.warn = console.error = () => {};
  return () => Object.assign(console, { debug, warn, error });
}

async function startKernel(address: Address, settings: ServerConnection.ISettings) {
  const { kernelspecs } = await KernelSpecAPI.getSpecs(settings);
  if (!kernelspecs[KERNEL]) {
    throw new SetupError(`${address.baseUrl} has no kernel ${KERNEL}. Run \`rocqbook install\` on that machine.`);
  }
  const options = { name: KERNEL, path: address.folder };
  return KernelAPI.startNew(options, settings);
}

/** A new kernel on a Jupyter Server. Disposing shuts it down. */
export async function remoteClient(address: Address): Promise<Client> {
  const unmute = muteConsole();
  const serverSettings = settingsFor(address);
  const model = await startKernel(address, serverSettings).catch((error: unknown) => {
    unmute();
    throw explained(error, address);
  });
  const kernel = new KernelConnection({ model, serverSettings, handleComms: false });
  let giveUp: (what: string) => void;
  // Outputs may be missed while a connection is down, and a restarted kernel has forgotten the earlier cells.
  const lost = new Promise<never>((_, reject) => {
    giveUp = (what) => reject(new SetupError(`the kernel on ${address.baseUrl} ${what}. Nothing was written.`));
  });
  lost.catch(() => {});
  const late = setTimeout(() => giveUp('did not answer'), PATIENCE);
  kernel.statusChanged.connect((_, status) => /dead|restarting/.test(status) && giveUp('stopped'));
  const ready = kernel.info.then((info) => {
    clearTimeout(late);
    kernel.connectionStatusChanged.connect(() => giveUp('was cut off'));
    return info;
  });
  ready.catch(() => {});
  return {
    info: () => Promise.race([lost, ready]),
    async execute(code, hear) {
      const future = kernel.requestExecute({ code, allow_stdin: false, stop_on_error: false });
      future.onIOPub = ({ header, content }) => hear(header.msg_type, content);
      const done = future.done.catch(() => (giveUp('stopped'), lost));
      return (await Promise.race([lost, done])).content;
    },
    async dispose() {
      clearTimeout(late);
      kernel.dispose();
      // A server that is gone has no kernel left to stop.
      await KernelAPI.shutdownKernel(model.id, serverSettings).catch(() => {});
      unmute();
    },
  };
}
