import { SetupError } from '../../../text/errors';

export interface Address {
  /** The root of the server's API, ending in a slash. */
  baseUrl: string;
  /** Where the kernel starts, from the server's root folder. */
  folder: string;
  token: string;
}

/** Where a front end's own path starts. After /user/ comes a name, even if that is "lab". */
const PAGE = /^(.*?)(?<!\/user)\/(?:lab(?:\/workspaces\/[^/]+)?(?:\/tree|(?=\/?$))|tree)(?:\/(.*))?$/;

/** Takes a server's address as a browser shows it. No message repeats it, because it may hold a secret. */
export function serverAddress(given: string, env = process.env): Address {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new SetupError('--server takes an address that starts with http:// or https://.');
  }
  if (url.searchParams.has('token') || url.username || url.password) {
    throw new SetupError('take the token or password out of the address, and put the token in JUPYTER_TOKEN.');
  }
  const [, prefix = url.pathname, opened = ''] = PAGE.exec(url.pathname) ?? [];
  const folder = opened.replace(/\/?[^/]*\.(?:ipynb|v|md)$/, '');
  const tokens = [env.JUPYTER_TOKEN, env.JUPYTERHUB_API_TOKEN];
  if (prefix.includes('/user/')) tokens.reverse();
  const token = tokens.find(Boolean)?.trim() ?? '';
  // `fetch` would quote the whole header in its complaint.
  if (/[^ -~]/.test(token)) throw new SetupError('the token in the environment has a character that no token has.');
  try {
    return { baseUrl: `${url.origin}${prefix.replace(/\/*$/, '/')}`, folder: decodeURIComponent(folder), token };
  } catch {
    throw new SetupError('the folder in the address of --server has a stray %. Write it as %25.');
  }
}
