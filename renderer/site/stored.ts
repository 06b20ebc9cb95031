import { readStamped, writeStamped } from '../../host/stamps';
import type { Prose } from '../html/chapter-prose';
import type { IndexedDefinition } from '../links/index-page';

/** A drawn chapter, before the book's navigation is put around it. */
export interface RenderedChapter extends Pick<Prose, 'headings' | 'indexEntries' | 'usesMaths' | 'warnings'> {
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

type Header = Omit<RenderedChapter, 'bytes'> & { lengths: [string, number][] };

export function storeChapter(file: string, key: string, { bytes, ...facts }: RenderedChapter): void {
  const header: Header = { ...facts, lengths: Object.entries(bytes).map(([name, { length }]) => [name, length]) };
  writeStamped(file, key, Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...Object.values(bytes)]));
}

export function storedChapter(file: string, key: string): RenderedChapter | undefined {
  const stored = readStamped(file, key);
  if (!stored) return undefined;
  let at = stored.indexOf('\n') + 1;
  const { lengths, ...facts } = JSON.parse(stored.toString('utf8', 0, at)) as Header;
  const bytes = Object.fromEntries(lengths.map(([name, length]) => [name, stored.subarray(at, (at += length))]));
  return { ...facts, bytes: bytes as RenderedChapter['bytes'] };
}
