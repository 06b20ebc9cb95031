import { entriesOf } from '../notebook';

const REFERENCE = /(?<=\]\(<?|\]: {0,9}|=["']?)attachment:((?:[^\n"'<>()]|\([^\n()]{0,99}\)){1,300})/g;

const inAddress = (text: string) =>
  encodeURIComponent(text).replace(/[()*']/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);

/** A text file has nowhere to keep an attachment but in the address that names it. */
export function withAttachments(source: string, attachments: unknown): string {
  const addresses = new Map<string, string>();
  for (const [name, bundle] of entriesOf(attachments)) {
    const [type, data] = entriesOf(bundle)[0] ?? [];
    if (!type) continue;
    const text = [data].flat().join('');
    const isBase64 = /^[\w+/=\s]*$/.test(text) && !type.startsWith('text/');
    const address = `data:${type}${isBase64 ? `;base64,${text.replace(/\s/g, '')}` : `,${inAddress(text)}`}`;
    for (const key of [name, encodeURI(name), encodeURIComponent(name)]) addresses.set(key, address);
  }
  if (addresses.size === 0) return source;
  return source.replace(REFERENCE, (whole, rest: string) => {
    const name = rest.trimEnd();
    const address = addresses.get(name);
    return address ? address + rest.slice(name.length) : whole;
  });
}
