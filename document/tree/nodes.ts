// The nodes of a chapter's tree. They say what a thing is, and never how an output format draws it.
import type { Range } from '../../text/range';
import type { DirectiveBlock, ProseBlock } from '../chapter';
import type { Proof } from './answers';

interface Base {
  /** Where it starts in the chapter's text. Set on the nodes that a warning or a region may have to find. */
  offset?: number;
  /** Set on what was translated from a `latex` node. A writer that passes the author's LaTeX on leaves it out. */
  fromLatex?: true;
}

interface Parent extends Base {
  children: Node[];
}

interface Literal extends Base {
  value: string;
}

export type Style = 'emphasis' | 'strong' | 'strike' | 'teletype' | 'underline' | 'superscript' | 'subscript' | 'title';

/** Each type of node with its fields. A field that is marked with a pass's name is filled in by that pass. */
interface Fields {
  // The parts of a chapter.
  /** A comment, a cell or the Markdown between two fences. `prose` parses its `body` into its children. */
  prose: Parent &
    Omit<ProseBlock, 'kind'> & {
      /** The code of the fences in its lists and quotations, by the line of the body that opens each. */
      fences?: Map<number, Node[]>;
      /** `pasted`: the stretch that only repeats Coq's answer. */
      repeat?: Range;
      /** `prose`: the LaTeX macros that are in force at its end. */
      macros?: Record<string, string>;
    };
  /** Code that Coq was given. The chapter's record has its sentences and their answers. */
  code: Base & Range;
  /** `visibility` takes these out, and hides or folds what lies between two. */
  directive: Base & Omit<DirectiveBlock, 'kind'>;
  fold: Parent & { summary?: string; proof?: Proof; isOpen: boolean };

  // Blocks of prose.
  /** A tight paragraph is the only one of its item, in a list without gaps. */
  paragraph: Parent & { isTight: boolean };
  /** `headings` sets `id`, `text`, and `depth`, which counts the headings that it stands under and itself. */
  heading: Parent & { level: number; isChapter: boolean; id?: string; text?: string; depth?: number };
  list: Parent & { isOrdered: boolean; start?: number };
  listItem: Parent;
  quotation: Parent;
  table: Parent;
  tableRow: Parent & { isHeader: boolean };
  tableCell: Parent & { isHeader: boolean; align?: string };
  rule: Base;
  /** Code that the prose only shows. A `display` is laid out with spaces. `info` is what follows a Markdown fence. */
  codeBlock: Literal & { kind: 'coq' | 'verbatim' | 'display'; info: string; isFenced: boolean };
  footnoteDefinition: Parent & { label: string };
  /** coqdoc's rule that shows a token as its children. `latex` is the author's LaTeX for the same. */
  printing: Parent & { token: string; latex?: string };
  removePrinting: Base & { token: string };

  // Running text.
  text: Literal;
  softBreak: Base;
  hardBreak: Base;
  styled: Parent & { style: Style };
  link: Parent & { url: string; title?: string };
  /** `alt` is its description as it was typed. `images` sets `address`, unless the file is missing. */
  image: Parent & { url: string; title?: string; alt: string; address?: string };
  inlineCode: Literal;
  verbatim: Literal;
  maths: Literal & { isDisplay: boolean };
  /** `references` finds the works. One that the bibliography lacks has no `id`, and its key for a label. */
  citation: Base & { keys: string; note: string; works?: { label: string; id?: string }[] };
  /** `headings` sets `id`. */
  indexEntry: Base & { term: string; id?: string };
  /** `footnotes` sets `number`, and tells the first mark of a note from later ones. */
  footnote: Parent & { number?: number };
  footnoteReference: Base & { label: string; number?: number; isFirst?: boolean };
  label: Base & { name: string };
  reference: Base & { name: string };
  /** The sign that ends an informal proof. */
  qed: Base;
  /** The author's own note, which no reader sees. */
  comment: Literal;

  // What the author wrote for one output format.
  html: Literal & { isBlock: boolean };
  /** `twin` is the HTML that the author gave for the same purpose. The nodes made from it follow it. */
  latex: Literal & { twin?: string };
}

export type NodeType = keyof Fields;
export type NodeOf<Type extends NodeType> = { [Each in Type]: { type: Each } & Fields[Each] }[Type];
export type Node = NodeOf<NodeType>;
export type ParentNode = Extract<Node, Parent>;

/** What to do with each type of node. The type checker refuses a table that lacks one. */
export type NodeTable<Context, Result> = { [Type in NodeType]: (node: NodeOf<Type>, context: Context) => Result };

export function apply<Type extends NodeType, Context, Result>(
  table: NodeTable<Context, Result>,
  node: NodeOf<Type> & { type: Type },
  context: Context,
): Result {
  return table[node.type](node, context);
}
