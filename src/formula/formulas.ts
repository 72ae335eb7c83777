import { tokenise } from './tokens';

/** One formula, or one for each field of a coupled system. */
export type Formulas = string | string[];

export const MAX_FIELDS = 4;

export function listOf(formulas: Formulas | undefined): string[] {
  return formulas === undefined ? [] : [formulas].flat();
}

/** Where the formula of field number `index` stands in the scene. */
export function entryPath(name: string, formulas: Formulas | undefined, index: number): string {
  return Array.isArray(formulas) ? `${name}.${index}` : name;
}

/** The names in a text, in order. One that cannot be read still gives the plain ones, so that panels hold still. */
export function namesIn(text: string): string[] {
  const head = text.slice(0, 4000);
  try {
    return tokenise(head).map((token) => token.text);
  } catch {
    return head.match(/[a-zA-Z]\w*/g) ?? [];
  }
}

/** For each equation, its field: the first with a time derivative in it that no earlier equation took. */
export function evolvingFields(
  equations: Formulas,
  constants: Record<string, number>,
): (string | undefined)[] {
  const fields: (string | undefined)[] = [];
  for (const text of listOf(equations)) {
    const stems = namesIn(text)
      .filter((name) => !Object.hasOwn(constants, name))
      .map((name) => /^([a-zA-Z][a-zA-Z0-9]*)_[xy]*t[txy]*$/.exec(name)?.[1]);
    fields.push(stems.find((stem) => stem && !fields.includes(stem)));
  }
  return fields;
}

/** The field that a boundary condition governs: the one that it is marked with, else the first that it names. */
export function conditionField(
  { condition, field }: { condition: string; field?: string },
  fields: readonly string[],
): string {
  const stems = fields.length > 1 ? namesIn(condition).map((name) => name.split('_')[0]) : [];
  return field ?? stems.find((stem) => fields.includes(stem)) ?? fields[0];
}
