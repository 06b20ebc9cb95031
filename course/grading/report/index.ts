import { stringify } from 'csv-stringify/sync';
import type { Mark, Result } from './result';

/** An exercise's name, with its chapter's if there are several. */
export function labelIn(marks: Mark[]): (mark: Mark) => string {
  const isAlone = marks.every(({ chapter }) => chapter === marks[0]?.chapter);
  return ({ chapter, name }) => (isAlone ? name : `${chapter}.${name}`);
}

/** A row for each student and a column for each exercise. The mark at the start tells spreadsheets that it is UTF-8. */
export function csvOf(results: Result[]): string {
  const marks = results[0]?.marks ?? [];
  const label = labelIn(marks);
  const header = [
    'student',
    'points',
    'possible',
    ...marks.map((mark) => label(mark) + (mark.status === 'manual' ? ' (manual)' : '')),
    'reasons',
  ];
  const rows = results.map(({ student, points, possible, marks }) => [
    student,
    points,
    possible,
    ...marks.map((mark) => (mark.status === 'manual' ? '' : mark.points)),
    marks
      .flatMap((mark) => (mark.status === 'failed' ? `${label(mark)}: ${mark.reason}` : []))
      .join('\n')
      .slice(0, LARGEST_CELL),
  ]);
  return stringify([header, ...rows], {
    bom: true,
    escape_formulas: true,
    record_delimiter: 'windows',
    quoted_match: /[\n\r;\t]/,
  });
}

/** Excel holds 32,767 characters in a cell. */
const LARGEST_CELL = 32_000;

/** Gradescope's `results.json`. Every format is `text`, so nothing from a submission is read as HTML. */
export function gradescopeOf({ points, marks, notes }: Result): object {
  const label = labelIn(marks);
  const manual = marks.filter(({ status }) => status === 'manual').map((mark) => `${label(mark)} (${mark.possible})`);
  return {
    score: points,
    output: [...notes, ...(manual.length > 0 ? [`Graded by hand: ${manual.join(', ')}.`] : [])].join('\n'),
    output_format: 'text',
    test_output_format: 'text',
    test_name_format: 'text',
    tests: marks
      .filter(({ status }) => status !== 'manual')
      .map((mark) => ({
        name: label(mark),
        score: mark.points,
        max_score: mark.possible,
        status: mark.status,
        output: mark.reason ?? 'Coq accepted it.',
        tags: [mark.part, mark.advanced && 'advanced'].filter(Boolean),
      })),
  };
}
