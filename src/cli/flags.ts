import { parseArgs, type ParseArgsConfig } from 'node:util';
import { UserError } from '../math/errors';

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<O extends Options> = ReturnType<typeof parseArgs<{ options: O; allowPositionals: true }>>;

export function readFlags<O extends Options>(args: string[], options: O, mostPositionals: number): Parsed<O> {
  let parsed: Parsed<O>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UserError(`${(error as Error).message.split(/\.\s|\n/)[0]}; --help lists the options.`);
  }
  const extra = parsed.positionals[mostPositionals];
  if (extra !== undefined)
    throw new UserError(`"${extra}" is one argument too many; --help shows the usage.`);
  return parsed;
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
  EADDRINUSE: 'it is already in use',
};

/** A system error as a sentence that starts with what could not be done. */
export function systemError(failed: string, error: unknown): UserError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return error instanceof UserError ? error : new UserError(`${failed}: ${REASONS[code] ?? message}.`);
}
