// Finds what a file imports, in every form: declarations, types, `import()` and `require()`.
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

export interface Import {
  /** As it is written. Absent if it is computed. */
  name?: string;
  /** The file that a relative name leads to. */
  file?: string;
  start: number;
  end: number;
}

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal;
  if (!ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  const loads = callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === 'require');
  return loads ? node.arguments[0] : undefined;
}

function resolve(name: string, from: string): string {
  const stem = path.resolve(path.dirname(from), name.replace(/\.js$/, ''));
  return [`${stem}.ts`, path.join(stem, 'index.ts')].find(existsSync) ?? stem;
}

export function importsIn(file: string, text: string): Import[] {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const found: Import[] = [];
  const visit = (node: ts.Node): void => {
    const specifier = specifierOf(node);
    if (specifier) {
      const name = ts.isStringLiteralLike(specifier) ? specifier.text : undefined;
      const target = name?.startsWith('.') ? resolve(name, file) : undefined;
      found.push({ name, file: target, start: specifier.getStart(source), end: specifier.end });
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return found;
}

/** An editor keeps the linter running, so an entry holds only while its file is unchanged. */
const known = new Map<string, { changed: number; files: string[] }>();

function filesImportedBy(file: string): string[] {
  const changed = /\.(?:ts|mjs)$/.test(file) ? statSync(file, { throwIfNoEntry: false })?.ctimeMs : undefined;
  if (changed === undefined) return [];
  let entry = known.get(file);
  if (entry?.changed !== changed) {
    entry = { changed, files: importsIn(file, readFileSync(file, 'utf8')).flatMap((each) => each.file ?? []) };
    known.set(file, entry);
  }
  return entry.files;
}

/** The shortest chain of imports from one file to another, with both in it. */
export function chainOfImports(from: string, to: string): string[] | undefined {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of filesImportedBy(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}
