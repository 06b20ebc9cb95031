// The option `--edition`.
import { Option } from 'commander';
import type { Edition } from '../book/check/graph';

export interface EditionFlag {
  edition: 'teacher' | 'student';
}

export const editionOption = () =>
  new Option('--edition <which>', 'with the marked solutions, or with holes for them')
    .choices(['teacher', 'student'])
    .default('teacher');

/** The teacher's edition is the source as it stands. */
export async function editionNamed(name: EditionFlag['edition']): Promise<Edition | undefined> {
  return name === 'student' ? (await import('../course/edition')).STUDENT : undefined;
}
