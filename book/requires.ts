import path from 'node:path';
import type { Range } from '../prover/answers';
import { commandWords } from '../prover/sentences';
import type { Module } from './mirror';
import type { Script } from './script';

/** A module of the project that a sentence asks for. `Load` reads its text; `Require` reads its `.vo`. */
export interface Request {
  module: Module;
  how: 'require' | 'load';
  /** The sentence, in the script. */
  range: Range;
}

/** The names after `Require`, without `Import`, `Export` and the filters in parentheses. */
function requiredNames(words: string[]): string[] {
  let depth = 0;
  return words.filter((word) => {
    if (word === '(' || word === ')') depth += word === '(' ? 1 : -1;
    return depth === 0 && /^[\p{L}_]/u.test(word) && word !== 'Import' && word !== 'Export';
  });
}

function isMeant({ logical = '', short }: Module, name: string, from?: string): boolean {
  if (from === undefined) return logical === name || (short && logical.endsWith(`.${name}`));
  return logical.startsWith(`${from}.`) && logical.slice(from.length).endsWith(`.${name}`);
}

/** What a script asks of a project. `named` gives the modules whose names end in a word. */
export function requestsOf(script: Script, named: (last: string) => Module[]): Request[] {
  return script.sentences.flatMap((range): Request[] => {
    const sentence = script.text.slice(range.start, range.end);
    if (!/Require|Load/.test(sentence)) return [];
    const words = commandWords(sentence);
    if (words[0] === 'Load') {
      const file = words.at(-2)?.replace(/^"|(?:\.v)?"$/g, '') ?? '';
      return named(path.basename(file)).map((module) => ({ module, how: 'load', range }));
    }
    const from = words[0] === 'From' ? words.splice(0, 2)[1] : undefined;
    if (words[0] !== 'Require') return [];
    return requiredNames(words.slice(1)).flatMap((name) => {
      const meant = named(name.split('.').at(-1) ?? '').filter((module) => isMeant(module, name, from));
      const exact = meant.filter(({ logical }) => logical === (from ? `${from}.${name}` : name));
      return (exact.length > 0 ? exact : meant).map((module) => ({ module, how: 'require', range }));
    });
  });
}
