import { readFileSync } from 'node:fs';
import path from 'node:path';
import typescript from 'typescript';

/** The text of each `.d.ts` file that a module's public types need, by its path. */
export function declarations(entry) {
  const found = new Map();
  const sources = new Set([entry]);
  for (const source of sources) {
    const { outputText, diagnostics } = typescript.transpileDeclaration(readFileSync(source, 'utf8'), {
      fileName: source,
      reportDiagnostics: true,
    });
    if (diagnostics.length > 0) throw new Error(`${source}: ${diagnostics[0].messageText}`);
    found.set(source.replace(/\.ts$/, '.d.ts'), outputText);
    for (const { fileName } of typescript.preProcessFile(outputText).importedFiles) {
      if (fileName.startsWith('.')) sources.add(path.join(path.dirname(source), `${fileName}.ts`));
    }
  }
  return found;
}
