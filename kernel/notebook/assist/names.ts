import { ask, firstWords, textOf } from './ask';
import type { AssistContext } from './context';

/** The part of a name after its last qualifier. */
export const baseName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** The names that hold `part`, each as the shortest name that reaches it. */
async function search(context: AssistContext, part: string, module?: string): Promise<string[]> {
  const query = `Search ${part ? `"${part}"` : '_'}${module ? ` inside ${module}` : ''}.`;
  // Without their types, thousands of results print in a moment. But to set that option in an earlier state, the
  // prover must leave the later ones and run them again, which is not worth it for a narrow search.
  const withTypes = context.depth < context.prover.depth && (part.length >= 3 || module !== undefined);
  return firstWords(textOf(await ask(context, ...(withTypes ? [] : ['Set Search Output Name Only.']), query)));
}

/** The constants, types and constructors whose name, or its last part, begins with `prefix`. */
export async function globalNames(context: AssistContext, prefix: string): Promise<string[]> {
  const base = baseName(prefix);
  const qualifier = prefix.slice(0, prefix.length - base.length);
  const found = base ? await search(context, base) : [];
  if (!qualifier) return found.filter((name) => baseName(name).startsWith(base));

  // An imported module's names print without it, so `List.ma` has to ask the module itself.
  const module = qualifier.slice(0, -1);
  const last = `.${baseName(module)}.`;
  const inside = (await search(context, base, module)).map((name) => {
    const at = `.${name}`.indexOf(last);
    return qualifier + (at < 0 ? name : name.slice(at + last.length - 1));
  });
  return [...found, ...inside].filter((name) => name.startsWith(prefix));
}

/** The modules that `Import` can open: the notebook's own, the loaded libraries, and their notations. */
export async function loadedModules(context: AssistContext, prefix: string): Promise<string[]> {
  const own = textOf(await ask(context, 'Print All.')).match(/(?<=^Module )(?!Type )[^\s:]+/gm) ?? [];
  const libraries = textOf(await ask(context, 'Print Libraries.')).match(/(?<=^ +)\S+$/gm) ?? [];
  const found = [...own, ...moduleNames(libraries, undefined, prefix)];
  // Coq cannot list the modules inside a library, but `ListNotations` and its like are named by convention.
  for (const name of libraries.map((library) => `${baseName(library)}Notations`)) {
    if (prefix && name.startsWith(prefix) && (await ask(context, `Print Module ${name}.`)).length > 0) found.push(name);
  }
  return found;
}

/** The ways to write each library after `Require`, or after `From root Require`: any tail of its full name. */
export function moduleNames(libraries: string[], root: string | undefined, prefix: string): string[] {
  // Rocq 9 split `Coq` in two, and still takes the old name for both.
  const roots = root === 'Coq' || root === 'Stdlib' ? [root, 'Stdlib', 'Corelib'] : [root];
  return libraries.flatMap((library) => {
    const under = root === undefined ? '' : roots.map((name) => `${name}.`).find((name) => library.startsWith(name));
    if (under === undefined) return [];
    const parts = library.slice(under.length).split('.');
    const tails = parts.map((_, index) => parts.slice(index).join('.'));
    return tails.findLast((tail) => tail.startsWith(prefix)) ?? [];
  });
}

/** The roots that may follow `From`. */
export function rootNames(libraries: string[], prefix: string): string[] {
  const length = prefix.split('.').length;
  return libraries.map((name) => name.split('.').slice(0, -1).slice(0, length).join('.')).filter(Boolean);
}
