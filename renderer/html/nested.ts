// Markdown in which a list or a quotation holds code. It is drawn in one piece, and then cut where the code stands.
import { fileOf, type Block, type Chapter } from '../../document/chapter';
import { withNewlines } from '../../text/line-ends';
import { codeSlot, type Prose } from './chapter-prose';

const isNested = (block?: Block) => block?.kind === 'code' && !!block.margins;

export class NestedProse {
  private readonly drawn = new Map<number, string>();
  private readonly indexes = new Map<number, number>();
  private written?: string;

  constructor(
    private readonly chapter: Chapter,
    private readonly prose: Prose,
  ) {
    chapter.blocks.forEach(({ kind, start }, index) => {
      if (kind === 'prose' && isNested(chapter.blocks[index + 1])) this.indexes.set(start, index);
    });
  }

  /** The HTML of a block of prose beside such code. It may leave elements open, for the next block to close. */
  htmlOf({ start }: Block): string | undefined {
    const index = this.indexes.get(start);
    if (index !== undefined && !this.drawn.has(start)) this.draw(index);
    return this.drawn.get(start);
  }

  private draw(first: number): void {
    const { blocks } = this.chapter;
    const text = (this.written ??= withNewlines(fileOf(this.chapter).text));
    let last = first;
    while (isNested(blocks[last + 1])) last += 2;
    const around = blocks.slice(first, last + 1).filter(({ kind }) => kind === 'prose');
    const [offset, end] = [around[0]?.start ?? 0, around.at(-1)?.end];
    let [line, done] = [0, offset];
    // Each block of prose but the last ends where a fence's line starts.
    const lines = around
      .slice(0, -1)
      .map((block) => (line += text.slice(done, (done = block.end)).split('\n').length - 1));
    let html = this.prose.render(text.slice(offset, end), 'markdown', { offset, column: 0, codeLines: new Set(lines) });
    around.forEach(({ start }, index) => {
      const slot = codeSlot(lines[index] ?? -1);
      const at = index < lines.length ? html.indexOf(slot) : html.length;
      this.drawn.set(start, html.slice(0, Math.max(at, 0)));
      if (at >= 0) html = html.slice(at + slot.length);
    });
  }
}
