import { availableParallelism } from 'node:os';
import path from 'node:path';
import type { Engine, LoadPath } from '../prover/prover';
import type { Checked } from './checked';
import type { Input } from './inputs';
import { Library } from './library';
import { readingOrder } from './order';
import type { Edition } from './plan';
import { Pool } from './pool';
import { findProject, type Project } from './project';
import { Schedule } from './schedule';

export interface CheckOptions {
  engine: Engine;
  loadPaths?: LoadPath[];
  edition?: Edition;
  /** How many Coq processes run at once. By default, one for each core. */
  jobs?: number;
  /** Abandons the check, which then rejects. */
  signal?: AbortSignal;
  /** Called for each input as soon as it is done. */
  onChecked?: (checked: Checked) => void;
}

export interface CheckedBook {
  /** In reading order: that of `rocqbook.toml`, else of the project file, else each after what it requires. */
  chapters: Checked[];
  /** Chapters with errors that were not among the inputs, but are required by them. */
  culprits: Checked[];
}

function byProject(inputs: Input[], loadPaths?: LoadPath[]): { project: Project; files: string[] }[] {
  const projects = new Map<string, Project>();
  const groups = new Map<string, { project: Project; files: string[] }>();
  for (const { file, folder } of inputs) {
    const project = projects.get(path.dirname(file)) ?? findProject(path.dirname(file), loadPaths, folder);
    projects.set(path.dirname(file), project);
    const group = groups.get(project.root) ?? { project, files: [] };
    groups.set(project.root, group);
    group.files.push(file);
  }
  return [...groups.values()];
}

/** Runs chapters through Coq, after compiling what they require. */
export async function checkBook(inputs: Input[], options: CheckOptions): Promise<CheckedBook> {
  const pool = new Pool(options.jobs ?? availableParallelism());
  const results = new Map<string, Checked>();
  const groups = byProject(inputs, options.loadPaths);
  const culprits = groups.map(async ({ project, files }) => {
    const library = new Library(options.engine, project, options.edition);
    const plan = library.plan();
    const units = files.map((file) => plan.unit(file));
    const schedule = new Schedule(library, units, pool, options.signal);
    const checks = units.map(async (unit) => {
      const checked = await schedule.check(unit);
      results.set(unit.module.file, checked);
      options.onChecked?.(checked);
    });
    await Promise.all(checks);
    return schedule.culprits();
  });
  return {
    culprits: (await Promise.all(culprits)).flat(),
    chapters: readingOrder(
      inputs.flatMap(({ file, position }) => {
        const checked = results.get(file);
        return checked ? { checked, position } : [];
      }),
      groups.flatMap(({ project }) => project.files),
    ),
  };
}
