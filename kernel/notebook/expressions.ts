import type { KernelMessage } from '@jupyterlab/services';
import { answerOutput } from '../../display/notebook';
import { faultReport } from '../../display/notebook-error';
import { viewOf } from '../../prover/answers';
import { entriesOf } from '../../text/json';
import { attempt, lookingBack, type RunContext } from './cell-run';
import type { Point } from './point';
import { asksOnly } from './queries';

type Json = KernelMessage.IExecuteReply['user_expressions'];

const REFUSAL = 'An expression must be a term, or queries such as "Check x."';

async function valueOf(expression: unknown, runContext: RunContext, point: Point): Promise<Json> {
  const code =
    typeof expression !== 'string' ? '' : /\.\s*$/.test(expression) ? expression : `Compute (${expression}).`;
  if (!code || !asksOnly(code)) return { status: 'error', ename: 'KernelError', evalue: REFUSAL, traceback: [REFUSAL] };
  const { sentences, fault } = await attempt(runContext, lookingBack(runContext.coq.prover, point), code);
  if (fault) return { status: 'error', ...faultReport(fault) };
  const data = answerOutput(sentences, viewOf(undefined)) ?? { 'text/plain': '' };
  return { status: 'ok', data: { ...data }, metadata: {} };
}

/** Answers a request's `user_expressions` at a point. Each fails on its own, and none changes the state. */
export async function evaluate(expressions: unknown, runContext: RunContext, point: Point): Promise<Json> {
  const values: [string, Json][] = [];
  for (const [name, expression] of entriesOf(expressions))
    values.push([name, await valueOf(expression, runContext, point)]);
  return Object.fromEntries(values);
}
