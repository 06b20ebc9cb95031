import { mkdtempSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { withNeeds, type Edition, type Unit } from '../../../book/check/graph';
import type { Chapter } from '../../../document/chapter';
import { codeOf } from '../../../document/code';
import { parseChapter } from '../../../document/formats';
import { digest } from '../../../host/digest';
import type { Pool } from '../../../host/pool';
import { readStamped, writeStamped } from '../../../host/stamps';
import { buildOf } from '../../../host/version';
import { InputError } from '../../../text/diagnostic';
import { declarationsOf } from '../../declarations';
import { exercisesOf } from '../../edition/solutions';
import { logicalName, type Course, type CompiledEdition } from '../course';
import { Probe, type Findings, type Term } from '../probe';
import type { Request } from '../probe/source';
import { blanksOf, runTest, testFileOf, type Item } from './foundations';
import { twinName, twinsIn } from './twins';

export interface Task extends Item {
  /** Its full name, then its twin's if it lies in a section. */
  paths: string[];
  /** What the teacher's solution rests on, by full names. */
  allowed: { path: string; flaw?: string }[];
}

/** All that is known of the teacher's chapter when submissions are graded. It holds no solution. */
export interface Rubric {
  key: string;
  /** The chapter's library, such as `LF.Basics`. */
  library: string;
  tasks: Task[];
  /** Names, or ends of names, that every task may rest on. */
  allowed: string[];
  /** The statements, and all in the book that they mention, by full names. */
  terms: Record<string, Term>;
  /** The names among those whose bodies are the student's own. */
  free: string[];
}

const twinsOf = (chapter: Chapter) => {
  const exercises = exercisesOf(chapter).filter(({ points }) => points > 0);
  return twinsIn(declarationsOf(chapter), new Set(exercises.map(({ name }) => name)));
};

const WITH_TWINS: Edition = {
  name: 'graded',
  of(chapter) {
    const twins = twinsOf(chapter);
    if (twins.length === 0) return chapter;
    const code = codeOf(chapter);
    const parts = twins.map(({ at, text }, index) => `${code.slice(twins[index - 1]?.at ?? 0, at)} ${text}`);
    return parseChapter({
      path: chapter.path.replace(/\.\w+$/, '.v'),
      text: parts.join('') + code.slice(twins.at(-1)?.at),
    });
  },
};

const ASKER = "rubric'";

/** Asks questions of the teacher's compiled chapter. */
async function examine(
  compiled: CompiledEdition,
  unit: Unit,
  scratch: string,
  request: Request,
  groups: string[][],
): Promise<Findings> {
  const { compiler } = compiled;
  const cwd = mkdtempSync(path.join(scratch, 'rubric-'));
  const probe = await Probe.compile(compiler.engine, cwd, [request], groups.flat());
  const file = path.join(cwd, `${ASKER}.v`);
  writeFileSync(file, `Require ${logicalName(unit)}.\n${probe.questions(ASKER, [0], groups)}`);
  compiler.prepare(unit);
  compiler.folder.install(unit.module, compiled.compiledOf(unit));
  const options = compiler.folder.optionsFor(unit.module);
  const own = { flag: '-Q' as const, directory: path.dirname(options.file), logical: '' };
  const loadPaths = [...(unit.module.boundAt ? [] : [own]), ...options.loadPaths, probe.loadPath];
  const failure = await compiler.engine.compile({ ...options, cwd, loadPaths, file });
  const findings = failure ? undefined : probe.findings(cwd, ASKER, 0, groups.length);
  if (findings) return findings;
  throw new InputError(unit.chapter, `Coq could not describe this chapter's exercises. ${failure?.text ?? ''}`);
}

function freeNames(unit: Unit): string[] {
  return withNeeds([unit]).flatMap((each) => {
    const marked = exercisesOf(each.chapter).map(({ name }) => name);
    const names = marked.length === 0 && testFileOf(each.module.file) ? blanksOf(each.chapter) : marked;
    return names.map((name) => `${logicalName(each)}.${name}`);
  });
}

class Examiner {
  constructor(
    private readonly teacher: CompiledEdition,
    private readonly unit: Unit,
    private readonly pool: Pool,
    private readonly scratch: string,
  ) {}

  async rubric(key: string, test: Unit | undefined, alsoAllowed: string[]): Promise<Rubric> {
    const { teacher, unit } = this;
    await teacher.compile(unit);
    const library = logicalName(unit);
    const marked: Item[] = exercisesOf(unit.chapter).map(({ name, points }) => ({ name, points }));
    const stated = test
      ? await this.pool.run(0, () => runTest(teacher.compiler, test))
      : { items: marked, allowed: [] };
    const twins = new Set(twinsOf(unit.chapter).map(({ name }) => name));
    const tasks = stated.items
      .filter(({ points }) => points > 0)
      .map((item): Task => {
        const names = item.manual ? [] : twins.has(item.name) ? [item.name, twinName(item.name)] : [item.name];
        return { ...item, paths: names.map((name) => `${library}.${name}`), allowed: [] };
      });
    const rubric: Rubric = { key, library, tasks, allowed: [...stated.allowed, ...alsoAllowed], terms: {}, free: [] };
    if (tasks.every(({ manual }) => manual)) return rubric;
    const compiled = twins.size > 0 ? teacher.in(WITH_TWINS) : teacher;
    await compiled.compile(compiled.graph.unit(unit.module.file));
    await this.pool.run(0, () => this.describe(rubric, compiled, !test));
    return rubric;
  }

  /** `isSolved` says that the chapter holds solutions, and so shows what they may rest on. */
  private async describe(rubric: Rubric, compiled: CompiledEdition, isSolved: boolean): Promise<void> {
    const { unit } = this;
    const follow = withNeeds([unit]).map(logicalName);
    const members = rubric.tasks.flatMap(({ paths }) => paths);
    const free = [...new Set([...members, ...freeNames(unit)])];
    const ask = (roots: string[], printed: string[], groups: string[][]) => {
      const wanted = [...new Set([...free, ...roots])].map((path) => ({ path, whole: !free.includes(path) }));
      return examine(
        compiled,
        compiled.graph.unit(unit.module.file),
        this.scratch,
        { wanted, follow, printed },
        groups,
      );
    };
    let findings = await ask([], rubric.allowed, isSolved ? [members] : []);
    const assumed = findings.groups[0]?.assumptions.map(({ printed }) => printed) ?? [];
    const printed = [...rubric.allowed, ...assumed.filter(Boolean)];
    if (assumed.length > 0) {
      findings = await ask(
        [],
        printed,
        rubric.tasks.map(({ paths }) => paths),
      );
      this.allow(rubric.tasks, findings);
    }
    const assumable = [...findings.fullNames.values()].filter((name) =>
      follow.some((own) => name.startsWith(`${own}.`)),
    );
    if (assumable.some((name) => !findings.terms.has(name))) findings = await ask(assumable, [], []);

    const needed = new Set([...members, ...assumable]);
    for (const name of needed) {
      const term = findings.terms.get(name);
      if (!term) continue;
      rubric.terms[name] = term;
      for (const [mentioned = ''] of term.names) needed.add(mentioned);
    }
    rubric.free = free.filter((name) => name in rubric.terms);
    for (const task of rubric.tasks.filter(({ paths: [own] }) => own && !(own in rubric.terms))) {
      task.manual = 'It has no name outside its functor or sealed module, so Coq cannot be asked about it.';
      task.paths = [];
    }
  }

  private allow(tasks: Task[], { groups, fullNames }: Findings): void {
    const { chapter } = this.unit;
    tasks.forEach((task, index) => {
      task.allowed = (groups[index]?.assumptions ?? []).map(({ printed, flaw }) => ({
        path: fullNames.get(printed) ?? printed,
        flaw,
      }));
      if (!task.allowed.some(({ path, flaw }) => !flaw && task.paths.includes(path))) return;
      const range = exercisesOf(chapter).find(({ name }) => name === task.name)?.range;
      throw new InputError(chapter, `The solution of ${task.name} is admitted. Finish it, or give it 0 points.`, range);
    });
  }
}

/** The rubric of each graded chapter. It is kept beside the compiled chapters. */
export function rubricsOf(
  { teacher, graded }: Course,
  allowed: string[],
  pool: Pool,
  scratch: string,
): Promise<Rubric[]> {
  const rubrics = graded.map(async (file) => {
    const unit = teacher.graph.unit(file);
    const testFile = exercisesOf(unit.chapter).length === 0 && testFileOf(file);
    const test = testFile ? teacher.graph.unit(testFile) : undefined;
    // Marks and points are comments, which a chapter's key leaves out.
    const texts = withNeeds([unit]).map(({ chapter }) => chapter.text);
    const key = digest([buildOf('all'), unit.key, test?.key, texts, allowed]);
    const store = teacher.compiler.cache.entry(file, 'rubric');
    const kept = readStamped(store, key);
    if (kept) return JSON.parse(kept.toString()) as Rubric;
    const rubric = await new Examiner(teacher, unit, pool, scratch).rubric(key, test, allowed);
    writeStamped(store, key, JSON.stringify(rubric));
    return rubric;
  });
  return Promise.all(rubrics);
}

/** What to ask about a submission of the chapter. */
export function requestOf({ tasks, terms, free, allowed }: Rubric): Request {
  const members = tasks.flatMap(({ paths }) => paths);
  const assumable = tasks.flatMap((task) => task.allowed.map(({ path }) => path).filter(Boolean));
  return {
    wanted: Object.keys(terms).map((path) => ({ path, whole: !free.includes(path) })),
    follow: [],
    printed: [...new Set([...members, ...assumable, ...allowed])],
  };
}
