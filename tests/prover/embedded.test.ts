// The driver is a process of its own, so the engine comes from the build.
import { findEngine } from '../../dist/prover/engines';
import { proverContract } from './contract';

describe('the embedded Coq', () => proverContract(() => findEngine('embedded')));
