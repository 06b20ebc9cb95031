/** Converts between a text's string indexes and its offsets in UTF-8 bytes, which Coq and the record use. */
export class Offsets {
  /** The byte offset of each index. Absent for ASCII text, where the two agree. */
  private readonly bytes?: Uint32Array;

  constructor(private readonly text: string) {
    // eslint-disable-next-line no-control-regex
    if (!/[^\x00-\x7f]/.test(text)) return;
    this.bytes = new Uint32Array(text.length + 1);
    let byte = 0;
    for (let index = 0; index < text.length; index++) {
      const code = text.codePointAt(index) ?? 0;
      if (code > 0xffff) this.bytes[++index] = byte;
      byte += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
      this.bytes[index + 1] = byte;
    }
  }

  toByte(index: number): number {
    const inside = Math.max(0, Math.min(index, this.text.length));
    return this.bytes?.[inside] ?? inside;
  }

  toIndex(byte: number): number {
    const { bytes, text } = this;
    if (!bytes) return Math.max(0, Math.min(byte, text.length));
    return firstWhere(text.length, (index) => (bytes[index] ?? 0) >= byte);
  }
}

/** Binary search: the least index below `length` that passes a test which all later ones pass too, else `length`. */
export function firstWhere(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
