// Replaces text in Coq's messages.
import type { Message } from './answers';

/** A message with each match of a global pattern replaced. Its tags stay on their words. */
export function rewritten(message: Message, pattern: RegExp, replace: (found: RegExpExecArray) => string): Message {
  let { text, tags } = message;
  for (const found of [...text.matchAll(pattern)].reverse()) {
    const [words, end] = [replace(found), found.index + found[0].length];
    const moved = (at: number) => (at >= end ? at + words.length - found[0].length : Math.min(at, found.index));
    text = text.slice(0, found.index) + words + text.slice(end);
    tags = tags?.map((tag) => ({ ...tag, start: moved(tag.start), end: moved(tag.end) }));
  }
  return text === message.text ? message : { ...message, text, ...(tags && { tags }) };
}
