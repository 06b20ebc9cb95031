// Coq never yields to the event loop, so the driver talks to its parent with blocking calls.
import { existsSync, readSync, writeSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';

export function* linesOfInput(): Generator<string> {
  const buffer = Buffer.alloc(1 << 16);
  const decoder = new StringDecoder();
  let begun = '';
  for (let size; (size = readSync(0, buffer)) > 0;) {
    const [first = '', ...others] = decoder.write(buffer.subarray(0, size)).split('\n');
    begun += first;
    for (const line of others) {
      yield begun;
      begun = line;
    }
  }
}

export function write(descriptor: 1 | 2, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) done += writeSync(descriptor, bytes, done);
}

/** No signal reaches a busy JavaScript thread, so the parent interrupts a call by making a file. */
export class InterruptFlag {
  /** Set while a call may be interrupted. */
  file?: string;
  private polls = 0;
  private looked = 0;

  isRaised(): boolean {
    if (!this.file || ++this.polls % 64 !== 0 || Date.now() - this.looked < 20) return false;
    this.looked = Date.now();
    if (!existsSync(this.file)) return false;
    this.file = undefined;
    return true;
  }
}
