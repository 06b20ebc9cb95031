// Resolves a chapter's references to its own definitions.
import { hasRole } from '../../coq/commands';
import { commandWords } from '../../coq/sentences';
import type { Script } from '../../document/script';
import { firstWhere } from '../../text/offsets';
import { lastPart, qualified, type Reference } from './glob';
import { anchorOf, sentenceAt, type Target } from './targets';

interface Import {
  at: number;
  /** The module in which the `Import` stands, unless it is an `Export`, which may reach further. */
  inside: string;
}

/** How many definitions of one name are weighed for a reference, the nearest first. */
const MOST_NAMESAKES = 50;

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

const isInside = (path: string, outer: string) => !outer || path === outer || path.startsWith(`${outer}.`);

/** Finds the definition that a chapter's reference to itself means. */
export class Scope {
  private readonly byAnchor = new Map<string, Target[]>();
  private readonly byName = new Map<string, Target[]>();
  private readonly imports = new Map<string, Import[]>();

  constructor(
    private readonly script: Script,
    targets: Target[],
    references: Reference[],
  ) {
    const modules = new Map<number, string>();
    for (const target of targets) {
      const { kind, path, name, start } = target.entry;
      append(this.byAnchor, anchorOf(target.entry), target);
      if (kind.startsWith('mod')) modules.set(start, qualified(path, name));
      else if (kind !== 'tac' && kind !== 'var') append(this.byName, name, target);
    }
    for (const { kind, path, start } of references) if (kind.startsWith('mod')) modules.set(start, path);
    this.readImports(modules);
  }

  find(reference: Reference): Target | undefined {
    const { kind, name, start, end } = reference;
    const sentence = this.script.sentences[sentenceAt(this.script, start)] ?? reference;
    const known = (targets: Target[] = []) => {
      const count = firstWhere(targets.length, (index) => (targets[index]?.start ?? 0) >= sentence.end);
      return targets.slice(Math.max(0, count - MOST_NAMESAKES), count);
    };
    // While a recursive definition is read, its name is a numbered variable.
    const [, bound] = (kind !== 'not' && /^(.*):\d+$/.exec(name)) || [];
    if (bound) return known(this.byName.get(bound)).find((target) => target.start >= sentence.start);
    if (/^(?:not|var|mod|modtype|tac)$/.test(kind)) return known(this.byAnchor.get(anchorOf(reference))).at(-1);

    // For a name in a module under the open one, Coq gives the open one's path. The rest must be worked out.
    const under = known(this.byName.get(name)).filter(({ entry }) => isInside(entry.path, reference.path));
    const written = this.script.text.slice(start, end);
    let best: { target: Target; since: number } | undefined;
    for (const target of under) {
      const since = this.visibleSince(target, written, reference);
      if (since !== undefined && since >= (best?.since ?? 0)) best = { target, since };
    }
    return best?.target ?? (under.length === 1 ? under[0] : undefined);
  }

  /** The offset from which a spelling has meant a definition, at a reference. */
  private visibleSince({ entry }: Target, written: string, reference: Reference): number | undefined {
    const full = qualified(entry.path, entry.name);
    if (written.endsWith(`.${full}`) && `.${reference.library}.${full}`.endsWith(`.${written}`)) return entry.start;
    if (!`.${full}`.endsWith(`.${written}`)) return undefined;
    const module = full.slice(0, Math.max(0, full.length - written.length - 1));
    if (isInside(reference.path, module)) return entry.start;
    const imports = this.imports.get(module) ?? [];
    const latest = imports[firstWhere(imports.length, (index) => (imports[index]?.at ?? 0) > reference.start) - 1];
    return latest && isInside(reference.path, latest.inside) ? latest.at : undefined;
  }

  /** `modules` has the full name of each module that the script mentions, by offset. */
  private readImports(modules: Map<number, string>): void {
    const { script } = this;
    const open: string[] = [];
    const imported = new Set<string>();
    let [index, words] = [-1, [] as string[]];
    for (const [at, module] of [...modules].sort(([one], [other]) => one - other)) {
      const isFirst = index !== (index = sentenceAt(script, at));
      if (isFirst)
        words = commandWords(script.text.slice(script.sentences[index]?.start, script.sentences[index]?.end));
      const [command = '', second = ''] = words;
      if (command === 'Module' && isFirst) {
        if (!words.includes(':=')) open.push(module);
        if (/^(?:Import|Export)$/.test(second)) imported.add(module);
      }
      if (command === 'End' && lastPart(open.at(-1) ?? '') === second) open.pop();
      if (hasRole(command, 'imports') || (command === 'End' && imported.has(module))) {
        append(this.imports, module, { at, inside: command === 'Export' ? '' : (open.at(-1) ?? '') });
      }
    }
  }
}
