import type { Diagnostic, Source } from '../text/diagnostic';
import type { Range } from '../text/range';

/** Prose. Its range covers the delimiters too; `body` is the range of the words between them. */
export interface ProseBlock extends Range {
  kind: 'prose';
  syntax: 'coqdoc' | 'markdown';
  body: Range;
}

/** Sentences, with the ordinary comments and the white space around them. One may go on in the next block. */
export interface CodeBlock extends Range {
  kind: 'code';
  /** In a list or a quotation of a Markdown file: the start of each line, which is blank in the chapter's text. */
  margins?: Range[];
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

/** The file that a chapter was read from, with its own line ends. */
export function fileOf({ path, text, saved, json }: Chapter): Source {
  return { path, text: json ?? saved ?? text };
}
