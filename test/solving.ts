import { lastFrame } from '../src/labs/run';
import { logSlope } from '../src/math/vector';
import { restoreScene } from '../src/scene/restore';

export const solve = async (draft, context = {}) => lastFrame(restoreScene(draft), context);

/** u = sin(pi x) sin(pi y), with the data manufactured for whatever domain is given. */
export const solveKnown = (draft, context = {}) =>
  solve({ exact: 'sin(pi x) sin(pi y)', manufacture: true, ...draft }, context);

export const faultOfSolving = (draft) =>
  solve(draft).then(
    () => Promise.reject(new Error('It solved.')),
    (error) => error,
  );

export async function observedOrder(draft, counts) {
  const frames = [];
  for (const count of counts)
    frames.push(await solveKnown({ ...draft, nodes: { ...draft.nodes, count } }, { purpose: 'measure' }));
  return logSlope(
    frames.map(({ metrics }) => metrics.spacing),
    frames.map(({ error }) => error.max),
  );
}

const pairs = (flat) => flat.flatMap((x, i) => (i % 2 ? [] : [[x, flat[i + 1]]]));

export const polygon = (name, flat, op?) => ({ name, shape: 'polygon', points: pairs(flat), op });
export const circle = (name, center, radius, op?) => ({ name, shape: 'circle', center, radius, op });
export const rectangle = (name, from, to, op?) => ({ name, shape: 'rectangle', from, to, op });
export const pointsOf = ({ points }) => pairs([...points]);
