// Leaves out the pasted answers that only repeat one which the page shows.
import { overlapping, type Range } from '../../text/range';
import { findPastes } from '../pasted/find';
import { withBlanks } from './controls';
import { mapParts } from './parts';
import type { Pass } from './pass';

/** Pasted comments join the ones that are not shown, and pasted goals make Coq's own stand. */
export const pasted: Pass = ({ chapter, record, controls, children }) => {
  const inProse: Range[] = [];
  for (const paste of findPastes(chapter, record.sentences)) {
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
  mapParts(children, (parts) => {
    for (const part of parts)
      if (part.type === 'prose' && !part.fences) [part.repeat] = overlapping(inProse, part.body);
    return parts;
  });
};
