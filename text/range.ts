import { firstWhere } from './offsets';

/** A half-open range. It counts UTF-16 units, as strings do, unless its owner says bytes. */
export interface Range {
  start: number;
  end: number;
}

/** Those of some sorted, disjoint ranges that overlap a range. */
export function overlapping<T extends Range>(ranges: readonly T[], { start, end }: Range): T[] {
  return ranges.slice(
    firstWhere(ranges.length, (index) => (ranges[index]?.end ?? 0) > start),
    firstWhere(ranges.length, (index) => (ranges[index]?.start ?? 0) >= end),
  );
}

export const shifted = ({ start, end }: Range, by: number): Range => ({ start: start + by, end: end + by });
