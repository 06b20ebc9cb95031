// A submission's text after its repair.
import { hasRole } from '../../../coq/commands';
import type { Declaration } from '../../../coq/declarations';
import { words } from '../../../coq/lexer';
import { commandOf, commandWords } from '../../../coq/sentences';
import type { Chapter } from '../../../document/chapter';
import { formatOf } from '../../../document/formats';
import type { Failure } from '../../../prover/answers';
import { placeOf } from '../../../text/diagnostic';
import { declarationsOf } from '../../declarations';
import { twinsIn } from '../rubric/twins';
import { piecesOf, type Piece } from './pieces';
import { refusalOf } from './refusals';

/** Something in a submission that was left out, and why. */
export interface Fault {
  /** The declaration that it lies in. */
  name?: string;
  text: string;
}

export interface Line extends Piece {
  /** Its first word, after any attributes. */
  command: string;
  /** Whether the grader wrote it. */
  isAdded?: boolean;
}

const LONGEST_MESSAGE = 1200;
const MOST_FAULTS = 200;

const isClaim = (command?: string) => hasRole(command, 'claim') || command === 'Goal';
const startsAnew = ({ command }: Line) => isClaim(command) || hasRole(command, 'declaration');
const endsProof = (line?: Line) => hasRole(line?.command, 'endsProof');
const plainly = (sentence: string) => words(sentence).join(' ');
const lastPart = (name: string) => name.slice(name.lastIndexOf('.') + 1);

/** The sentences of a chapter, in a form that layout and comments do not change. */
export const sentencesOf = (chapter: Chapter) => new Set(piecesOf(chapter, false).map(({ text }) => plainly(text)));

/** A submitted chapter as Coq is given it: without what is refused, and with broken proofs admitted. */
export class RepairedSubmission {
  readonly lines: Line[];
  readonly faults: Fault[] = [];
  private readonly declarations: Declaration[];

  /** `given` holds the teacher's own sentences, which are never refused. */
  constructor(
    private readonly chapter: Chapter,
    given: Set<string>,
    exercises: Set<string>,
  ) {
    const pieces = piecesOf(chapter, formatOf(chapter.path) === '.v');
    this.lines = pieces.map((piece) => ({ ...piece, command: commandOf(piece.text) }));
    const blocks = pieces.filter(({ flaw }) => !flaw).map(({ start, end }) => ({ kind: 'code' as const, start, end }));
    this.declarations = declarationsOf({ ...chapter, blocks });
    // Nobody reads the answer to a query. But going back counts sentences, so then all must stay.
    const mayShorten = !this.lines.some(({ command }) => hasRole(command, 'countsBack'));
    for (const line of this.lines) {
      const refusal = refusalOf(line.text);
      if (refusal && !given.has(plainly(line.text))) this.drop(line, `This sentence was not run, because ${refusal}.`);
      if (line.flaw) this.drop(line, line.flaw);
      if (mayShorten && hasRole(line.command, 'lookup')) this.drop(line);
    }
    for (const { at, text } of twinsIn(this.declarations, exercises)) {
      this.add(this.lines.findIndex(({ end }) => end === at) + 1, text);
    }
  }

  get text(): string {
    return this.lines.map(({ text }) => text).join('\n');
  }

  add(index: number, text: string): void {
    const at = this.lines[index - 1]?.end ?? 0;
    this.lines.splice(index, 0, { start: at, end: at, text, command: commandOf(text), isAdded: true });
  }

  /** Leaves a sentence out. `offset` is the place at fault in it. */
  drop(line: Line, why?: string, offset = 0): void {
    if (why && !line.isAdded) this.blame(line, why, offset);
    line.text = line.command = '';
  }

  blame({ start }: Line, why: string, offset = 0): void {
    if (this.faults.length >= MOST_FAULTS) return;
    const { line, cell } = placeOf(this.chapter, start + offset);
    const within = this.declarations.findLast((item) => item.start <= start && (item.name ?? startsAnewAt(item)));
    const message =
      why.length > LONGEST_MESSAGE ? `${why.slice(0, LONGEST_MESSAGE / 2)} … ${why.slice(-LONGEST_MESSAGE / 2)}` : why;
    const isInside = within && (start < within.end || (within.proof.length === 0 && startsAnewAt(within)));
    const place = `${this.chapter.path}, ${cell ? `cell ${cell}, ` : ''}line ${line}`;
    this.faults.push({ name: isInside ? within.name : undefined, text: `${place}: ${message}` });
  }

  /** The index after the proof that a sentence opens: after its `Qed` or, if that is missing, at the next declaration. */
  endOfProof(opener: number): number {
    const end = this.lines.findIndex((line, index) => index > opener && (endsProof(line) || startsAnew(line)));
    if (end < 0) return this.lines.length;
    return endsProof(this.lines[end]) ? end + 1 : end;
  }

  /** Puts `Admitted` in the place of a proof. */
  admit(opener: number): void {
    const proof = this.lines.slice(opener + 1, this.endOfProof(opener));
    const ending = proof.at(-1)?.command === 'Abort' ? 'Abort.' : 'Admitted.';
    for (const line of proof) this.drop(line);
    this.add(opener + 1, ending);
  }

  /** Admits the theorem in whose proof the compiler failed. False unless the text alone shows which that is. */
  admitAt({ range, text }: Failure): boolean {
    let offset = range?.start ?? Infinity;
    const index = this.lines.findIndex((line) => {
      if (offset <= line.text.length) return true;
      offset -= line.text.length + 1;
      return false;
    });
    const opener = this.lines.findLastIndex(
      (line, at) => at <= index && (startsAnew(line) || (at < index && endsProof(line))),
    );
    const line = this.lines[index];
    if (!line || line.isAdded || opener === index || !isClaim(this.lines[opener]?.command)) return false;
    if (!endsProof(this.lines[this.endOfProof(opener) - 1])) return false;
    this.blame(line, explained(text), offset);
    this.admit(opener);
    return true;
  }

  /** Adds the names that are admitted or assumed here, or mention such a name. A guess, which only saves time. */
  addDoubtful(doubtful: Set<string>): void {
    let name: string | undefined;
    for (const line of this.lines) {
      const all = commandWords(line.text);
      const isAxiom = hasRole(line.command, 'axiom');
      if (startsAnew(line) || isAxiom) name = all[1];
      const isDoubtful = line.command === 'Admitted' || isAxiom || all.some((word) => doubtful.has(lastPart(word)));
      if (name && isDoubtful) doubtful.add(name);
      if (endsProof(line)) name = undefined;
    }
  }
}

const startsAnewAt = ({ head }: Declaration) => isClaim(head.words[0]);

/** Coq's word for a time limit says too little. */
export function explained(message: string): string {
  if (/^(?:Timeout!|Interrupted\.)$/.test(message))
    return 'This sentence ran out of time. Look for a tactic that never ends.';
  return /out of memory|not enough memory/i.test(message) ? 'This sentence ran out of memory.' : message;
}
