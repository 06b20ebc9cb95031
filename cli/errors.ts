import { InputError } from '../text/diagnostic';
import { codeOf, SetupError } from '../text/errors';
import { printable, report } from './report';

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: 'you lack the permission',
  EPERM: 'you lack the permission',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full. Free some space, and run the command again',
  EDQUOT: 'your disk quota is used up. Free some space, and run the command again',
  EFBIG: 'the system allows no room for so large a file',
  ENOTDIR: 'a file stands where a folder should be',
  EEXIST: 'a file stands where a folder should be',
  EISDIR: 'a folder stands where a file should be',
  ENOENT: 'it does not exist',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links lead in a circle',
};

/** A refusal by the system, in plain words. */
function systemFault(error: unknown): string | undefined {
  if (!(error instanceof Error && 'syscall' in error)) return undefined;
  const { path, dest } = error as { path?: string; dest?: string };
  const cause = SYSTEM_CAUSES[codeOf(error) ?? ''];
  return cause ? `Cannot use ${dest ?? path ?? 'a file'}: ${cause}.` : error.message;
}

/** Prints why a command gave up, and returns its exit status. Only a fault of Rocqbook's own shows a stack. */
export function reportError(error: unknown): number {
  if (error instanceof InputError) {
    report([error.diagnostic]);
    return 1;
  }
  const message = error instanceof SetupError ? error.message : systemFault(error);
  if (message) console.error(`rocqbook: error: ${printable(message)}`);
  else console.error('rocqbook: error: This is a fault in Rocqbook. Please report it, with these details.\n', error);
  return 2;
}
