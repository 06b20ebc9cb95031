// Marks one submission.
import path from 'node:path';
import type { Unit } from '../../../book/check/graph';
import type { Chapter } from '../../../document/chapter';
import type { Failure } from '../../../prover/answers';
import { logicalName, type Course } from '../course';
import type { Probe } from '../probe';
import type { Mark } from '../report/result';
import type { Rubric, Task } from '../rubric';
import { repair } from '../submissions/repair';
import { RepairedSubmission, explained, sentencesOf, type Fault } from '../submissions/repaired';
import { Verdict } from './verdict';
import type { Workspace } from './workspace';

/** What all submissions are graded with. A rubric's index is also that of its request to the probe. */
export interface Exam {
  course: Course;
  rubrics: Rubric[];
  probe: Probe;
  /** In seconds: for a sentence, and for a submission. */
  timeout: number;
  timeLimit: number;
}

interface Compiled {
  library: string;
  request: number;
  tasks: Task[];
}

/** Beyond this many broken proofs, going through the chapter once costs less than compiling it again for each. */
const QUICK_MENDS = 2;
const APART = "examination'";

const givenSentences = new WeakMap<Unit, Set<string>>();

function sentencesGiven(unit: Unit): Set<string> {
  const sentences = givenSentences.get(unit) ?? sentencesOf(unit.chapter);
  givenSentences.set(unit, sentences);
  return sentences;
}

/** Listing assumptions walks through the libraries too, so tasks that are likely to pass share one walk. */
function groupsOf(tasks: Task[], doubtful: Set<string>): string[][] {
  const groups = new Map<unknown, string[]>();
  for (const task of tasks) {
    const key = doubtful.has(task.name.split('.').at(-1) ?? '') ? task : JSON.stringify(task.allowed);
    groups.set(key, [...(groups.get(key) ?? []), ...task.paths]);
  }
  return [...groups.values()];
}

/** The grading of one submission. Usually each of its chapters takes one run of the compiler. */
export class Marking {
  readonly faults: Fault[] = [];
  private readonly signal: AbortSignal;
  /** For each chapter that was begun: whether it is as the student edition has it, with all that it requires. */
  private readonly begun = new Map<Unit, boolean>();
  private readonly losses = new Map<Task, string | undefined>();
  private readonly compiled: Compiled[] = [];
  private readonly doubtful = new Set<string>();

  /** `chapters` has what was handed in for a chapter, or why it cannot be read. */
  constructor(
    private readonly exam: Exam,
    private readonly workspace: Workspace,
    private readonly chapters: Map<Unit, Chapter | string>,
  ) {
    this.signal = AbortSignal.timeout(exam.timeLimit * 1000);
  }

  async marks(): Promise<Mark[]> {
    const { course, rubrics } = this.exam;
    const units = course.graded.map((file) => course.student.graph.unit(file));
    for (const unit of units) if (typeof this.chapters.get(unit) === 'object') await this.provide(unit);
    await this.examine();
    return units.flatMap((unit, index) => {
      const handed = this.chapters.get(unit);
      const absence =
        typeof handed === 'string' ? handed : `No file was handed in for ${path.parse(unit.module.file).name}.`;
      return (rubrics[index]?.tasks ?? []).map((task): Mark => {
        const { name, points, manual, part, advanced } = task;
        const reason = manual ?? (this.losses.has(task) ? this.losses.get(task) : absence);
        const status = manual ? 'manual' : reason ? 'failed' : 'passed';
        return {
          chapter: logicalName(unit),
          name,
          status,
          points: reason ? 0 : points,
          possible: points,
          reason,
          part,
          advanced,
        };
      });
    });
  }

  /** Compiles a chapter after what it requires. The student edition stands in for one that is missing or hopeless. */
  private async provide(unit: Unit): Promise<void> {
    if (this.begun.has(unit)) return;
    this.begun.set(unit, false);
    const { course, rubrics } = this.exam;
    this.workspace.stage(unit);
    const handed = this.chapters.get(unit);
    if (typeof handed === 'object') {
      const request = course.graded.indexOf(unit.module.file);
      const tasks = rubrics[request]?.tasks.filter(({ paths }) => paths.length > 0) ?? [];
      const inSections = tasks.filter(({ paths }) => paths.length > 1).map(({ name }) => name);
      const repaired = new RepairedSubmission(handed, sentencesGiven(unit), new Set(inSections));
      for (const need of this.needsOf(unit, repaired)) await this.provide(need);
      if (await this.compileHanded(unit, repaired, request, tasks)) return;
    }
    for (const need of unit.needs) await this.provide(need.unit);
    const repaired = new RepairedSubmission(unit.chapter, sentencesGiven(unit), new Set());
    if (unit.needs.every((need) => this.begun.get(need.unit))) {
      await course.student.compile(unit);
      this.workspace.install(unit.module, course.student.compiledOf(unit));
      this.begun.set(unit, true);
    } else {
      await this.compile(unit, repaired);
    }
    repaired.addDoubtful(this.doubtful);
  }

  private needsOf(unit: Unit, { lines }: RepairedSubmission): Unit[] {
    const { student, given } = this.exam.course;
    const text = lines.flatMap((line) => (/Require|Load/.test(line.text) ? line.text : [])).join('\n');
    // Only what is required is looked up: a submission must not make the grader read a file that it names.
    const wanted = student.graph
      .requiredIn(unit.module, text)
      .concat(/Load/.test(text) ? unit.needs.map((need) => need.unit) : []);
    return wanted.filter((need) => given.includes(need));
  }

