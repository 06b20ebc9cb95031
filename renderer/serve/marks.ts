// Sums up a page, so that an open copy can tell whether it is outdated, and in what.
import { digest } from '../../host/digest';
import type { PageMarks } from './state';

/** A listing without its links and their anchors. */
function unlinked(listing: string): string {
  const areAnchors: boolean[] = [];
  return listing.replace(/<\/?(?:a|span)\b[^>]*>/g, (tag) => {
    if (tag === '</span>') return areAnchors.pop() ? '' : tag;
    if (!tag.startsWith('<span')) return '';
    areAnchors.push(tag.startsWith('<span id='));
    return areAnchors.at(-1) ? '' : tag;
  });
}

export function marksOf(html: string): PageMarks {
  return { whole: digest(html), unlinked: digest(html.replace(/<pre><code>[^]*?<\/code><\/pre>/g, unlinked)) };
}
