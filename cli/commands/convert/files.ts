import { accessSync, chmodSync, constants, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { decode, readSource } from '../../../host/decode';
import { writeWhole } from '../../../host/files';
import { SetupError } from '../../../text/errors';
import { withNewlines } from '../../../text/line-ends';

interface Encoding {
  read(bytes: Buffer): string;
  write(text: string): Buffer;
}

const LEGACY = Array.from({ length: 256 }, (_, byte) =>
  byte < 128 ? String.fromCharCode(byte) : decode('', Buffer.of(byte)).text,
).join('');
const swapped = (bytes: Buffer) => Buffer.from(bytes.subarray(0, bytes.length & ~1)).swap16();

const ENCODINGS: Record<string, Encoding> = {
  'utf-8': { read: (bytes) => bytes.toString(), write: (text) => Buffer.from(text) },
  'utf-16le': { read: (bytes) => bytes.toString('utf16le'), write: (text) => Buffer.from(text, 'utf16le') },
  'utf-16be': {
    read: (bytes) => swapped(bytes).toString('utf16le'),
    write: (text) => swapped(Buffer.from(text, 'utf16le')),
  },
  'windows-1252': {
    read: (bytes) => Array.from(bytes, (byte) => LEGACY[byte]).join(''),
    write: (text) => Buffer.from(Array.from(text, (character) => LEGACY.indexOf(character))),
  },
};

/** A file as Rocqbook reads it, and as it was saved: with its byte order mark, line ends and encoding. */
export function readExactly(file: string) {
  const source = readSource(file);
  const bytes = readFileSync(file);
  for (const [encoding, codec] of Object.entries(ENCODINGS)) {
    const text = codec.read(bytes);
    const isIt = withNewlines(text.replace(/^\uFEFF/, '')) === source.text;
    if (isIt) return { source, saved: { path: source.path, text }, encoding };
  }
  return { source, saved: source, encoding: 'utf-8' };
}

/** The text in an encoding, if that one is known and has all its characters, and else in UTF-8. */
export function encoded(text: string, encoding: unknown): Buffer {
  const codec = Object.entries(ENCODINGS).find(([name]) => name === encoding)?.[1];
  const bytes = codec?.write(text);
  return bytes && codec?.read(bytes) === text ? bytes : Buffer.from(text);
}

/** The file that writing to `output` would replace, links followed. It is never the input, under any name. */
export function targetOf(output: string, input: string): { file: string; mode?: number } {
  const stat = (file: string) => statSync(file, { bigint: true, throwIfNoEntry: false });
  const named = stat(output) ? output : path.resolve(output);
  const [existing, original] = [stat(named), stat(input)];
  if (!existing) return { file: named };
  if (existing.dev === original?.dev && existing.ino === original.ino) {
    throw new SetupError(`${output} is the input itself, which is never replaced. Name another file.`);
  }
  if (!existing.isFile()) throw new SetupError(`${output} is not a file. Name the file to write.`);
  accessSync(named, constants.W_OK);
  return { file: realpathSync.native(named), mode: Number(existing.mode) };
}

export function writeOutput(output: string, input: string, bytes: Buffer): void {
  const { file, mode } = targetOf(output, input);
  writeWhole(file, bytes);
  if (mode !== undefined) chmodSync(file, mode);
}
