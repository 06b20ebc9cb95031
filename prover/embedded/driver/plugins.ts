import { readdirSync } from 'node:fs';
import path from 'node:path';
import { Printing, Startup } from './bindings';
import { fromText, loadPlugin, toText } from './ocaml';

/** Lets `Declare ML Module` load the plugins that came with jsCoq. */
export function offerPlugins(libraries: string): void {
  const files = readdirSync(libraries, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.cma.js'),
  );
  const scripts = new Map(files.map((file) => [path.basename(file, '.cma.js'), path.join(libraries, file)]));
  const load = (name: string): 0 => {
    loadPlugin(scripts.get(name) ?? Printing.fail(0, 0, [0, toText(`There is no plugin ${name}.`)]));
    return 0;
  };
  Startup.setPluginLoader([
    0,
    ([, file, library]) =>
      load(file ? fromText(file[1]) : fromText(library).replace(/^coq-core\.plugins\.(.*)/, '$1_plugin')),
    (file) => load(fromText(file)),
    () => 0,
    () => 0,
  ]);
}
