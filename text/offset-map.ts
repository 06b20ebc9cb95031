import { firstWhere } from './offsets';
import type { Range } from './range';

/** A stretch that two texts share: it starts at `from` in the one, and at `to` in the other. */
export interface Stretch {
  from: number;
  to: number;
  length: number;
}

/** Leads from offsets in one text to those in another. What lies in no stretch goes to the end of the one before. */
export class OffsetMap {
  constructor(readonly stretches: readonly Stretch[]) {}

  /** From a text with any line ends to the same with `\n` alone. */
  static ofLineEnds(saved: string): OffsetMap {
    const starts = [0, ...Array.from(saved.matchAll(/\r\n/g), ({ index }) => index + 1)];
    return new OffsetMap(
      starts.map((from, line) => ({
        from,
        to: from - line,
        length: (starts[line + 1] ?? saved.length + 1) - 1 - from,
      })),
    );
  }

  /** Between two texts that have the same sentences. */
  static ofSentences(from: Range[], to: Range[]): OffsetMap {
    return new OffsetMap(
      from.map(({ start, end }, index) => ({ from: start, to: to[index]?.start ?? 0, length: end - start })),
    );
  }

  at(offset: number, isEnd = false): number {
    const { stretches } = this;
    const isPast = (index: number) => (stretches[index]?.from ?? 0) + Number(isEnd) > offset;
    const stretch = stretches[firstWhere(stretches.length, isPast) - 1];
    return stretch ? stretch.to + Math.min(offset - stretch.from, stretch.length) : (stretches[0]?.to ?? 0);
  }

  range({ start, end }: Range): Range {
    const first = this.at(start);
    return { start: first, end: Math.max(first, this.at(end, true)) };
  }
}
