import { commClose, commInfo, commMessage, commOpen } from './comms';
import { complete } from './complete';
import { execute } from './execute';
import type { Handler } from './handler';
import { history } from './history';
import { inspect } from './inspect';
import { interrupt } from './interrupt';
import { isComplete } from './is-complete';
import { kernelInfo } from './kernel-info';
import { shutdown } from './shutdown';

type Table = Record<string, Handler<{ content: object | void }>>;

/** These never wait for the prover, so they can be answered during a long tactic. */
const control: Table = {
  kernel_info_request: kernelInfo,
  interrupt_request: interrupt,
  shutdown_request: shutdown,
};

const shell: Table = {
  ...control,
  execute_request: execute,
  complete_request: complete,
  inspect_request: inspect,
  is_complete_request: isComplete,
  history_request: history,
  comm_info_request: commInfo,
  comm_open: commOpen,
  comm_msg: commMessage,
  comm_close: commClose,
};

export const HANDLERS = { shell: new Map(Object.entries(shell)), control: new Map(Object.entries(control)) };