  /** Returns whether the chapter was compiled. */
  private async compileHanded(
    unit: Unit,
    repaired: RepairedSubmission,
    request: number,
    tasks: Task[],
  ): Promise<boolean> {
    let groups: string[][] = [];
    const questions = () => {
      const doubtful = new Set(this.doubtful);
      repaired.addDoubtful(doubtful);
      return this.exam.probe.questions(logicalName(unit), [request], (groups = groupsOf(tasks, doubtful)));
    };
    // The questions load Ltac2, which could change the meaning of a chapter that requires this one.
    const isAlone =
      tasks.length > 0 && [...this.chapters.values()].filter((each) => typeof each === 'object').length === 1;
    const { failure, isAnswered } = await this.compile(unit, repaired, isAlone ? questions : undefined);
    repaired.addDoubtful(this.doubtful);
    this.faults.push(...repaired.faults);
    if (failure) {
      const reason = this.outOfTime ?? `Coq could not compile the file. ${explained(failure.text)}`;
      for (const task of tasks) this.losses.set(task, reason);
      return false;
    }
    const compiled = { library: logicalName(unit), request, tasks };
    this.compiled.push(compiled);
    if (isAlone && isAnswered) this.judge(compiled, compiled.library, groups);
    return true;
  }

  /** Settles what compiling has left open: first for all chapters at once, then for each task alone. */
  private async examine(): Promise<void> {
    const open = ({ tasks }: Compiled) => tasks.filter((task) => !this.losses.has(task));
    const unsettled = () => this.compiled.filter((chapter) => open(chapter).length > 0);
    if (this.compiled.length > 1) await this.ask(unsettled(), groupsOf(unsettled().flatMap(open), this.doubtful));
    for (const chapter of unsettled()) {
      const tasks = open(chapter);
      await this.ask(
        [chapter],
        tasks.map(({ paths }) => paths),
      );
      for (const task of open(chapter))
        this.losses.set(task, this.outOfTime ?? 'Coq could not examine it within the limits.');
    }
  }

  private async ask(chapters: Compiled[], groups: string[][]): Promise<void> {
    if (chapters.length === 0) return;
    const questions = this.exam.probe.questions(
      APART,
      chapters.map(({ request }) => request),
      groups,
    );
    const text = `Require ${chapters.map(({ library }) => library).join(' ')}.\n${questions}`;
    if (await this.workspace.compileApart(APART, text, this.signal)) return;
    for (const chapter of chapters) this.judge(chapter, APART, groups);
  }

  /** Reads the answers that were given while `module` was compiled. A group that fails settles none of its tasks. */
  private judge({ request, tasks }: Compiled, module: string, groups: string[][]): void {
    const { probe, rubrics, course } = this.exam;
    const [rubric, findings] = [rubrics[request], probe.findings(this.workspace.cwd, module, request, groups.length)];
    if (!rubric || !findings) return;
    const verdict = new Verdict(rubric, findings, course.given.map(logicalName), this.faults);
    for (const task of tasks.filter((each) => !this.losses.has(each))) {
      const stated = verdict.stated(task);
      const group = findings.groups.find(({ members }) => stated && members.includes(stated));
      if (!stated) this.losses.set(task, verdict.statementLoss(task));
      if (!group) continue;
      const loss = verdict.assumptionLoss(task, group.assumptions);
      if (!loss || group.members.every((name) => task.paths.includes(name))) this.losses.set(task, loss);
    }
  }

  /** Mends a submission until it compiles, if possible with the questions at its end. */
  private async compile(
    unit: Unit,
    repaired: RepairedSubmission,
    questions?: () => string,
  ): Promise<{ failure?: Failure; isAnswered?: boolean }> {
    const { workspace, exam } = this;
    const { module } = unit;
    const head = `Set Default Timeout ${exam.timeout}.\n`;
    const attempt = (signal: AbortSignal, tail = '') =>
      workspace.compile(module, `${head}${repaired.text}\n${tail}`, signal);
    for (let mends = 0; mends <= QUICK_MENDS; mends++) {
      // A run that outlasts this may hold a sentence that ignores Coq's own limit. Only the slow way finds which.
      const failure = await this.within(exam.timeout * 3 + 10, (signal) => attempt(signal, questions?.()));
      if (!failure) return { isAnswered: true };
      const range = failure.range && { start: failure.range.start - head.length, end: failure.range.end - head.length };
      if (!repaired.admitAt({ ...failure, range })) break;
    }
    if (!this.signal.aborted) await repair(repaired, workspace.start(module), exam.timeout, this.signal);
    if (questions && !(await attempt(this.signal, questions()))) return { isAnswered: true };
    return { failure: await attempt(this.signal) };
  }

  /** Not `AbortSignal.any`: in Node 20 the collector can take a timeout that only it holds. */
  private async within<Value>(seconds: number, work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
    const controller = new AbortController();
    const stop = () => controller.abort();
    const timer = setTimeout(stop, seconds * 1000);
    this.signal.addEventListener('abort', stop);
    if (this.signal.aborted) stop();
    try {
      return await work(controller.signal);
    } finally {
      clearTimeout(timer);
      this.signal.removeEventListener('abort', stop);
    }
  }

  private get outOfTime(): string | undefined {
    if (!this.signal.aborted) return undefined;
    return `The submission used up its ${this.exam.timeLimit} seconds before this could be checked.`;
  }
}
