// What the parser and LaTeX's commands may ask of the translator.
import type { StateInline } from 'markdown-it';
import type { Reader } from './reader';

export type Environment = 'bullets' | 'numbers' | 'quotation' | 'table';

/** The pair of tokens that a group opens and closes. */
export interface Element {
  type: string;
  tag: string;
  info?: string;
  href?: string;
}

export interface Latex {
  readonly macros: Record<string, string>;
  /** The open environments. One that makes no block has no entry of its own kind. */
  readonly environments: (Environment | undefined)[];
  /** The HTML that stands for the escape being read. */
  readonly twin?: string;
  readonly inTable: boolean;
  translate(state: StateInline, source: string, twin?: string): void;
  /** Groups end with their paragraph. */
  closeGroups(state: StateInline): void;
  text(text: string): void;
  /** Adds a token whether or not there is a twin. */
  leaf(type: string, content: string, info?: string): void;
  /** Adds a token, unless a twin says the same. */
  show(type: string, content: string, info?: string): void;
  image(url: string): void;
  /** Puts an element around the argument that comes next. */
  openGroup(reader: Reader, element?: Element): void;
  openLink(url: string, reader: Reader): void;
  /** Puts an element around the rest of the open group. */
  declare(reader: Reader, element: Element): void;
  closeGroup(): void;
  /** Ends the declarations that were made in the innermost environment. */
  endDeclarations(): void;
  /** Starts the next row or cell of a table. */
  divide(part: 'row' | 'cell'): void;
  /** Reads what a command stands for, within limits: a macro may use itself. */
  expand(source: string): void;
}

export type Command = (latex: Latex, reader: Reader) => void;
