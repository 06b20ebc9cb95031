import type { Chapter } from '../../document/chapter';
import type { Range } from '../../text/range';
import { overlapping } from '../../text/range';
import { findPastes } from '../pasted/find';
import type { PlacedSentence } from './answers';
import { withBlanks, type Controls } from './controls';

/**
 * Leaves out the pastes that only repeat an answer which the page shows. Comments join the hidden ones of `controls`,
 * and pasted goals make Coq's own stand. Returns the pastes that lie in prose.
 */
export function hideRepeats(chapter: Chapter, sentences: PlacedSentence[], controls: Controls): Range[] {
  const inProse: Range[] = [];
  for (const paste of findPastes(chapter, sentences)) {
    const { sentence, subject } = paste;
    const settings = controls.settings.get(sentence) ?? {};
    if (!paste.matches || (settings[subject] ?? 'show') !== 'show') continue;
    if (subject === 'goals') {
      // No goals ever stand under `Proof.`
      if (/^Proof\b/.test(sentence.text)) continue;
      controls.settings.set(sentence, { ...settings, goals: 'show' });
    }
    if (paste.place === 'prose') inProse.push(paste);
    else controls.comments.push(withBlanks(chapter.text, paste));
  }
  controls.comments.sort((one, other) => one.start - other.start);
  return inProse;
}

/** The words of some prose, with blanks in place of its opening paste, so that offsets and columns still hold. */
export function withoutRepeat(text: string, body: Range, repeats: Range[]): string {
  const [{ start, end } = { start: body.start, end: body.start }] = overlapping(repeats, body);
  return text.slice(body.start, start) + text.slice(start, end).replace(/[^\n]/g, ' ') + text.slice(end, body.end);
}
