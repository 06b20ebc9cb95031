import { Printing, Startup, Stm, type Injections, type Options, type StmOptions } from './bindings';
import { fromList, toList, toText, type List, type Text } from './ocaml';

export interface Configuration {
  options: Options;
  stmOptions: StmOptions;
  /** What to require and to set before the first sentence. */
  injections: Injections;
  /** The arguments that are left for the compiler. */
  rest: List<Text>;
}

/** Every proof is checked in place, and no error is passed over. */
const STRICT = [
  ...['-async-proofs', 'off'],
  ...['-async-proofs-command-error-resilience', 'off'],
  ...['-async-proofs-tactic-error-resilience', 'off'],
];

/** Coq would read these options, but they act in the part of its start that has already been run. */
const TOO_LATE = /^-(?:boot|coqlib|init-file|lv?|load-vernac-source(?:-verbose)?)$/;

const parse = (args: string[]) => Startup.parse(0, Startup.defaults(), toList(args.map(toText)));

export function refuse(option: string): never {
  return Printing.fail(0, 0, [0, toText(`The embedded Coq does not take the option ${option}.`)]);
}

/** The part of Coq's start that a process may run only once. jsCoq has no virtual machine. */
export function initialise(): void {
  Startup.initRuntime(parse(['-q', '-bytecode-compiler', 'no'])[1]);
}

function addLoadPaths(options: Options): void {
  // As in `coqc`, libraries in the current folder go by their plain names.
  Startup.addLoadPath([0, toText('.'), 0, 0, 0, 0]);
  for (const loadPath of fromList(options[2][5])) Startup.addLoadPath(loadPath);
}

/** Puts arguments in force for a document that was begun without any, if they are all load paths. */
export function configureLate(args: string[]): boolean {
  const shared = Startup.loadPaths(0);
  if (!shared || !args.every((arg, index) => index % 3 > 0 || arg === '-Q' || arg === '-R')) return false;
  addLoadPaths(parse(args)[1]);
  // Each of the document's states holds this same list, so all of them get the new one.
  Object.assign(shared, toList(fromList(Startup.loadPaths(0))));
  return true;
}

/** Reads arguments as Coq's programs do, and puts them in force for the next document. */
export function configure(args: string[]): Configuration {
  const refused = args.find((arg) => TOO_LATE.test(arg));
  if (refused) refuse(refused);
  const [, options, others] = parse(['-q', ...args, ...STRICT]);
  const [, stmOptions, rest] = Startup.parseStm(Startup.stmDefaults(), others);
  const [, impredicativeSet, indicesMatter, typeInType] = options[1][1];
  Startup.setImpredicativeSet(impredicativeSet);
  Startup.setIndicesMatter(indicesMatter);
  Startup.setCheckUniverses(typeInType ? 0 : 1);
  addLoadPaths(options);
  Stm.initProcess(stmOptions);
  Stm.initCore(0);
  return { options, stmOptions, injections: Startup.injections(options), rest };
}
