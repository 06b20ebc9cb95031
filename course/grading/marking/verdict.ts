// Decides which exercises a submission has solved.
import type { Findings, Term } from '../probe';
import type { Assumption } from '../probe/assumptions';
import type { Rubric, Task } from '../rubric';
import type { Fault } from '../submissions/repaired';

const endsIn = (name: string, ending: string) => `.${name}`.endsWith(`.${ending}`);

/** Compares what Coq found in a submission with the rubric. */
export class Verdict {
  /** `libraries` are the book's own. `faults` only serve to explain. */
  constructor(
    private readonly rubric: Rubric,
    private readonly findings: Findings,
    private readonly libraries: string[],
    private readonly faults: Fault[],
  ) {}

  /** The task's name, or its twin's, under which the submission has the teacher's statement. */
  stated({ paths }: Task): string | undefined {
    return paths.find((path) => !this.difference(path));
  }

  /** For a task that is not `stated`. */
  statementLoss(task: Task): string {
    const [own = ''] = task.paths;
    const culprit = this.difference(own) ?? own;
    const [name, isThere] = [this.short(culprit), this.findings.terms.has(culprit)];
    const fault = this.faultOf(name);
    if (culprit === own) {
      if (!isThere)
        return fault
          ? `Coq did not accept it. ${fault}`
          : `There is no ${name}. Keep its name, and end its proof with Qed.`;
      return 'Its statement is not the given one. Restore it, and remove any notation, definition or hypothesis that changes its meaning.';
    }
    if (isThere) return `It depends on ${name}, which is not as it was given. Restore ${name} and the notations in it.`;
    return `It depends on ${name}, which is missing. ${fault ?? 'Restore it.'}`;
  }

  /** `assumptions` are those of the task alone, or of a group that it is in. */
  assumptionLoss(task: Task, assumptions: Assumption[]): string | undefined {
    const fullName = ({ printed }: Assumption) => this.findings.fullNames.get(printed) ?? '';
    if (assumptions.some((each) => !each.flaw && task.paths.includes(fullName(each)))) {
      const fault = this.faultOf(task.name);
      return fault ? `Coq did not accept it. ${fault}` : 'It is admitted, not finished.';
    }
    const barred = assumptions.filter((each) => !this.isAllowed(task, fullName(each), each));
    const reasons = barred.map(({ printed, flaw }) => {
      if (flaw) return `One of Coq's checks was turned off: ${`${printed} ${flaw}`.trim()}`;
      const fault = this.faultOf(printed);
      if (fault) return `It rests on ${printed}, which Coq did not accept. ${fault}`;
      return `It rests on ${printed}, which is admitted or an axiom.`;
    });
    return reasons.join('\n') || undefined;
  }

  /** A name in the book is the student's to define, so it counts only if it says what the teacher's does. */
  private isAllowed(task: Task, name: string, { printed, flaw }: Assumption): boolean {
    if (printed && !name) return false;
    const isListed =
      task.allowed.some((each) => each.path === name && each.flaw === flaw) ||
      (!flaw && this.rubric.allowed.some((ending) => endsIn(name, ending)));
    if (!isListed || !this.libraryOf(name)) return isListed;
    // Of a proof or a free body only the type is compared, which says nothing about a check that is turned off.
    if (flaw && !this.rubric.terms[name]?.shape.includes(':=')) return false;
    return name in this.rubric.terms && !this.difference(name);
  }

  /** The first name, from this one down through all that it mentions, which is not as the teacher has it. */
  private difference(root: string): string | undefined {
    const reached = new Set([root]);
    for (const name of reached) {
      const expected = this.rubric.terms[name];
      if (!expected) continue;
      if (!this.isSame(expected, this.findings.terms.get(name))) return name;
      for (const [mentioned = ''] of expected.names) reached.add(mentioned);
    }
    return undefined;
  }

  /** A library's object may go by any of its names: `Nat.add` has another after `Require Import Arith`. */
  private isSame(expected: Term, found?: Term): boolean {
    if (found?.shape !== expected.shape) return false;
    return expected.names.every(([written = '', ...aliases], index) => {
      const trusted = this.libraryOf(written)
        ? [written]
        : [written, ...aliases].filter((name) => !this.libraryOf(name));
      return trusted.some((name) => found.names[index]?.includes(name));
    });
  }

  private libraryOf(name: string): string | undefined {
    return this.libraries.find((library) => name.startsWith(`${library}.`));
  }

  private short(name: string): string {
    return name.slice((this.libraryOf(name)?.length ?? -1) + 1);
  }

  private faultOf(name: string): string | undefined {
    const own = this.faults.filter((fault) => fault.name === name);
    const alike = this.faults.filter((fault) => fault.name && (endsIn(name, fault.name) || endsIn(fault.name, name)));
    return (own.length > 0 ? own : alike)[0]?.text;
  }
}
