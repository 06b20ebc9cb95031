import { environments } from './environments';
import type { Command } from './interface';
import { Reader } from './reader';
import { plainText } from './symbols';

const style = (type: string, tag: string): Command => {
  return (latex, reader) => latex.openGroup(reader, { type, tag });
};
const declaration = (type: string, tag: string): Command => {
  return (latex, reader) => latex.declare(reader, { type, tag });
};
const heading = (level: number, info = ''): Command => {
  return (latex, reader) => {
    reader.optional();
    latex.openGroup(reader, { type: 'heading', tag: `h${level}`, info });
  };
};
const ignore = (count: number): Command => {
  return (_, reader) => {
    if (count > 0) reader.optional();
    for (let left = count; left > 0; left--) reader.argument();
  };
};

const define: Command = (latex, reader) => {
  const name = reader.argument().trim();
  reader.take(/(?:\[[^[\]]*\]|#\d)*/y);
  if (name.startsWith('\\')) latex.macros[name] = reader.argument();
};

const cite: Command = (latex, reader) => {
  const note = [reader.optional(), reader.optional()].filter(Boolean).join(', ');
  latex.leaf('citation', reader.argument(), plainText(note));
};

/** `sort@shown!subentry|format` */
const index: Command = (latex, reader) => {
  const [entry = ''] = reader.argument().split('|');
  const levels = entry.split('!').map((level) => plainText(level.slice(level.indexOf('@') + 1)));
  latex.leaf('index', levels.join(', '));
};

const address = (reader: Reader) => reader.argument().replace(/\\(?=[#%_&])/g, '');

const url: Command = (latex, reader) => {
  const href = address(reader);
  latex.openLink(href, new Reader('{}'));
  latex.text(href);
  latex.closeGroup();
};

/** Names, separated by spaces, and what they do. */
const GROUPS: Record<string, Command> = {
  'chapter part': heading(1, 'chapter'),
  section: heading(1),
  subsection: heading(2),
  subsubsection: heading(3),
  'paragraph subparagraph': heading(4),
  'emph textit textsl': style('em', 'em'),
  textbf: style('strong', 'strong'),
  'texttt coqdockw coqdocvar coqdocid coqdoctac': style('teletype', 'code'),
  underline: style('underline', 'u'),
  textsuperscript: style('sup', 'sup'),
  textsubscript: style('sub', 'sub'),
  footnote: style('footnote', ''),
  'em it itshape sl': declaration('em', 'em'),
  'bf bfseries': declaration('strong', 'strong'),
  'tt ttfamily': declaration('teletype', 'code'),
  'cite citep citet': cite,
  index,
  url,
  href: (latex, reader) => latex.openLink(address(reader), reader),
  verb: (latex, reader) => latex.show('verbatim', reader.upTo(reader.take(/[^]/y)?.[0] ?? '')),
  includegraphics: (latex, reader) => (reader.optional(), latex.image(reader.argument())),
  ensuremath: (latex, reader) => latex.show('maths', reader.argument()),
  '(': (latex, reader) => latex.show('maths', reader.upTo('\\)')),
  '[': (latex, reader) => latex.show('maths', reader.upTo('\\]'), 'display'),
  'newline linebreak par': (latex) => latex.show('hardbreak', ''),
  'newcommand renewcommand providecommand def': define,
  'ref eqref pageref': (latex, reader) => latex.show('reference', reader.argument()),
  label: (latex, reader) => (reader.optional(), latex.leaf('label', reader.argument())),
  // Their braces are then read as a plain group.
  'textrm textsf textsc textnormal textup text mbox hbox caption': ignore(0),
  // Page layout has no meaning on the web.
  'noindent indent smallskip medskip bigskip newpage clearpage cleardoublepage pagebreak nopagebreak': ignore(0),
  'hfill vfill centering hline relax protect appendix tableofcontents printindex maketitle sloppy': ignore(0),
  'tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge rm sf sc': ignore(0),
  'vspace hspace nocite pagestyle thispagestyle bibliography bibliographystyle usepackage': ignore(1),
  'setcounter addtocounter setlength': ignore(2),
  addcontentsline: ignore(3),
  ...environments,
};

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries(GROUPS).flatMap(([names, command]) => names.split(' ').map((name) => [name, command] as const)),
);
