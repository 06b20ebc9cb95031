import { commandOf } from '../../coq/sentences';
import type { ChapterRecord, ErrorRecord, SentenceRecord } from '../../document/record';
import type { ProofView } from '../../prover/answers';
import { readGoals } from '../../prover/printed';
import { Offsets } from '../../text/offsets';
import type { Range } from '../../text/range';

export interface Proof extends Range {
  statement: PlacedSentence;
  outcome: 'proved' | 'admitted' | 'aborted' | 'unfinished';
}

/** A sentence of the record, with its range in string indexes. */
export interface PlacedSentence extends Omit<SentenceRecord, 'goals'>, ProofView {
  /** The proof that this sentence states, continues or ends. */
  within?: Proof;
}

/** A record laid over its chapter's text. All ranges are in string indexes. */
export interface PlacedRecord {
  sentences: PlacedSentence[];
  proofs: Proof[];
  error?: ErrorRecord;
  /** Code from here on was not checked. */
  checkedTo: number;
}

function outcomeOf(ending: string): Proof['outcome'] {
  const command = commandOf(ending);
  if (/^(?:Qed|Defined|Save|Proof)$/.test(command)) return 'proved';
  return command === 'Admitted' ? 'admitted' : 'aborted';
}

export function placeRecord(text: string, record: ChapterRecord): PlacedRecord {
  const offsets = new Offsets(text);
  const place = <T extends Range>(item: T): T => ({
    ...item,
    start: offsets.toIndex(item.start),
    end: offsets.toIndex(item.end),
  });
  const sentences: PlacedSentence[] = record.sentences.map((item) => ({
    ...place(item),
    goals: readGoals(item.goals),
  }));
  const proofs: Proof[] = [];
  let open: Proof | undefined;
  for (const sentence of sentences) {
    if (sentence.rejected) break;
    if (!open && sentence.proof) {
      open = { start: sentence.start, end: sentence.end, statement: sentence, outcome: 'unfinished' };
      proofs.push(open);
    }
    if (!open) continue;
    sentence.within = open;
    open.end = sentence.end;
    if (sentence.proof) continue;
    open.outcome = outcomeOf(sentence.text);
    open = undefined;
  }
  const checkedTo = record.ok ? text.length : (sentences.at(-1)?.end ?? 0);
  return { sentences, proofs, checkedTo, error: record.error && place(record.error) };
}
