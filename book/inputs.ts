import { statSync } from 'node:fs';
import path from 'node:path';
import { formatOf, isChapter } from '../document/read';
import { SetupError } from '../prover/errors';
import { filesUnder, isInside } from './files';

/** A chapter that the command line names, or that lies in a folder which it names. */
export interface Input {
  file: string;
  /** The folder that was named, or else the file's own. */
  folder: string;
}

function inputsAt(name: string): Input[] {
  const place = path.resolve(name);
  const status = statSync(place, { throwIfNoEntry: false });
  if (!status) throw new SetupError(`${name} does not exist.`);
  if (!status.isDirectory()) {
    if (!formatOf(place)) throw new SetupError(`${name} is no chapter: give a .v, .md or .ipynb file, or a folder.`);
    return [{ file: place, folder: path.dirname(place) }];
  }
  const files = filesUnder(place).filter(isChapter);
  if (files.length === 0) throw new SetupError(`There is no chapter (.v, .md or .ipynb) in ${name}.`);
  return files.map((file) => ({ file, folder: place }));
}

export function findInputs(names: string[]): Input[] {
  const inputs = (names.length > 0 ? names : ['.']).flatMap(inputsAt);
  return [...new Map(inputs.map((input) => [input.file, input])).values()];
}

/** The innermost folder that holds all the folders named. */
export function commonFolder(inputs: Input[]): string {
  let common = inputs[0]?.folder ?? process.cwd();
  for (const { folder } of inputs) {
    while (!isInside(common, folder) && common !== path.dirname(common)) common = path.dirname(common);
  }
  return common;
}
