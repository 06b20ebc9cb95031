import { tokenAt, type Token } from '../../../coq/lexer';
import { nextSentence } from '../../../coq/sentences';
import type { Range } from '../../../text/range';
import type { Block, DirectiveBlock, ProseBlock } from '../../chapter';

const DIRECTIVE = /^\(\*\s*(begin|end)\s+(hide|show|details|thide)\s*(?::([^]*))?\*\)$/;

function commentBlock(text: string, { start, end }: Token): Block | undefined {
  // `(**` opens prose only before a blank: `(**)`, `(***)` and rows of stars are ordinary comments.
  if (/^\(\*\*[ \t\r\n]/.test(text.slice(start, start + 4))) {
    return { kind: 'prose', syntax: 'coqdoc', start, end, body: { start: start + 3, end: end - 2 } };
  }
  const [, edge, name, argument] = DIRECTIVE.exec(text.slice(start, end)) ?? [];
  if (!edge) return undefined;
  const directive = { kind: 'directive', start, end, edge, name } as DirectiveBlock;
  return argument?.trim() ? { ...directive, argument: argument.trim() } : directive;
}

/**
 * The blocks of a `.v` file. They cover all of it. A comment inside a sentence stays part of the code. `known` are the
 * first sentences, if Coq has told them.
 */
export function coqBlocks(text: string, known: Range[] = []): Block[] {
  let count = 0;
  const blocks: Block[] = [];
  let codeStart = 0;
  const endCode = (end: number) => end > codeStart && blocks.push({ kind: 'code', start: codeStart, end });
  for (let at = 0; at < text.length;) {
    const token = tokenAt(text, at);
    const isComment = token.kind === 'comment' && !token.unclosed;
    at =
      isComment || token.kind === 'space'
        ? token.end
        : ((known[count++] ?? nextSentence(text, at))?.end ?? text.length);
    const block = isComment && commentBlock(text, token);
    if (!block) continue;
    endCode(block.start);
    blocks.push(block);
    codeStart = block.end;
  }
  endCode(text.length);
  return blocks;
}

/** The syntax that a `.v` file chooses for its prose, by a first comment such as `(* rocqbook prose: markdown *)`. */
export function proseSyntaxOf(text: string): ProseBlock['syntax'] | undefined {
  return /^\s*\(\*\s*rocqbook prose:\s*(coqdoc|markdown)\s*\*\)/.exec(text)?.[1] as ProseBlock['syntax'] | undefined;
}
