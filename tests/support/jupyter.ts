import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import path from 'node:path';
import { until } from './kernel';
import { rocqbook, venv } from './programs';
import { scratch } from './scratch';

/** The address that a starting Jupyter prints, once it answers there: it prints first, and listens later. */
export async function addressOf(child): Promise<URL> {
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  return until(async () => {
    if (child.exitCode !== null || child.signalCode) throw new Error(`Jupyter did not start:\n${log}`);
    const link = /http:\/\/127\.0\.0\.1:[1-9]\d*\/\S*(?=\?token)/.exec(log)?.[0];
    const version =
      link &&
      (await fetch(new URL('/api', link)).then(
        (answer) => answer.json(),
        () => undefined,
      ));
    return version && new URL(link);
  });
}

/** A real Jupyter on loopback, with the kernel installed and none of the user's own settings. */
export async function startJupyter(application: 'server' | 'lab', files = {}, variables = {}) {
  const [home, folder, token] = [scratch(), scratch(files), randomUUID()];
  const installed = await rocqbook(['install', '--prefix', home]);
  if (installed.status !== 0) throw new Error(installed.stderr);
  const env = {
    ...process.env,
    JUPYTER_PATH: path.join(home, 'share/jupyter'),
    JUPYTER_CONFIG_DIR: path.join(home, 'config'),
    JUPYTER_DATA_DIR: path.join(home, 'data'),
    JUPYTER_RUNTIME_DIR: path.join(home, 'runtime'),
    JUPYTER_TOKEN: token,
    ...variables,
  };
  const offline = [
    '--LabApp.news_url=None',
    '--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate',
    '--LabApp.extension_manager=readonly',
  ];
  const args = ['--no-browser', '--allow-root', '--ip=127.0.0.1', '--port=0', ...offline];
  if (application === 'lab') args.push('--expose-app-in-browser', '--JupyterNotebookApp.expose_app_in_browser=True');
  const child = spawn(venv(`jupyter-${application}`), args, { cwd: folder, env, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'exit');
  const url = new URL('/', await addressOf(child)).href;
  async function dispose() {
    child.kill();
    await exited;
  }
  return { url, token, folder, dispose };
}
