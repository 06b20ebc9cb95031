// Maps the offsets that Coq reports to lines and columns.
import type { Message, Place } from '../answers';
import { declaredAt, placeAfter } from '../declared';
import { rewritten } from '../rewrite';

const AT_TOPLEVEL = /Declared\s+in\s+toplevel\s+input,\s+characters\s+(\d+)-(\d+)/g;

/** Where a session's sentences stand in their source. `coqidetop` knows them only by an offset in its input. */
export class Origins {
  private readonly sentences: { offset: number; text: string; place: Place }[] = [];

  constructor(private readonly library: string) {}

  add(offset: number, text: string, place: Place = { line: 1, column: 0 }): void {
    this.sentences.push({ offset, text, place });
  }

  /** Keeps the first sentences. */
  cut(count: number): void {
    this.sentences.splice(count);
  }

  /** A message that names a declaration's place as the compiler does. */
  named(message: Message): Message {
    if (!message.text.includes('toplevel')) return message;
    return rewritten(message, AT_TOPLEVEL, ([whole, from, to]) => {
      const sentence = this.sentences.findLast(({ offset }) => offset <= Number(from));
      if (!sentence) return whole;
      const before = Buffer.from(sentence.text).toString('utf8', 0, Number(from) - sentence.offset);
      return declaredAt(this.library, placeAfter(before, sentence.place), Number(to) - Number(from));
    });
  }
}
