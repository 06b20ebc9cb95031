import { readStamped, writeStamped } from '../../book/cache/stamps';
import type { IndexedDefinition } from '../links/index-page';
import type { Prose } from '../prose';

/** A drawn chapter, before the book's navigation is put around it. */
export interface Draft extends Pick<Prose, 'headings' | 'indexEntries' | 'usesMaths' | 'warnings'> {
  title: string;
  /** Whether the body shows a title. */
  hasTitle: boolean;
  definitions: IndexedDefinition[];
  /** Each image that the prose names, and the path of its copy if it was found. */
  images: { url: string; copy?: string }[];
  /** These go from the cache to the site as they are, so a rebuild never decodes them. */
  bytes: Record<'body' | 'statements' | 'search', Buffer> & Partial<Record<Download, Buffer>>;
}

export const DOWNLOADS = ['.v', '.ipynb'] as const;
export type Download = (typeof DOWNLOADS)[number];

type Header = Omit<Draft, 'bytes'> & { lengths: [string, number][] };

export function storeDraft(file: string, key: string, { bytes, ...facts }: Draft): void {
  const header: Header = { ...facts, lengths: Object.entries(bytes).map(([name, { length }]) => [name, length]) };
  writeStamped(file, key, Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...Object.values(bytes)]));
}

export function storedDraft(file: string, key: string): Draft | undefined {
  const stored = readStamped(file, key);
  if (!stored) return undefined;
  let at = stored.indexOf('\n') + 1;
  const { lengths, ...facts } = JSON.parse(stored.toString('utf8', 0, at)) as Header;
  const bytes = Object.fromEntries(lengths.map(([name, length]) => [name, stored.subarray(at, (at += length))]));
  return { ...facts, bytes: bytes as Draft['bytes'] };
}
