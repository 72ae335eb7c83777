import { SVGPathData, type CommandA } from 'svg-pathdata';
import { pointBetween, pointDistance, type Point } from '../../geometry/shapes';
import { DEGREE, compose, mapPoint, shift, stretch, turn } from './affine';
import { arc, straight, type Piece, type Stroke } from './strokes';

export type Subpath = Pick<Stroke, 'pieces' | 'isClosed'>;

function bezier(...controls: Point[]): Piece {
  const at = (points: Point[], t: number): Point =>
    points.length === 1
      ? points[0]
      : at(
          points.slice(1).map((b, i) => pointBetween(points[i], b, t)),
          t,
        );
  return { at: (t) => at(controls, t) };
}

/** Finds the centre where the ellipse is a unit circle. Radii too small to span the chord grow until they do. */
function endpointArc(from: Point, { rX, rY, xRot, lArcFlag, sweepFlag, x, y }: CommandA): Piece {
  const to: Point = [x, y];
  if (!rX || !rY || !pointDistance(from, to)) return straight(from, to);
  const half = mapPoint(compose(stretch(1 / rX, 1 / rY), turn(-DEGREE * xRot)), [
    (from[0] - x) / 2,
    (from[1] - y) / 2,
  ]);
  const length = Math.hypot(...half);
  const radius = length > 1 - 1e-12 ? length : 1;
  const offset = ((lArcFlag === sweepFlag ? -1 : 1) * Math.sqrt(radius ** 2 - length ** 2)) / length;
  const centre: Point = [offset * half[1], -offset * half[0]];
  const minor = 2 * Math.asin(length / radius);
  return arc(
    compose(
      shift(...pointBetween(from, to, 0.5)),
      turn(DEGREE * xRot),
      stretch(rX, rY),
      shift(...centre),
      stretch(radius, radius),
    ),
    Math.atan2(half[1] - centre[1], half[0] - centre[0]),
    (sweepFlag ? 1 : -1) * (lArcFlag ? 2 * Math.PI - minor : minor),
  );
}

/** Throws a SyntaxError if the data are damaged. */
export function subpathsOf(data: string): Subpath[] {
  const subpaths: Subpath[] = [];
  let start: Point = [0, 0];
  let pen = start;
  const { commands } = new SVGPathData(data).toAbs().normalizeST();
  if (commands.length && commands[0].type !== SVGPathData.MOVE_TO)
    throw new SyntaxError('It must start with M');
  for (const command of commands) {
    if (command.type === SVGPathData.MOVE_TO || subpaths[subpaths.length - 1].isClosed)
      subpaths.push({ pieces: [], isClosed: false });
    const subpath = subpaths[subpaths.length - 1];
    const to: Point =
      command.type === SVGPathData.CLOSE_PATH
        ? start
        : ['x' in command ? command.x : pen[0], 'y' in command ? command.y : pen[1]];
    if (command.type === SVGPathData.MOVE_TO) start = to;
    else if (command.type === SVGPathData.CLOSE_PATH) subpath.isClosed = true;
    else if (command.type === SVGPathData.ARC) subpath.pieces.push(endpointArc(pen, command));
    else if (command.type === SVGPathData.QUAD_TO)
      subpath.pieces.push(bezier(pen, [command.x1, command.y1], to));
    else if (command.type === SVGPathData.CURVE_TO)
      subpath.pieces.push(bezier(pen, [command.x1, command.y1], [command.x2, command.y2], to));
    else subpath.pieces.push(straight(pen, to));
    pen = to;
  }
  return subpaths;
}
