import type { KernelMessage } from '@jupyterlab/services';
import { splitSentences } from '../../coq/sentences';
import { codeIn, type Handler } from './handler';

/** An open proof is complete input: it may go on in the next cell. */
export const isComplete: Handler<KernelMessage.IIsCompleteReplyMsg> = (content) => {
  const unclosed = splitSentences(codeIn(content)).at(-1)?.unclosed;
  return unclosed ? { status: 'incomplete', indent: unclosed.what === 'sentence' ? '  ' : '' } : { status: 'complete' };
};
