import { findEngine } from '../../prover/engines';
import { proverContract } from './contract';

describe('the installed Coq', () => proverContract(() => findEngine()));
