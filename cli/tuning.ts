import { setFlagsFromString } from 'node:v8';

/** Sets V8 up for a short run that shares the processor with Coq. */
export function tuneForOneRun(): void {
  // Such a run makes much garbage, so the nursery grows at once instead of step by step.
  setFlagsFromString('--semi-space-growth-factor=16');
  // Node 20 optimises code that is barely warm, which takes a third of its time. Later ones lack this flag.
  if (parseInt(process.versions.node) === 20) setFlagsFromString('--interrupt-budget=1000000');
}

/** Sets V8 up for short bursts of work, between which it would otherwise drop the code that it has compiled. */
export function tuneForBursts(): void {
  setFlagsFromString('--semi-space-growth-factor=16');
  setFlagsFromString('--no-flush-bytecode');
}
