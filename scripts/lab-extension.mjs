// Builds the prebuilt JupyterLab extension: one script and two manifests, laid out as Jupyter expects them.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import esbuild from 'esbuild';

/** JupyterLab and its extensions must share one copy of these, so they are taken from the running application. */
const HOSTED = ['@jupyterlab/*', '@lumino/*', '@codemirror/*', '@lezer/*'];

const json = (value) => Buffer.from(`${JSON.stringify(value, null, 2)}\n`);
const bundle = (entry, options) =>
  esbuild.build({
    entryPoints: [`kernel/lab/${entry}`],
    bundle: true,
    minify: true,
    target: 'es2022',
    write: false,
    logLevel: 'warning',
    ...options,
  });

/** The extension's files, by their paths from its folder. */
export async function labExtension() {
  const { name, version, description, license } = JSON.parse(readFileSync('package.json', 'utf8'));
  const [plugins, container] = await Promise.all([
    bundle('index.ts', { format: 'cjs', external: HOSTED, metafile: true, loader: { '.css': 'text', '.svg': 'text' } }),
    bundle('container.ts', { format: 'iife', globalName: 'container' }),
  ]);
  const [{ imports }] = Object.values(plugins.metafile.outputs);
  const needs = [...new Set(imports.map(({ path }) => path))];
  const script = [
    `(() => {${container.outputFiles[0].text}`,
    `container.register(${JSON.stringify(name)}, ${JSON.stringify(needs)}, (module, require) => {`,
    `${plugins.outputFiles[0].text}});})();\n`,
  ].join('\n');
  // Jupyter lets browsers cache an extension's scripts for ever.
  const load = `static/remoteEntry.${createHash('sha256').update(script).digest('hex').slice(0, 16)}.js`;
  const jupyterlab = { extension: true, schemaDir: 'schemas', _build: { load, extension: './extension' } };
  const manifest = json({ name, version, description, license, jupyterlab });
  return new Map([
    [load, Buffer.from(script)],
    [`schemas/${name}/plugin.json`, readFileSync('kernel/lab/settings.json')],
    ['package.json', manifest],
  ]);
}
