import type { Token } from 'markdown-it';
import { parseProse } from '../parse';
import { htmlEscape, inlineCoqdoc, joined } from './coqdoc-inline';
import { codeHtml, fitsInComment, withEntities } from './inert';

/** Marks a line that stays in the first column, where coqdoc wants the delimiters of code. */
export const FLUSH = '\0';

const hang = (text: string, indent: string) => text.replace(/\n(?=[^\n\0])/g, `\n${indent}`);

function codeBlock({ content, info }: Token): string {
  const code = content.trimEnd();
  if (info.trim() === 'math') return inlineCoqdoc([{ type: 'maths', content, info: 'display' } as Token]);
  const isCoq = /^\s*(?:coq|rocq)\b/i.test(info) && !/^\s*(?:\]\]|\[\[\[?\s*$)/m.test(code);
  if (!code || !fitsInComment(code) || (!isCoq && code.includes('>>'))) return `#<pre>${codeHtml(code)}</pre>#`;
  const lines = [isCoq ? '[[' : '<<', ...code.split('\n'), isCoq ? ']]' : '>>'];
  return lines.map((line) => FLUSH + line).join('\n');
}

/** coqdoc names no language but Coq, so other words after a fence are kept as a note. */
function fenceNote({ info }: Token): string {
  const words = info.replace(/^\s*(?:coq|rocq|math|text)(?: ignore)?(?!\S)/i, '').trim();
  return words && `(* ${withEntities(words)} *)\n`;
}

/** coqdoc takes text that looks laid out for a display. HTML in it, even none to speak of, says that it is not. */
function paragraph(children: Token[]): string {
  const text = inlineCoqdoc(children);
  const [first] = parseProse(` ${hang(text, '    ')}`, 'coqdoc');
  return first && /^(?:code_block|printing|remove_printing)$/.test(first.type)
    ? joined([text, '#<span></span>#'])
    : text;
}

class Blocks {
  private at = 0;

  constructor(private readonly tokens: Token[]) {}

  /** The blocks up to the token that closes the present container. */
  read(inItem = false): string[] {
    const blocks: string[] = [];
    for (let token = this.tokens[this.at++]; token && token.nesting >= 0; token = this.tokens[this.at++]) {
      const text = this.block(token, inItem);
      if (text) blocks.push(text);
    }
    return blocks;
  }

  private inner(inItem: boolean, gap = '\n\n'): string {
    const texts = this.read(inItem);
    return texts.map((text, at) => (at === 0 ? '' : inItem && /^[-\0]/.test(text) ? '\n' : gap) + text).join('');
  }

  /** What coqdoc has no syntax for is HTML, with coqdoc inside it. */
  private element(token: Token, inItem: boolean): string {
    const [start, align] = [token.attrGet('start'), token.attrGet('style')?.replace('text-align:', '')];
    const open = `#<${token.tag}${start ? ` start="${start}"` : ''}${align ? ` align="${align}"` : ''}>#`;
    const inner = this.inner(inItem, /^(?:[ou]l|table|tr)$/.test(token.tag) ? '\n' : '\n\n');
    const isLine = !/^[-*\0]|\n/.test(inner);
    return isLine
      ? `${open} ${inner} #</${token.tag}>#`
      : `${open}\n${inner}\n${/(?:^|\n)- /.test(inner) ? '\n' : ''}#</${token.tag}>#`;
  }

  private block(token: Token, inItem: boolean): string {
    switch (token.type) {
      case 'inline':
        return inlineCoqdoc(token.children ?? []);
      case 'paragraph_open':
        return paragraph(this.tokens[(this.at += 2) - 2]?.children ?? []);
      case 'heading_open': {
        const [level, title] = [Number(token.tag.slice(1)), this.inner(false).replaceAll('\n', ' ')];
        return level <= 4 && !inItem && title
          ? `${'*'.repeat(level)} ${title}`
          : `#<h${level}># ${title} #</h${level}>#`;
      }
      case 'list_item_open': {
        if (/[.)]/.test(token.markup)) return this.element(token, inItem);
        const text = this.inner(true);
        return `-${/^[-\0]/.test(text) ? hang(`\n${text}`, '  ') : ` ${hang(text, '  ')}`}`;
      }
      case 'bullet_list_open':
      case 'thead_open':
      case 'tbody_open':
        return this.read(inItem)
          .map((text, at, all) => (at > 0 && all[at - 1]?.includes('\n\n') ? `\n${text}` : text))
          .join('\n');
      case 'footnote_reference_open':
        return `#<sup>${codeHtml((token.meta as { label: string }).label)}</sup># ${this.inner(inItem)}`;
      case 'fence':
      case 'code_block':
        return fenceNote(token) + codeBlock(token);
      case 'maths':
        return inlineCoqdoc([token]);
      case 'hr':
        return '-----';
      case 'html_block':
        return htmlEscape(token.content).replaceAll('\n', `\n${FLUSH}`);
      default:
        return token.nesting > 0 ? this.element(token, inItem) : '';
    }
  }
}

/** Markdown as blocks of coqdoc prose. Their lines lack the comment's margin. */
export function toCoqdoc(markdown: string): string[] {
  return new Blocks(parseProse(markdown, 'markdown')).read();
}
