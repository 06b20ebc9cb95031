// Settings of V8 for short and for long-lived commands.
import { setFlagsFromString } from 'node:v8';

/** Drawing makes much garbage, so the nursery grows at once instead of step by step. */
const QUICK_NURSERY = '--semi-space-growth-factor=16';

/** Sets V8 up for a short run that shares the processor with Coq. */
export function tuneForOneRun(): void {
  setFlagsFromString(QUICK_NURSERY);
  // Node 20 optimises code that is barely warm, which takes a third of its time. Later ones lack this flag.
  if (parseInt(process.versions.node) === 20) setFlagsFromString('--interrupt-budget=1000000');
}

/** Sets V8 up for short bursts of work, between which it would otherwise drop the code that it has compiled. */
export function tuneForBursts(): void {
  setFlagsFromString(QUICK_NURSERY);
  setFlagsFromString('--no-flush-bytecode');
}
