/** Gives out the ids of one chapter. */
export class Ids {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  /** An id made of the words alone, so that links outlive edits elsewhere. Repeats are numbered. */
  add(text: string, prefix = ''): string {
    const words = text.toLowerCase().match(/[\p{L}\p{M}\p{N}_]+/gu);
    const stem = prefix + (words?.join('-') ?? 'section');
    let [id, count] = [stem, this.counts.get(stem) ?? 1];
    while (this.taken.has(id)) id = `${stem}-${++count}`;
    this.counts.set(stem, count);
    this.taken.add(id);
    return id;
  }
}
