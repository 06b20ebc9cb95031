import type { StateInline } from 'markdown-it';
import { contextOf, pushLeaf } from '../context';
import { showsText } from '../coqdoc/spans/twins';
import { COMMANDS } from './commands';
import type { Element, Environment, Latex } from './interface';
import { BRACES, Reader } from './reader';
import { accented, isAccent, SYMBOLS, withLigatures } from './symbols';

/** An open brace, or a declaration such as `\bf` that ends with the brace around it. */
interface Group {
  element?: Element;
  /** Set for a declaration: how many environments were open. */
  level?: number;
}

const PIECE = /\\([a-zA-Z]+)\*?|\\([^])|\$\$?|[{}&]|[^\\{}$&]+|\\/y;
/** How many characters macros may add to a block, for each of its own. */
const EXPANSION = 100;

/**
 * Turns the LaTeX escapes of one block into tokens. It keeps its open groups between escapes, because authors write
 * `%\emph{%words%}%` to have the words in both outputs.
 */
export class LatexTranslator implements Latex {
  readonly environments: (Environment | undefined)[] = [];
  twin?: string;
  private state!: StateInline;
  private readonly groups: Group[] = [];
  private twinHasText = false;
  private footnotes = 0;
  private depth = 0;
  private expanded = 0;

  constructor(readonly macros: Record<string, string>) {}

  translate(state: StateInline, source: string, twin?: string): void {
    [this.state, this.twin, this.twinHasText] = [state, twin, twin !== undefined && showsText(twin)];
    this.read(source);
  }

  closeGroups(state: StateInline): void {
    this.state = state;
    while (this.groups.length > 0) this.closeGroup();
    if (state.pending) state.pushPending();
  }

  get inTable(): boolean {
    return this.environments.at(-1) === 'table';
  }

  /** The twin says it instead. It cannot stand for a footnote. */
  private get muted(): boolean {
    return this.twinHasText && this.footnotes === 0;
  }

  text(text: string): void {
    if (!this.muted) this.state.pending += text;
  }

  leaf(type: string, content: string, info = ''): void {
    pushLeaf(this.state, type, content, info);
  }

  show(type: string, content: string, info = ''): void {
    if (!this.muted) this.leaf(type, content, info);
  }

  image(url: string): void {
    if (!this.muted) Object.assign(pushLeaf(this.state, 'image', ''), { attrs: [['src', url]], children: [] });
  }

  openGroup(reader: Reader, element?: Element): void {
    const brace = reader.take(/\s*\{/y);
    const opensForTwin = this.twin !== undefined && reader.partner(BRACES, reader.at - 1) === undefined;
    const dropped = element?.type !== 'footnote' && (this.muted || opensForTwin);
    this.open({ element: dropped ? undefined : element });
    if (brace) return;
    this.expand(reader.argument());
    this.closeGroup();
  }

  declare(reader: Reader, element: Element): void {
    reader.take(/\s*/y);
    if (this.twin === undefined) this.open({ element, level: this.environments.length });
  }

  openLink(url: string, reader: Reader): void {
    const href = this.state.md.normalizeLink(url);
    this.openGroup(reader, this.state.md.validateLink(href) ? { type: 'link', tag: 'a', href } : undefined);
  }

  expand(source: string): void {
    const context = contextOf(this.state);
    if (this.depth >= context.maxDepth || !this.afford(source.length)) return this.tooLong();
    this.depth++;
    this.read(source);
    this.depth--;
  }

  private afford(length: number): boolean {
    this.expanded += length + 1;
    return this.expanded <= EXPANSION * (contextOf(this.state).source.text.length + 100);
  }

  private tooLong(): void {
    this.warn('A LaTeX macro here expands without end.');
  }

  private warn(text: string): void {
    const { warn, base } = contextOf(this.state);
    warn(base + this.state.pos, text);
  }

  private open(group: Group): void {
    if (this.state.level >= contextOf(this.state).maxDepth) group.element = undefined;
    this.groups.push(group);
    if (!group.element) return;
    const { type, tag, info = '', href } = group.element;
    Object.assign(this.state.push(`${type}_open`, tag, 1), { info, attrs: href ? [['href', href]] : null });
    if (type === 'footnote') this.footnotes++;
  }

  closeGroup(): void {
    while (this.groups.at(-1)?.level !== undefined) this.closeLast();
    this.closeLast();
  }

  endDeclarations(): void {
    while ((this.groups.at(-1)?.level ?? 0) >= Math.max(this.environments.length, 1)) this.closeLast();
  }

  private closeLast(): void {
    const element = this.groups.pop()?.element;
    if (element) this.state.push(`${element.type}_close`, element.tag, -1);
    if (element?.type === 'footnote') this.footnotes--;
  }

  divide(part: 'row' | 'cell'): void {
    this.endDeclarations();
    this.leaf('environment_part', part);
  }

  private read(source: string): void {
    const reader = new Reader(source);
    for (let piece = reader.take(PIECE); piece; piece = reader.take(PIECE)) {
      const [text, word, sign] = piece;
      if (word ?? sign) this.command(word ?? sign ?? '', reader);
      else if (text === '{') this.open({});
      else if (text === '}') this.closeGroup();
      else if (text.startsWith('$')) this.show('maths', reader.upTo(text), text === '$$' ? 'display' : '');
      else if (text === '&' && this.inTable) this.divide('cell');
      else this.text(withLigatures(text));
    }
  }

  private command(name: string, reader: Reader): void {
    const [macro, command, symbol] = [this.macros[`\\${name}`], COMMANDS.get(name), SYMBOLS.get(name)];
    if (typeof macro === 'string') this.useMacro(macro, reader);
    else if (command) command(this, reader);
    else if (isAccent(name)) this.text(accented(name, reader.argument()));
    else if (symbol !== undefined) this.text(symbol);
    else if (this.twin === undefined) {
      this.warn(`The LaTeX command \\${name} is not known. Define it as a macro, or give HTML beside it.`);
      // Its argument is shown. Without one, the name is all there is to show.
      if (reader.text[reader.at] !== '{') this.text(name);
    }
  }

  private useMacro(body: string, reader: Reader): void {
    if (!this.afford(body.length)) return this.tooLong();
    const uses = [...body.matchAll(/#([1-9])/g)].map((use) => Number(use[1]));
    const length = uses.reduce((most, use) => Math.max(most, use), 0);
    const values = Array.from({ length }, () => reader.argument());
    if (!uses.every((use) => this.afford(values[use - 1]?.length ?? 0))) return this.tooLong();
    this.expand(body.replace(/#([1-9])/g, (_, use: string) => values[Number(use) - 1] ?? ''));
  }
}
