/** Where a fault lies, so that the editor can point at it. */
export interface Whereabouts {
  /** The scene field at fault, such as `boundary.1.condition`. */
  path?: string;
  /** The character at fault in that field, from 0. */
  position?: number;
  /** The place in the domain. */
  point?: [x: number, y: number];
  /** Scene changes that would cure it, each offered as a button. */
  cures?: { label: string; set: Record<string, unknown> }[];
}

/** Bad input or a failed solve. The message is one plain sentence that names the cause. */
export class UserError extends Error {
  override readonly name = 'UserError';

  constructor(
    message: string,
    readonly where: Whereabouts = {},
  ) {
    super(message);
  }
}

/** An error as plain data, which survives the trip out of a worker. */
export interface Fault extends Whereabouts {
  message: string;
}

export function faultOf(error: unknown): Fault {
  if (error instanceof UserError) return { message: error.message, ...error.where };
  const reason = error instanceof Error ? error.message : String(error);
  if (/allocat|memory/i.test(reason)) return { message: 'The solve ran out of memory; use fewer nodes.' };
  return { message: `Something unexpected went wrong: ${reason.split('\n')[0]}` };
}
