import { UserError } from '../math/errors';

/** New values for dotted paths such as `boundary.0.condition`. `undefined` removes a field. */
export type Changes = Record<string, unknown>;

export function valueAt(document: unknown, path: string): unknown {
  return path
    .split('.')
    .reduce<unknown>(
      (part, key) => (part && Object.hasOwn(part, key) ? (part as Record<string, unknown>)[key] : undefined),
      document,
    );
}

function replaced(part: unknown, [key, ...rest]: string[], value: unknown, path: string): unknown {
  if (key === undefined) return value;
  const refuse = (reason: string): never => {
    throw new UserError(`${JSON.stringify(path)} cannot be set: ${reason}.`);
  };
  if (key === '' || key === '__proto__') refuse('it is not a field of a scene');
  if (Array.isArray(part)) {
    if (!/^\d+$/.test(key) || Number(key) > part.length)
      refuse(`the list has ${part.length} entries, numbered from 0`);
    const copy: unknown[] = [...part];
    copy[Number(key)] = replaced(copy[Number(key)], rest, value, path);
    return copy.filter((entry) => entry !== undefined);
  }
  if (part !== undefined && (typeof part !== 'object' || part === null))
    refuse(`"${key}" is inside a value that has no fields`);
  const inner = replaced(valueAt(part, key), rest, value, path);
  return Object.fromEntries(
    Object.entries({ ...(part as object), [key]: inner }).filter(([, entry]) => entry !== undefined),
  );
}

/** A copy with the changes made, sharing all that they leave alone. */
export function withChanges<T>(document: T, changes: Changes): T {
  return Object.entries(changes).reduce(
    (changed, [path, value]) =>
      replaced(changed, path.replace(/\[(\d+)\]/g, '.$1').split('.'), value, path) as T,
    document,
  );
}
