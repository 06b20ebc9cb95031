export interface Entry {
  count: number;
  input: string;
  output?: string;
}

/** The oldest entries are forgotten beyond this many characters. */
const CAPACITY = 4_000_000;

const sizeOf = ({ input, output = '' }: Entry) => input.length + output.length + 100;

/** The cells that were run, in the order of their execution counts. */
export class History {
  /** The execution count of the latest cell. */
  count = 0;
  private readonly kept = new Set<Entry>();
  private size = 0;

  get entries(): Entry[] {
    return [...this.kept];
  }

  add(entry: Entry): void {
    this.kept.add(entry);
    this.size += sizeOf(entry);
    for (const oldest of this.kept) {
      if (this.size <= CAPACITY || oldest === entry) break;
      this.kept.delete(oldest);
      this.size -= sizeOf(oldest);
    }
  }
}
