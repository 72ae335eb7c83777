import { compile } from '../../../formula/compile';
import { abscissas } from '../../../geometry/nodes/sites';
import { UserError } from '../../../math/errors';
import { formatNumber } from '../../../math/format';
import { clamp, maxAbs } from '../../../math/vector';
import type { March, MarchTask } from '../method';
import { History, joined, mostLevels, raised, type Level } from './history';
import { NewtonLog } from './newtonLog';
import { lineInterpolation } from './probing';
import { starPoints } from './star';
import { Window, type Data, type WindowOptions } from './window';
import { worstErrors } from './worstError';

/** A fit that misses its data by more than this share of the solution's size gets a warning. */
const POOR_FIT = 1e-3;
const PICTURE_LEVELS = 120;
const STAR_OUTLINE = 240;

/** The initial formula along the window's bottom; or the sites' values, where a run was changed on its way. */
function firstData({ problem, sites, start }: MarchTask, window: Window): Data {
  const formula = compile(problem.unknowns[0].initial, ['x', 't']);
  const initialAt = (points: Float64Array): Float64Array => abscissas(points).map((x) => formula([x, 0]));
  const values = start.values[problem.fields[0]];
  const change = maxAbs(initialAt(sites.points).map((value, i) => value - values[i]));
  const points = window.line(0);
  const own = initialAt(points);
  const isUnchanged = !start.time && change <= 1e-12 * maxAbs(values) && Number.isFinite(maxAbs(own));
  return isUnchanged ? { points, values: own } : { points: sites.points, values };
}

/**
 * Fits one window of the (x, t) plane at each step. An overlapping window is two steps high: it starts from the middle
 * of the one before, and takes that one's top as data on its own middle. The first thus serves two steps.
 */
export function marchWindows(
  task: MarchTask,
  options: WindowOptions & { overlap: boolean; picture: string },
): March {
  const { problem, sites, timing, start } = task;
  const { step } = timing;
  const [name] = problem.fields;
  const overlaps = options.overlap && timing.end - start.time > 1.5 * step;
  const window = new Window(task, options, overlaps ? 2 * step : step);
  const log = new NewtonLog(problem.isLinear, 1e-8);
  const errors = worstErrors(problem);
  const xs = abscissas(sites.points);
  let current = start.values[name];
  let data = firstData(task, window);
  let [bottom, taken, size, misfit] = [start.time, 0, 0, 0];
  /** Where in the window the march stands. */
  let rise = 0;
  const nearest = (x: number): number =>
    current[
      Math.max(
        0,
        xs.findLastIndex((site) => site <= x),
      )
    ];
  window.guess(nearest);

  const solve = (): void => {
    if (taken) {
      const points = joined([window.line(0), ...(overlaps ? [window.line(step)] : [])]);
      data = { points, values: window.at(raised(points, step)) };
      bottom += step;
    }
    if (!log.converges(bottom, () => window.fit(bottom, data))) {
      throw new UserError(
        `Newton’s method did not converge in the window from t = ${formatNumber(bottom)}: the solution is too steep for one fit, or the window too high.`,
        { path: 'time.step' },
      );
    }
    const fitted = window.at(data.points);
    size = Math.max(size, maxAbs(data.values), maxAbs(window.at(window.line(window.height))));
    misfit = Math.max(misfit, maxAbs(fitted.map((value, i) => value - data.values[i])) / (size || 1));
  };
  const gaps = clamp(Math.ceil(Math.min(PICTURE_LEVELS, mostLevels(task)) / timing.steps), 1, PICTURE_LEVELS);
  const levels = (from: number, valuesAt: (points: Float64Array) => Float64Array): Level[] =>
    Array.from({ length: gaps + 1 }, (_, level) => {
      const points = raised(sites.points, from + (step * level) / gaps);
      return { points: raised(points, bottom), values: valuesAt(points) };
    });
  const unsolved = (): Level[] => levels(0, () => current);
  const history = options.picture !== 'line' && task.wantsCharts ? new History(task, unsolved()) : undefined;
  const [middle, half] = window.centre;
  const hasSourceInside = abscissas(window.sources).some(
    (x, j) =>
      Math.abs(x - middle) <= problem.region.size / 2 && Math.abs(window.sources[2 * j + 1] - half) <= half,
  );
  const warnings = (): string[] => [
    ...(hasSourceInside
      ? ['Some sources lie inside the window, where their singularities spoil the fit; enlarge the star.']
      : []),
    ...(misfit > POOR_FIT
      ? [
          `A window missed its starting data by ${formatNumber(100 * misfit, 2)}% of the solution’s size, so expect an error at least as large; the method needs a smooth solution, and enough terms and sources.`,
        ]
      : []),
  ];

  return {
    advance() {
      if (!(overlaps && taken === 1)) solve();
      rise = taken++ ? window.height : step;
      current = window.at(raised(sites.points, rise));
      errors.add({ points: raised(sites.points, bottom + rise), values: current });
      history?.add(levels(rise - step, (points) => window.at(points)));
    },
    values: () => ({ [name]: current }),
    sampler(cloud) {
      const initial = lineInterpolation(task, cloud);
      return () => ({ [name]: taken ? window.at(raised(cloud.points, rise)) : initial(current) });
    },
    report() {
      const { metrics, charts } = log.report();
      const own = { unknowns: window.coefficients.length, ...(taken > 0 && { rank: window.rank, misfit }) };
      return { metrics: { ...own, ...metrics, ...errors.metrics }, charts, warnings: warnings() };
    },
    plane:
      history &&
      (() => {
        const [inside, ...ends] = window.laws.map(({ placed }) => placed.points);
        return {
          ...history.picture(),
          window: { label: 'Window', bottom, top: bottom + window.height },
          star: raised(starPoints(options, window.centre, STAR_OUTLINE), bottom),
          reach: options.picture === 'star' ? options.scale * (options.radius + 1) : 0,
          marks: [
            { label: 'Sources', points: raised(window.sources, bottom), scale: 2.5 },
            { label: 'Equation', points: raised(inside, bottom) },
            { label: 'Data', points: raised(joined([...ends, data.points]), bottom) },
          ],
        };
      }),
  };
}
