// Code that Coq was given, with its answers, its goals and its links.
import { highlightCode } from '../../coq/highlight';
import { tokenAt } from '../../coq/lexer';
import { classMarks } from '../../display/faces';
import { escapeHtml } from '../../display/html';
import { markUp, type Mark } from '../../display/markup';
import type { ChapterTree, CodeLink } from '../../document/tree';
import type { PlacedSentence, Proof } from '../../document/tree/answers';
import { memoised } from '../../text/memo';
import type { Range } from '../../text/range';
import { overlapping } from '../../text/range';
import { goalsHtml } from './goals';
import { errorHtml, outputHtml } from './outputs';
import { symbolMarks } from './symbols';

const faceMarks = memoised((code) => classMarks(highlightCode(code)));

const VERDICTS = { admitted: 'not proved', aborted: 'abandoned', unfinished: 'not finished' };

/** The label of a proof that proves nothing. The style sheet draws its words, so they are never copied with code. */
export function verdictHtml({ outcome }: Proof): string {
  return outcome === 'proved' ? '' : `<span class="verdict ${outcome}" data-label="${VERDICTS[outcome]}"></span>`;
}

/** HTML that stands under the line in which the offset `at` lies. */
interface Insert {
  at: number;
  html: string;
}

function linkMark(link: CodeLink): Mark {
  const { start, end } = link;
  if ('anchor' in link) return { start, end, open: `<span id="${escapeHtml(link.anchor)}">`, close: '</span>' };
  // In a proof, the Tab key goes from step to step.
  return {
    start,
    end,
    open: `<a href="${escapeHtml(link.url)}"${link.isInProof ? ' tabindex="-1"' : ''}>`,
    close: '</a>',
  };
}

/** Writes the code blocks of one chapter, in order. */
export class Listing {
  /** Whether the record's error has found its place in a block. */
  showedError = false;
  private lastProof?: Proof;

  /** The indentation that Markdown's lists and quotations put before lines of code. */
  private readonly margins: Range[];

  constructor(private readonly tree: ChapterTree) {
    this.margins = tree.chapter.blocks.flatMap((block) => (block.kind === 'code' && block.margins) || []);
  }

  write(block: Range, printing: ReadonlyMap<string, string>): string {
    const { chapter, record, controls, links, overruns } = this.tree;
    const { text } = chapter;
    const code = text.slice(block.start, block.end);
    const sentences = overlapping(record.sentences, block);
    const local = (marks: Mark[]) =>
      marks.map(({ start, end, open, close }) => ({ start: start - block.start, end: end - block.start, open, close }));
    const span = (attribute: string) => (range: Range) => ({ ...range, open: `<span ${attribute}>`, close: '</span>' });

    const ownLinks = local(overlapping(links, block).map(linkMark));
    const isWhole = (symbol: Range) =>
      overlapping(ownLinks, symbol).every(({ start, end }) => start <= symbol.start && symbol.end <= end);
    const [overrun] = overlapping(overruns, block).filter(({ start }) => start < block.start);
    const rest = record.checkedTo < block.end ? [{ start: record.checkedTo, end: block.end }] : [];
    const unchecked = overrun && overrun.end <= record.checkedTo ? [overrun, ...rest] : rest;
    const layers = [
      local(unchecked.map(span('class="unchecked"'))),
      local(sentences.flatMap((sentence) => this.sentenceMark(sentence, block) ?? [])),
      local(overlapping(controls.comments, block).map(span('hidden'))),
      local(overlapping(this.margins, block).map(span('hidden'))),
      local((record.error ? [record.error] : []).map(span('class="fault"'))),
      ownLinks,
      faceMarks(code),
      symbolMarks(code, printing).filter(isWhole),
    ];
    const lines = (range: Range) => {
      if (range.start >= range.end) return '';
      const marks = layers.map((layer) => overlapping(layer, range));
      return `<pre><code>${markUp(code, marks, range)}</code></pre>`;
    };

    let html = '';
    let start = 0;
    for (const insert of this.inserts(sentences, block)) {
      const sharesLine = start > 0 && insert.at <= block.start + start;
      const end = sharesLine ? start : this.lineEnd(insert.at, block) - block.start;
      html += lines({ start, end }) + insert.html;
      start = end;
    }
    html += lines({ start, end: code.length });
    const why =
      overrun && `Not checked: a ${text[overrun.start] === '"' ? 'string' : 'comment'} from above goes on here`;
    const label = record.checkedTo <= block.start ? 'Not checked' : why;
    const note = label ? `<p class="not-checked">${label}</p>` : '';
    return `<div class="code">${note}<div class="listing">${html}</div></div>\n`;
  }

