import type { Chapter } from '../document/chapter';
import type { Diagnostic } from '../document/diagnostic';
import type { Range } from '../prover/answers';
import { firstWhere, Offsets } from '../prover/offsets';
import type { Answers, Remark } from './answers';
import type { Unit } from './plan';
import type { ChapterRecord, SentenceRecord } from './record';

/** A chapter, and what Coq said to it. */
export class Checked {
  readonly chapter: Chapter;
  readonly error?: Diagnostic;

  constructor(
    readonly unit: Unit,
    private readonly answers: Answers,
    /** Whether no prover had to run. */
    readonly cached: boolean,
  ) {
    this.chapter = unit.chapter;
    this.error = unit.problem ?? (answers.error && this.diagnostic('error', answers.error));
  }

  get diagnostics(): Diagnostic[] {
    const warnings = this.answers.warnings.map((warning) => this.diagnostic('warning', warning));
    return [...(this.chapter.warnings ?? []), ...warnings, ...(this.error ? [this.error] : [])];
  }

  record(): ChapterRecord {
    const { chapter, error } = this;
    const offsets = new Offsets(chapter.text);
    const bytes = ({ start, end }: Range) => ({ start: offsets.toByte(start), end: offsets.toByte(end) });
    const sentences = this.answers.steps().map(({ failure, ...step }): SentenceRecord => {
      const range = this.unit.script.toChapter(step);
      const sentence = { ...step, ...bytes(range), text: chapter.text.slice(range.start, range.end) };
      if (!failure) return sentence;
      return { ...sentence, messages: [...step.messages, { level: 'error', text: failure.text }], rejected: true };
    });
    const record = { path: chapter.path, ok: !error, sentences };
    return error ? { ...record, error: { ...bytes(error.range ?? { start: 0, end: 0 }), text: error.text } } : record;
  }

  /** The record with its offsets counted in the text as it was saved, where a line may end in two bytes. */
  savedRecord(): ChapterRecord {
    const record = this.record();
    const offsets = new Offsets(this.chapter.text);
    const returns = this.chapter.returns?.map((index) => offsets.toByte(index));
    if (!returns) return record;
    const saved = (byte: number) => byte + firstWhere(returns.length, (item) => (returns[item] ?? 0) >= byte);
    const moved = <Item extends Range>(item: Item) => ({ ...item, start: saved(item.start), end: saved(item.end) });
    return { ...record, sentences: record.sentences.map(moved), error: record.error && moved(record.error) };
  }

  private diagnostic(level: Diagnostic['level'], remark: Remark): Diagnostic {
    return { level, text: remark.text, source: this.chapter, range: this.unit.script.toChapter(remark) };
  }
}
