import { once } from 'node:events';
import { request } from 'node:http';

/** Not `fetch`: it declares itself a script, and the Hub gives its form's cookie only to a visitor. */
async function visit(url, options, body) {
  const [response] = await once(request(url, options).end(body), 'response');
  return response.resume();
}

/** Fills in the Hub's own form, as a browser does. */
export async function logIn(url, username, password) {
  const _xsrf = /_xsrf=([^;]+)/.exec((await visit(url, {})).headers['set-cookie'])?.[1];
  if (!_xsrf) throw new Error(`${url} did not set the cookie of its form.`);
  const headers = { Cookie: `_xsrf=${_xsrf}`, 'Content-Type': 'application/x-www-form-urlencoded' };
  const form = new URLSearchParams({ username, password, _xsrf });
  const { statusCode } = await visit(url, { method: 'POST', headers }, String(form));
  if (statusCode !== 302) throw new Error(`${username} could not log in: status ${statusCode}.`);
}
