import path from 'node:path';
import type { Chapter } from '../document/chapter';
import { InputError, type Diagnostic } from '../document/diagnostic';
import { readChapter } from '../document/read';
import type { Range } from '../prover/answers';
import { digest } from '../prover/digest';
import type { Mirror, Module } from './mirror';
import { requestsOf, type Request } from './requires';
import { Script } from './script';

/** A chapter, with all that decides what Coq says to it. */
export interface Unit {
  module: Module;
  chapter: Chapter;
  script: Script;
  /** The chapters that must be compiled first, each with the sentence of the script that asks for it. */
  needs: { unit: Unit; range: Range }[];
  /** The chapters whose text it loads. */
  loads: Unit[];
  /** Whether it requires an installed library of its own name, which its own `.vo` would hide. */
  hidesLibrary: boolean;
  /** Stands for all that decides Coq's answers, but the script. */
  context: string;
  /** Differs whenever Coq's answers could. */
  key: string;
  /** Why it cannot be run at all. */
  problem?: Diagnostic;
}

/** Another reading of a book's sources, with a cache of its own. */
export interface Edition {
  name: string;
  of(chapter: Chapter): Chapter;
}

/** The sources of a project at one moment. Each is read once, when it is first asked for. */
export class Plan {
  private readonly units = new Map<Module, Unit>();
  private readonly byName = new Map<string, Module[]>();
  /** The chain of chapters that are being read, each required by the one before. */
  private readonly chain: Module[] = [];

  /** `setting` stands for the prover, its flags and its libraries. */
  constructor(
    private readonly mirror: Mirror,
    private readonly setting: string,
    private readonly edition?: Edition,
  ) {
    for (const module of mirror.modules) {
      const name = path.basename(module.stem);
      this.byName.set(name, [...(this.byName.get(name) ?? []), module]);
    }
  }

  /** The chapter in a file. */
  unit(file: string): Unit {
    return this.unitOf(this.mirror.moduleOf(file));
  }

  /** A chapter as if a file held it, whatever that file holds now. Nothing can require it. */
  draft(file: string, chapter: Chapter): Unit {
    return this.link(this.mirror.moduleOf(file), chapter);
  }

  /** What a script asks for, directly. */
  requestsOf(script: Script): (Request & { unit: Unit })[] {
    return this.requests(script).map((request) => ({ ...request, unit: this.unitOf(request.module) }));
  }

  private requests(script: Script): Request[] {
    return requestsOf(script, (name) => this.byName.get(name) ?? []);
  }

  private unitOf(module: Module): Unit {
    let unit = this.units.get(module);
    if (unit) return unit;
    try {
      const chapter = readChapter(module.file);
      unit = this.link(module, this.edition?.of(chapter) ?? chapter);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A text that an edition could not be made of holds what the edition is to leave out.
      const { source } = error.diagnostic;
      const unread = this.edition ? { path: source.path, text: '' } : source;
      unit = { ...this.link(module, { ...unread, blocks: [] }), problem: error.diagnostic };
    }
    this.units.set(module, unit);
    return unit;
  }

  private link(module: Module, chapter: Chapter): Unit {
    const script = new Script(chapter);
    const unit: Unit = { module, chapter, script, needs: [], loads: [], hidesLibrary: false, context: '', key: '' };
    this.chain.push(module);
    for (const { module: wanted, how, range } of this.requests(script)) {
      if (wanted === module) {
        unit.hidesLibrary = true;
      } else if (this.chain.includes(wanted)) {
        const names = [module, ...this.chain.slice(this.chain.indexOf(wanted))].map(({ file }) => path.basename(file));
        const text = `These chapters require each other in a cycle: ${names.join(' → ')}. Remove one Require.`;
        unit.problem ??= { level: 'error', text, source: chapter, range: script.toChapter(range) };
      } else if (how === 'require') {
        unit.needs.push({ unit: this.unitOf(wanted), range });
      } else {
        const loaded = this.unitOf(wanted);
        unit.loads.push(loaded, ...loaded.loads);
        unit.needs.push(...loaded.needs.map((need) => ({ ...need, range })));
      }
    }
    this.chain.pop();
    const inputs = [...unit.needs.map((need) => need.unit), ...unit.loads].map(({ key }) => key);
    unit.context = digest([this.setting, path.relative(this.mirror.folder, module.stem), inputs]);
    unit.key = digest(unit.context + script.text);
    return unit;
  }
}

/** These chapters and all that they require, each after what it requires. */
export function withNeeds(units: Unit[]): Unit[] {
  const ordered = new Set<Unit>();
  const visit = (unit: Unit) => {
    if (ordered.has(unit)) return;
    for (const need of unit.needs) visit(need.unit);
    ordered.add(unit);
  };
  units.forEach(visit);
  return [...ordered];
}
