/** After `](` or `]:` a name may hold an apostrophe. In an attribute, that may be what closes it. */
const REFERENCE =
  /(?<=\]\(<?|\]: {0,9}<?|=")attachment:((?:[^\n"<>()]|\([^\n()]{0,99}\)){1,300})|(?<=='?)attachment:([^\n"'<>]{1,300})/g;
/** Markdown takes a `data:` address only for a PNG, GIF, JPEG or WebP picture. */
const OTHER_PICTURE =
  /!\[([^\n[\]]{0,999})\]\(<?(data:image\/(?!png;|gif;|jpeg;|webp;)[^\s"<>()]*)>?(?: +"([^\n"]*)")?\)/g;

const entriesOf = (value: unknown) => Object.entries<unknown>(Object(value) as Record<string, unknown>);

const inAddress = (text: string) =>
  encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\uFFFD')).replace(
    /[()*']/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );

function addressOf(bundle: unknown): string | undefined {
  const forms = entriesOf(bundle).filter(([type]) => /^[\w.+-]+\/[\w.+-]+$/.test(type));
  const [type, data] = forms.find(([each]) => each.startsWith('image/')) ?? forms[0] ?? [];
  if (!type) return undefined;
  const text = /[/+]json$/.test(type) ? JSON.stringify(data) : [data].flat().join('');
  const isBase64 = /^[\w+/=\s]*$/.test(text) && !/^text\/|json$/.test(type);
  return `data:${type}${isBase64 ? `;base64,${text.replace(/\s/g, '')}` : `,${inAddress(text)}`}`;
}

function decoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

function asElement(_: string, alt: string, address: string, title?: string): string {
  const titled = title ? ` title="${title}"` : '';
  return `<img src="${address}" alt="${alt.replaceAll('"', '&quot;')}"${titled}>`;
}

/** A page or a text file has nowhere to keep a cell's attachment but in the address that names it. */
export function withAttachments(source: string, attachments: unknown): string {
  const addresses = new Map(entriesOf(attachments).map(([name, bundle]) => [name, addressOf(bundle)]));
  if (addresses.size === 0) return source;
  const inlined = source.replace(REFERENCE, (whole, inLink?: string, inAttribute?: string) => {
    const rest = inLink ?? inAttribute ?? '';
    // A title or another attribute may follow the name.
    for (const name of [rest.trimEnd(), rest.replace(/\s.*/, '')]) {
      const address = addresses.get(name) ?? addresses.get(decoded(name));
      if (address) return address + rest.slice(name.length);
    }
    return whole;
  });
  return inlined.replace(OTHER_PICTURE, asElement);
}
