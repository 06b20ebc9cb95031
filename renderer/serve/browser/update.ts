// Brings this page up to date after a change of the site, and reloads it only if it must.
import { FILE_TAG, MARKS_HEADER, type PageMarks } from '../state';
import { adoptLinks } from './links';
import { reloadInPlace } from './place';
import { readerAtRest } from './reader';

const parseMarks = (text: string | null | undefined) => JSON.parse(text ?? '{}') as Partial<PageMarks>;
const marksIn = ({ headers }: Response) => parseMarks(headers.get(MARKS_HEADER));
let own = parseMarks(document.currentScript?.dataset.marks);

/** The tag of each file that this page has loaded, such as a style sheet or the data of the search. */
const loaded = new Map<string, string>();
new PerformanceObserver((list) => {
  for (const { name, initiatorType, serverTiming } of list.getEntries() as PerformanceResourceTiming[]) {
    const tag = serverTiming.find((metric) => metric.name === FILE_TAG);
    if (tag && initiatorType !== 'fetch') loaded.set(name, tag.description);
  }
}).observe({ type: 'resource', buffered: true });

const ask = (url: string, method = 'HEAD') => fetch(url, { method, cache: 'no-store' });

async function hasOutdatedFile(): Promise<boolean> {
  const checks = [...loaded].map(async ([url, tag]) => (await ask(url)).headers.get('ETag') !== `"${tag}"`);
  return (await Promise.all(checks)).includes(true);
}

async function updateInPlace(): Promise<boolean> {
  const marks = marksIn(await ask(location.href));
  if (marks.unlinked !== own.unlinked || (await hasOutdatedFile())) return false;
  if (marks.whole === own.whole) return true;
  const page = await ask(location.href, 'GET');
  const html = await page.text();
  await readerAtRest();
  if (marksIn(page).unlinked !== own.unlinked || !adoptLinks(html)) return false;
  own = marksIn(page);
  return true;
}

/** Returns false if the page is being reloaded. */
export async function update(): Promise<boolean> {
  if (await updateInPlace()) return true;
  await readerAtRest();
  reloadInPlace();
  return false;
}
