// The report of `check --pasted`.
import type { Checked } from '../book/check/checked';
import { plural } from '../display/goals';
import { placeRecord } from '../renderer/passes/answers';
import { dedented, difference } from '../renderer/pasted/difference';
import { findPastes, type Paste } from '../renderer/pasted/find';
import { placeOf } from '../text/diagnostic';
import { formatDiagnostic, printable } from './report';

const COMPLAINTS: Record<Paste['subject'], string> = {
  output: "This pasted output (-) differs from Coq's (+).",
  goals: "These pasted goals (-) differ from Coq's (+).",
};

/** Prints the pastes that differ from Coq's answers, and sets the exit status. Returns what `--json` says of them. */
export function reportPasted(chapters: Checked[]) {
  let matching = 0;
  const differing = chapters.flatMap((checked) => {
    const { chapter: source } = checked;
    const pastes = findPastes(source, placeRecord(source.text, checked.record()).sentences);
    const stale = pastes.filter(({ matches }) => !matches);
    matching += pastes.length - stale.length;
    return stale.map((paste) => {
      const diff = difference(paste);
      const diagnostic = formatDiagnostic({ level: 'error', text: COMPLAINTS[paste.subject], source, range: paste });
      console.error(`${diagnostic}\n${printable(diff).replace(/^/gm, '  ')}\n`);
      const { line, column, cell } = placeOf(source, paste.start);
      const [pasted, answer] = [paste.pasted, paste.wordings[0] ?? ''].map(dedented);
      return { path: source.path, cell, line, column, sentence: paste.sentence.text, pasted, answer, diff };
    });
  });
  if (differing.length > 0) process.exitCode = 1;
  const count = plural(matching + differing.length, 'pasted answer');
  return { summary: `${count}: ${matching} matching, ${differing.length} differing.`, pasted: { matching, differing } };
}
