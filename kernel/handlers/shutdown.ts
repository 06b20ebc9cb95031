import type { Handler } from './handler';

/** A restart is the same to the kernel: Jupyter starts the new process. */
export const shutdown: Handler<{ content: { status: 'ok'; restart: boolean } }> = ({ restart }, { publish, stop }) => {
  const reply = { status: 'ok', restart: restart === true } as const;
  publish('shutdown_reply', reply);
  stop();
  return reply;
};
