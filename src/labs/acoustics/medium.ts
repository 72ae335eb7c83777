import { compile } from '../../formula/compile';
import { readFormula } from '../../formula/resolve';
import type { Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatNumber, formatPoint } from '../../math/format';
import type { Layout } from './inclusions';
import type { Params } from './settings';

export type Profile = (point: Point, depth: number) => number;

export interface Medium extends Layout {
  outerSpeed: number;
  /** One for each inclusion. */
  profiles: Profile[];
  /** At each inclusion's centres. */
  speeds: number[][];
  /** The multiquadric's c. */
  flatness: number;
  /** The frequency at which some part has one node to a wavelength. */
  cutoff: number;
}

const SUBJECT = { path: 'params.profile', name: 'the speed inside' };

function readProfile(text: string, constants: Record<string, number>): Profile {
  const variables = ['x', 'y', 's'];
  const evaluate = compile(readFormula(text, { variables, constants }, SUBJECT), variables);
  return (point, depth) => {
    const speed = evaluate([point[0], point[1], depth]);
    if (speed > 0 && speed < Infinity) return speed;
    throw new UserError(
      `The speed inside is ${formatNumber(speed)} at ${formatPoint(...point)}, but must be positive and finite.`,
      { path: SUBJECT.path, point },
    );
  };
}

export function mediumOf(layout: Layout, params: Params, constants: Record<string, number>): Medium {
  const { profile, innerSpeed, outerSpeed } = params;
  const typed = profile.split(';').map((text) => readProfile(text, { ...constants, v: innerSpeed }));
  const profiles = layout.inclusions.map(({ shape }) => typed[Math.min(shape, typed.length - 1)]);
  const speeds = layout.inclusions.map(({ centres, depths }, i) =>
    centres.map((point, m) => profiles[i](point, depths[m])),
  );
  const cutoffs = layout.inclusions.flatMap(({ rim }, i) =>
    speeds[i].map((speed, m) =>
      m < rim.length ? Math.min(speed, outerSpeed) / rim[m].length : speed / layout.spacing,
    ),
  );
  return { ...layout, outerSpeed, profiles, speeds, flatness: params.shape, cutoff: Math.min(...cutoffs) };
}
