import { entryPath } from '../../../formula/formulas';
import type { Sites } from '../../../geometry/nodes/sites';
import { extent, maxAbs, rms } from '../../../math/vector';
import { finiteOnPoints } from '../../../methods/evolving/finiteOnPoints';
import type { FieldValues } from '../../../methods/evolving/method';
import type { Evolution } from '../../../methods/evolving/problem';
import type { Field, Frame } from '../../frame';
import type { Scene } from '../../scene';

type Range = [low: number, high: number];

/**
 * Turns a march's values into a frame's fields and error. Each field's range only widens, so that decay shows as decay.
 * A run that was changed on its way, which `earlier` comes from, no longer has its exact solution.
 */
export function fieldReader(
  scene: Scene,
  { unknowns }: Evolution,
  sites: Sites,
  earlier?: Field[],
): (values: FieldValues, t: number) => Pick<Frame, 'fields' | 'error'> {
  const ranges = new Map(earlier?.map(({ name, range }) => [name, range]));
  const exacts = unknowns.flatMap(({ name, exact }, i) => {
    const subject = { path: entryPath('exact', scene.exact, i), name: 'the exact solution' };
    return exact && !earlier
      ? [{ name, suffix: i ? `_${name}` : '', at: finiteOnPoints(exact, sites.points, subject) }]
      : [];
  });
  const waves = unknowns.filter(({ order }) => order === 2).map(({ name }) => name);
  const strengths = new Map<string, number>();
  /** A pulse fades as it spreads over the plane, so its colours follow it down to four times its greatest rms. */
  const waveRange = (name: string, view: Float64Array, widest: Range): Range => {
    strengths.set(name, Math.max(strengths.get(name) ?? 0, 4 * rms(view)));
    const reach = Math.max(maxAbs(view), Math.min(maxAbs(widest), strengths.get(name) ?? 0));
    return [-reach, reach];
  };
  return (values, t) => {
    const own = Object.entries(values).map(([name, view]): Field => {
      const widest = extent([...extent(view), ...(ranges.get(name) ?? [])]);
      const range = sites.plane && waves.includes(name) ? waveRange(name, view, widest) : widest;
      ranges.set(name, range);
      const label = name.endsWith('_t') ? `Rate ∂${name.slice(0, -2)}/∂t` : `Solution ${name}`;
      return { name, label, values: view.slice(), range, isState: true };
    });
    const known = exacts.map(({ name, suffix, at }): [error: Field, exact: Field] => {
      const exact = at(t);
      const of = unknowns.length > 1 ? ` of ${name}` : '';
      return [
        {
          name: `error${suffix}`,
          label: `Error${of}`,
          values: values[name].map((value, i) => value - exact[i]),
          scale: 'log',
        },
        {
          name: `exact${suffix}`,
          label: `Exact solution${of}`,
          values: exact,
          range: ranges.get(name),
          rivalOf: name,
        },
      ];
    });
    const errors = known.map(([error]) => error.values);
    return {
      fields: [...own, ...known.flat()],
      error: errors.length ? { max: maxAbs(errors.map(maxAbs)), rms: rms(errors.map(rms)) } : undefined,
    };
  };
}
