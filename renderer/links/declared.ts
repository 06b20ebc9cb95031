// Finds definitions where there is no `.glob` file.
import { hasRole } from '../../coq/commands';
import { isIdentifier, tokenize } from '../../coq/lexer';
import { commandOf, commandWords } from '../../coq/sentences';
import type { Script } from '../../document/script';
import type { GlobEntry } from './glob';

const MODIFIER = /^(?:Type|Import|Export|rec|mutable)$/;

interface Word {
  text: string;
  start: number;
  end: number;
}

/** The constructors, fields and mutual types in the words after a type's name. */
function* members(words: Word[]): Generator<[Word, string]> {
  let depth = 0;
  let inBody = false;
  let inRecord = false;
  for (const [index, { text }] of words.entries()) {
    if (/^(?:[([{]|match|let)$/.test(text)) depth++;
    else if (/^(?:[)\]}]|end|in)$/.test(text)) depth--;
    if (depth === 0 && text === 'where') return;
    const next = words[index + 1];
    if (!next) return;
    if (depth === 0 && text === ':=' && !inBody) {
      inBody = true;
      inRecord = next.text === '{' || (words[index + 2]?.text === '{' && words[0]?.text !== '|');
      yield [next, 'constr'];
    } else if (depth === 0 && text === 'with') {
      inBody = false;
      yield [next, 'ind'];
    } else if (inBody && depth === 0 && text === '|') yield [next, 'constr'];
    else if (inBody && inRecord && depth === 1 && /^[{;]$/.test(text)) yield [next, 'proj'];
  }
}

/** What a script defines, as far as its words tell, in the form of a `.glob` file. */
export function* declaredIn(script: Script): Generator<GlobEntry> {
  const open: { name: string; isModule: boolean }[] = [];
  let path = '';
  for (const sentence of script.sentences) {
    const source = script.text.slice(sentence.start, sentence.end);
    const command = commandOf(source);
    if (!hasRole(command, 'scope') && !hasRole(command, 'lastingDefinition') && !hasRole(command, 'type')) continue;
    const texts = commandWords(source);
    const words = [...tokenize(source)]
      .filter(({ kind }) => kind !== 'space' && kind !== 'comment')
      .slice(-texts.length)
      .map(({ start, end }, index) => ({
        text: texts[index] ?? '',
        start: sentence.start + start,
        end: sentence.start + end,
      }));
    const at = texts.findIndex((text, index) => index > 0 && !MODIFIER.test(text));
    const name = words[at];
    if (!name) continue;
    const found: [Word, string][] = [];
    const count = (pattern: RegExp) => texts.filter((text) => pattern.test(text)).length;

    if (command === 'Module') found.push([name, 'mod']);
    else if (hasRole(command, 'type')) found.push([name, 'ind'], ...members(words.slice(at + 1)));
    else if (hasRole(command, 'tacticDefinition')) {
      if (!texts.includes('::=') && !/^(?:Notation|Set|Eval|Check)$/.test(name.text)) found.push([name, 'tac']);
    } else if (hasRole(command, 'lastingDefinition')) found.push([name, 'def']);
    for (const [{ text, start, end }, kind] of found) {
      if (isIdentifier(text) && text !== '_') yield { start, end, kind, path, name: text };
    }

    // Each `with Definition` of a signature has its own `:=`. One more gives the whole module at once.
    const opensModule = command === 'Module' && count(/^:=$/) <= count(/^with$/);
    if (opensModule || command === 'Section') open.push({ name: name.text, isModule: opensModule });
    else if (command === 'End') open.pop();
    else continue;
    path = open.flatMap((scope) => (scope.isModule ? scope.name : [])).join('.');
  }
}
