import type { Chapter } from '../document/chapter';
import type { Range } from '../prover/answers';
import { firstWhere } from '../prover/offsets';
import { splitSentences } from '../prover/sentences';

/**
 * A chapter's sentences, one after another on lines of their own. This is all that Coq is given, so an edit to the
 * prose, the comments or the layout between sentences leaves it as it was.
 */
export class Script {
  readonly text: string;
  /** Each sentence's range in the script. */
  readonly sentences: Range[] = [];
  /** Each sentence's start in the chapter. */
  private readonly origins: number[] = [];

  constructor({ text, blocks }: Pick<Chapter, 'text' | 'blocks'>) {
    const parts: string[] = [];
    let length = 0;
    for (const block of blocks) {
      if (block.kind !== 'code') continue;
      const code = text.slice(block.start, block.end);
      const sentences = splitSentences(code);
      for (const { start, end } of sentences) {
        parts.push(code.slice(start, end));
        this.origins.push(block.start + start);
        this.sentences.push({ start: length, end: length + end - start });
        length += end - start + 1;
      }
      // What one cell leaves unclosed, the next must not close.
      if (sentences.at(-1)?.unclosed) break;
    }
    this.text = parts.join('\n');
  }

  /** Where a range of the script lies in the chapter. */
  toChapter({ start, end }: Range): Range {
    return { start: this.origin(start), end: this.origin(end) };
  }

  private origin(index: number): number {
    const { sentences } = this;
    const at = firstWhere(sentences.length, (item) => (sentences[item]?.start ?? 0) > index) - 1;
    const { start = 0, end = 0 } = sentences[at] ?? {};
    return (this.origins[at] ?? 0) + Math.min(index, end) - start;
  }
}

/** How many characters two texts begin with alike. */
export function sharedStart(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}
