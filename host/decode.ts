// Reads source files in any encoding.
import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError, type Diagnostic, type Source } from '../text/diagnostic';
import { codeOf, messageOf } from '../text/errors';
import { howToRaise, limit } from '../text/limits';

/** Windows-1252 from 0x80 to 0x9f. Node 20's own decoder takes it for Latin-1, where these are control codes. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const HIGH_BYTES = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function utf16Order(bytes: Buffer): 'le' | 'be' | undefined {
  const [first, second] = bytes;
  if (bytes.length < 2 || bytes.length % 2 === 1) return undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'be';
  return undefined;
}

/** The text as it was saved, and the index of its first character that was not saved as Unicode. */
function characters(bytes: Buffer): { saved: string; legacy?: number } {
  const order = utf16Order(bytes);
  if (order) return { saved: (order === 'le' ? bytes : Buffer.from(bytes).swap16()).toString('utf16le') };
  if (isUtf8(bytes)) return { saved: bytes.toString('utf8') };
  // An old comment may sit in a file that was later edited as UTF-8, so each character is judged by itself.
  let legacy: number | undefined;
  let shrunk = 0;
  const saved = bytes.toString('latin1').replace(HIGH_BYTES, (found: string, index: number) => {
    const run = Buffer.from(found, 'latin1');
    if (isUtf8(run)) {
      shrunk += found.length - run.toString('utf8').length;
      return run.toString('utf8');
    }
    legacy ??= index - shrunk;
    return Array.from(run, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  });
  return { saved, legacy };
}

const normalised = (text: string) => text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');

/** A file's bytes as text, whatever its encoding and line ends. */
export function decode(name: string, bytes: Buffer): Source & { warnings: Diagnostic[] } {
  const { saved, legacy } = characters(bytes);
  const text = normalised(saved);
  const source = { path: name, text, ...(saved.includes('\r') && { saved: saved.replace(/^\uFEFF/, '') }) };
  if (text.includes('\0')) throw new InputError({ path: name, text: '' }, 'This is not a text file.');
  if (utf16Order(bytes) && /\.v$/i.test(name)) {
    const warning = 'This file is UTF-16, which coqc does not read. Save it as UTF-8.';
    return { ...source, warnings: [{ level: 'warning', text: warning, source }] };
  }
  if (legacy === undefined) return { ...source, warnings: [] };
  const start = normalised(saved.slice(0, legacy)).length;
  const warning = 'This file is not UTF-8, and was read as Windows-1252 (Latin-1). Save it as UTF-8.';
  return { ...source, warnings: [{ level: 'warning', text: warning, source, range: { start, end: start + 1 } }] };
}

/** A path as the user would write it from the present folder. */
export function shownPath(file: string): string {
  const relative = path.relative(process.cwd(), file) || '.';
  return relative.startsWith(path.join('..', '..')) ? path.resolve(file) : relative;
}

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist',
  EACCES: 'you lack the permission',
  EISDIR: 'it is a folder',
};

export function readSource(file: string, name = shownPath(file)): Source & { warnings: Diagnostic[] } {
  const megabytes = limit('fileMegabytes');
  let bytes: Buffer | undefined;
  try {
    if (statSync(file).size <= megabytes * 1e6) bytes = readFileSync(file);
  } catch (error) {
    const cause = CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
    throw new InputError({ path: name, text: '' }, `This file cannot be read: ${cause}.`);
  }
  if (bytes) return decode(name, bytes);
  throw new InputError(
    { path: name, text: '' },
    `This file is larger than ${megabytes} MB. ${howToRaise('fileMegabytes')}`,
  );
}