  /** The offset after the first line break, from `at` on, that lies in no sentence and no comment. */
  private lineEnd(at: number, block: Range): number {
    const [{ text }, { record }] = [this.tree.chapter, this.tree];
    while (at < block.end) {
      const [sentence] = overlapping(record.sentences, { start: at, end: at + 1 });
      if (!sentence && text[at] === '\n') return at + 1;
      at = sentence?.end ?? (text.startsWith('(*', at) ? tokenAt(text, at).end : at + 1);
    }
    return block.end;
  }

  private inserts(sentences: PlacedSentence[], block: Range): Insert[] {
    const { record, controls } = this.tree;
    const standing = (sentence?: PlacedSentence) =>
      sentence?.proof ? `<div class="goals">${goalsHtml(sentence)}</div>` : '';
    const inserts = sentences
      .filter(({ end }) => end <= block.end)
      .map((sentence) => {
        const { output, goals } = controls.settings.get(sentence) ?? {};
        const messages = sentence.rejected && record.error ? sentence.messages.slice(0, -1) : sentence.messages;
        const statement = sentence.within && controls.settings.get(sentence.within.statement);
        const repeats = /^Proof\b/.test(sentence.text) && statement?.goals === 'show';
        const showsGoals = goals === 'show' && !sentence.rejected && !repeats;
        return { at: sentence.end, html: outputHtml(messages, output) + (showsGoals ? standing(sentence) : '') };
      });
    const { error } = record;
    if (error && !this.showedError && block.start <= error.start && error.start <= block.end) {
      this.showedError = true;
      const rejected = sentences.find((sentence) => sentence.rejected);
      inserts.push({ at: rejected?.end ?? error.end, html: errorHtml(error.text, standing(rejected)) });
    }
    if (block.start < record.checkedTo && record.checkedTo < block.end) {
      inserts.push({ at: record.checkedTo, html: '<p class="not-checked">Not checked from here on</p>' });
    }
    return inserts.filter(({ html }) => html).sort((one, other) => one.at - other.at);
  }

  /** Makes a proof step reveal its goals, and says where a proof ends without proving its statement. */
  private sentenceMark(sentence: PlacedSentence, block: Range): Mark | undefined {
    const { controls, hidden } = this.tree;
    const { start, end, within: proof } = sentence;
    if (!proof || end > block.end) return undefined;
    const isStatement = sentence === proof.statement;
    const endIsHidden = () => overlapping(hidden, { start: proof.end - 1, end: proof.end }).length > 0;
    const judged = proof.outcome === 'unfinished' || endIsHidden() ? isStatement : end === proof.end;
    const verdict = judged ? verdictHtml(proof) : '';
    if (!sentence.proof || controls.settings.get(sentence)?.goals === 'hide') {
      return { start, end, open: '', close: verdict };
    }
    const opens = proof !== this.lastProof;
    this.lastProof = proof;
    return {
      start,
      end,
      open: `<span class="step${opens ? ' first' : ''}${isStatement ? ' statement' : ''}" tabindex="0">`,
      close: `${verdict}<span class="goals">${goalsHtml(sentence)}</span></span>`,
    };
  }
}
