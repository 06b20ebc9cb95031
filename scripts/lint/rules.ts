// ESLint rules on the direction of imports. The published rules against circles pass over imports of types, and
// ESLint's own `no-restricted-imports` passes over `import()` and `require()`.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Rule } from 'eslint';
import { chainOfImports, importsIn, type Import } from './imports';
import { isWithin, layerOf, matches, portableFiles } from './layers';

/** `judge` says what is wrong with an import of a file, if anything. */
function ruleOnImports(judge: (imported: Import, file: string) => string | undefined): Rule.RuleModule {
  return {
    meta: { type: 'problem', schema: [] },
    create: (context) => ({
      Program() {
        const { filename, sourceCode } = context;
        for (const imported of importsIn(filename, sourceCode.text)) {
          const message = judge(imported, filename);
          if (!message) continue;
          const [start, end] = [sourceCode.getLocFromIndex(imported.start), sourceCode.getLocFromIndex(imported.end)];
          context.report({ message, loc: { start, end } });
        }
      },
    }),
  };
}

export function structureRules(root: string): Record<string, Rule.RuleModule> {
  const shown = (file: string) => path.relative(root, file).replaceAll(path.sep, '/');
  const portable = portableFiles(root);
  return {
    'no-circle': ruleOnImports((imported, file) => {
      const chain = imported.file && chainOfImports(imported.file, file);
      return chain && `This import closes a circle: ${[file, ...chain].map(shown).join(' → ')}.`;
    }),
    'no-upward-import': ruleOnImports((imported, file) => {
      if (imported.name === undefined) return 'Name the module by a plain string, so that its layer can be checked.';
      const layer = layerOf(shown(file));
      if (!layer || !imported.file) return undefined;
      const target = shown(imported.file);
      if ([layer.name, ...layer.allowed].some((place) => isWithin(place, target))) return undefined;
      return `${layer.name} may import only from: ${layer.allowed.join(', ') || 'itself'}.`;
    }),
    'no-node': ruleOnImports(({ name = '', file }) => {
      if (isBuiltin(name)) return `Browsers run this file too, and they have no ${name}.`;
      if (!file || portable.some((pattern) => matches(pattern, shown(file)))) return undefined;
      return `Browsers run this file too, but ${shown(file)} may use Node. See tsconfig.portable.json.`;
    }),
  };
}
