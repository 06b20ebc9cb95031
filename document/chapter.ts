import type { Range } from '../prover/answers';
import type { Diagnostic, Source } from './diagnostic';

/** Prose. Its range covers the delimiters too; `body` is the range of the words between them. */
export interface ProseBlock extends Range {
  kind: 'prose';
  syntax: 'coqdoc' | 'markdown';
  body: Range;
}

/** Whole sentences, with the ordinary comments and the white space around them. */
export interface CodeBlock extends Range {
  kind: 'code';
}

/** A comment between sentences that tells the renderer what to do: `(* begin details : A summary *)`. */
export interface DirectiveBlock extends Range {
  kind: 'directive';
  edge: 'begin' | 'end';
  name: 'hide' | 'show' | 'details' | 'thide';
  /** The text after the colon. */
  argument?: string;
}

export type Block = ProseBlock | CodeBlock | DirectiveBlock;

/** A chapter's text and its blocks, in order. What lies between blocks is neither shown nor run. */
export interface Chapter extends Source {
  blocks: Block[];
  /** The file's own text, if the chapter is a notebook. */
  json?: string;
  /** What was odd about the file, though it could be read. */
  warnings?: Diagnostic[];
}
