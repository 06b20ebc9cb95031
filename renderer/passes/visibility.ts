import type { Block, Chapter, CodeBlock, DirectiveBlock, ProseBlock } from '../../document/chapter';
import type { Range } from '../../text/range';
import { overlapping } from '../../text/range';
import type { PlacedRecord, Proof } from './answers';
import type { Controls, Warn } from './controls';

/** What a page shows, in order. Each `fold` has its `unfold`. */
export type Part =
  ProseBlock | CodeBlock | { kind: 'fold'; summary?: string; proof?: Proof; open: boolean } | { kind: 'unfold' };

interface Region extends Range {
  directive: DirectiveBlock;
}

/** Pairs each `begin` with its `end`. A region that is never ended runs to the end of the chapter. */
function regionsOf({ text, blocks }: Chapter, warn: Warn): Region[] {
  const regions: Region[] = [];
  const open: Record<DirectiveBlock['name'], Region[]> = { hide: [], show: [], details: [], thide: [] };
  for (const block of blocks) {
    if (block.kind !== 'directive') continue;
    if (block.edge === 'begin') {
      const region = { start: block.start, end: text.length, directive: block };
      regions.push(region);
      open[block.name].push(region);
      continue;
    }
    const region = open[block.name].pop();
    if (region) region.end = block.end;
    else warn(block.start, `This "end ${block.name}" has no "begin ${block.name}".`);
  }
  for (const { start, directive } of Object.values(open).flat()) {
    warn(start, `This "begin ${directive.name}" has no "end ${directive.name}", so it runs to the end of the chapter.`);
  }
  return regions;
}

/** The ranges that some regions cover, sorted and disjoint. */
function union(regions: Region[]): Range[] {
  const ranges: Range[] = [];
  for (const { start, end } of regions) {
    const last = ranges.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else ranges.push({ start, end });
  }
  return ranges;
}

/** Cuts code blocks at some sorted offsets. */
function* cutAt(blocks: Block[], offsets: number[]): Generator<Block> {
  let next = 0;
  for (const block of blocks) {
    let { start } = block;
    for (let at = offsets[next]; at !== undefined && at < block.end; at = offsets[++next]) {
      if (block.kind !== 'code' || at <= start) continue;
      yield { ...block, start, end: at };
      start = at;
    }
    yield { ...block, start };
  }
}

/** Applies the directives and folds the proofs. Nothing hides or folds an error. */
export function outline(chapter: Chapter, record: PlacedRecord, controls: Controls, warn: Warn) {
  const { error } = record;
  const holdsError = ({ start, end }: Range) => !!error && start <= error.start && error.start < end;
  const regions = regionsOf(chapter, warn);
  const named = (name: string) => regions.filter(({ directive }) => directive.name === name);
  const hidden = union(named('hide').filter((region) => !holdsError(region)));
  const shown = union(named('show'));
  const details = new Map(named('details').map((region) => [region.start, region]));

  // Comments on the rest of a line stay with that line.
  const lineRest = /(?:[ \t]*\(\*(?!\*)[^\n*"]*\*\))*/y;
  const pastComments = (at: number) => ((lineRest.lastIndex = at), lineRest.test(chapter.text), lineRest.lastIndex);
  const folded = record.proofs
    .filter((proof) => controls.settings.get(proof.statement)?.proof === 'fold' && proof.outcome !== 'unfinished')
    .filter((proof) => overlapping(shown, proof).length === 0)
    .map((proof) => ({ start: pastComments(proof.statement.end), end: pastComments(proof.end), proof }));

  const parts: Part[] = [];
  /** Where the open folds end, the innermost last. */
  const ends: number[] = [];
  const unfoldTo = (at: number) => {
    for (; (ends.at(-1) ?? Infinity) <= at; ends.pop()) parts.push({ kind: 'unfold' });
  };
  let lastFolded: Proof | undefined;
  const cuts = folded.flatMap(({ start, end }) => [start, end]);
  for (const block of cutAt(chapter.blocks, cuts)) {
    unfoldTo(block.start);
    if (overlapping(hidden, block).length > 0) continue;
    const [fold] = overlapping(folded, block);
    const isBlank = block.kind === 'code' && !chapter.text.slice(block.start, block.end).trim();
    if (fold && fold.proof !== lastFolded && !isBlank) {
      lastFolded = fold.proof;
      parts.push({ kind: 'fold', proof: fold.proof, open: false });
      ends.push(fold.end);
    }
    const region = details.get(block.start);
    if (block.kind !== 'directive') parts.push(block);
    else if (region) {
      parts.push({ kind: 'fold', summary: block.argument, open: holdsError(region) });
      ends.push(region.end);
    }
  }
  unfoldTo(chapter.text.length);
  return { parts, hidden };
}
