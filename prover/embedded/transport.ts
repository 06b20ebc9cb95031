/** Hears what comes back over a transport. */
export interface TransportListener {
  onLine(line: string): void;
  /** The driver is gone, or could not start. A `SessionEnded` lets the prover go on with a new one. */
  onEnd(cause: Error): void;
}

/** Carries lines of text to one driver and back. The driver may be in a process or in a Web Worker. */
export interface Transport {
  /** Starts the driver and returns at once. Lines that are sent before it is up wait for it. */
  open(listener: TransportListener): void;
  /** The line has no line break. */
  send(line: string): void;
  /** A busy driver reads no line, so it polls a flag, such as a file or shared memory. Throws if there can be none. */
  raiseInterrupt(): void;
  lowerInterrupt(): void;
  /** Stops the driver by force. */
  close(): Promise<void>;
}
