// Reads a hypothesis from the line that Coq prints for it, which is all that `coqidetop` gives.

export interface Hypothesis {
  /** Several, where Coq joins those of one type: `n, m : nat`. */
  readonly names: readonly string[];
  /** The value of a local definition: the `2` of `k := 2 : nat`. */
  readonly body?: string;
  readonly type: string;
  /** The whole as Coq laid it out. This is what is shown, since the parts do not hold the line breaks between them. */
  readonly text: string;
  /** Where the names end in `text`. */
  readonly namesEnd: number;
}

/** Coq prints blanks around its keywords, so a piece between blanks, brackets and commas is a token. */
const TOKEN = /"[^"]*"|[()[\]{},]|[^\s()[\]{},"]+/g;
const OPENS = /^(?:[([{]|match)$/;
const CLOSES = /^(?:[)\]}]|end)$/;
const STARTS_BINDERS = /^(?:fun|forall|exists[2!]?|let|fix|cofix|[λ∀∃]!?)$/;
const ENDS_BINDERS = /^(?:,|=>|:=)$/;

/**
 * The offset of the colon in `body : type`. Those in brackets and those of binders, as in `fun n : nat => n`, are not
 * it. A notation such as `e : t` with no brackets leaves several, and then the first is taken.
 */
function colonOfType(text: string): number | undefined {
  const colons: number[] = [];
  let first: number | undefined;
  let [depth, binders] = [0, 0];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (OPENS.test(token)) depth++;
    else if (CLOSES.test(token)) depth = Math.max(0, depth - 1);
    else if (depth > 0) continue;
    else if (STARTS_BINDERS.test(token)) binders++;
    else if (token === ':' && binders === 0) {
      colons.push(index);
      first ??= index;
    } else if (ENDS_BINDERS.test(token)) {
      // With no keyword before it, this ends the binders of a notation, as in `Σ n : nat, P n`.
      if (binders > 0) binders--;
      else colons.pop();
    }
  }
  // A notation may leave a bracket open, as `[0, 1[` does.
  return colons[0] ?? first ?? /\s:\s(?![^]*\s:\s)/.exec(text)?.index;
}

export const namesIn = (head: string): string[] => head.split(',').map((name) => name.trim());

/** Takes any text, since a record may hold a hypothesis that was cut short. What is missing of it is empty. */
export function readHypothesis(text: string): Hypothesis {
  const at = text.search(/\s:/);
  const namesEnd = at < 0 ? text.length : at;
  const names = namesIn(text.slice(0, namesEnd));
  if (!text.startsWith(':=', namesEnd + 1)) return { names, type: text.slice(namesEnd + 2).trim(), text, namesEnd };
  const rest = text.slice(namesEnd + 3);
  const colon = colonOfType(rest) ?? rest.length;
  const type = rest.slice(colon).replace(/^\s*:/, '').trim();
  return { names, body: rest.slice(0, colon).trim(), type, text, namesEnd };
}

/** The ` : nat` of `n, m : nat`, as it was printed. */
export const afterNames = ({ text, namesEnd }: Pick<Hypothesis, 'text' | 'namesEnd'>): string => text.slice(namesEnd);
