// Saves and reloads each student's result.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { digest } from '../../../host/digest';
import { writeWhole } from '../../../host/files';
import { readIfThere } from '../../../host/stamps';
import { csvOf, gradescopeOf } from './index';
import type { Result } from './result';

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

export function writeGradescope(file: string, result: Result): void {
  writeWhole(file, json(gradescopeOf(result)));
}

/** The folder of results. Each student's is saved as soon as it is known, so that a stopped run resumes. */
export class Store {
  readonly table: string;

  constructor(private readonly folder: string) {
    this.table = path.join(folder, 'grades.csv');
  }

  has(student: string): boolean {
    return existsSync(this.fileOf(student, 'grade.json'));
  }

  /** A result that is outdated, damaged or edited gives nothing. */
  recall(student: string, key: string): Result | undefined {
    try {
      const { checksum, ...result } = JSON.parse(String(readIfThere(this.fileOf(student, 'grade.json')))) as Result & {
        checksum: string;
      };
      return result.version === 1 && result.key === key && checksum === digest(result) ? result : undefined;
    } catch {
      return undefined;
    }
  }

  save(result: Result): void {
    writeGradescope(this.fileOf(result.student, 'results.json'), result);
    writeWhole(this.fileOf(result.student, 'grade.json'), json({ ...result, checksum: digest(result) }));
  }

  saveTable(results: Result[]): void {
    writeWhole(this.table, csvOf(results));
  }

  private fileOf(student: string, name: string): string {
    return path.join(this.folder, 'students', student, name);
  }
}
