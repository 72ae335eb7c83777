import { Domain, domainOutline, type EdgeLine } from '../geometry/domain';
import type { NodeSet } from '../geometry/nodes/nodeSet';
import { nodeQuality } from '../geometry/nodes/quality';
import type { Shape } from '../geometry/shapes';
import { triangulate } from '../geometry/triangulate';
import type { Stages } from '../solvers/stages';

/** Differs whenever a formula of the geometry could: it holds the constants only if some formula might use them. */
export function geometryKey(part: unknown, formulas: unknown[], constants: Record<string, number>): string {
  return JSON.stringify([
    part,
    Object.entries(constants).filter(([name]) =>
      formulas.some((text) => typeof text === 'string' && (text.includes(name) || /[α-ω]/.test(text))),
    ),
  ]);
}

export function sceneDomain(shapes: Shape[], constants: Record<string, number>, stages: Stages): Domain {
  const formulas = shapes.map((shape) => (shape.shape === 'polar' ? shape.radius : undefined));
  return stages.keep(
    'domain',
    [geometryKey(shapes, formulas, constants)],
    () => new Domain(shapes, constants),
  );
}

/** What a picture of the nodes needs, and the figures of their quality. */
export function sceneMesh(
  domain: Domain,
  nodes: NodeSet,
  stages: Stages,
): { triangles: Uint32Array; outline: EdgeLine[]; quality: ReturnType<typeof nodeQuality> } {
  return stages.keep('triangles', [nodes], () => {
    const triangles = triangulate(domain, nodes);
    return { triangles, outline: domainOutline(domain), quality: nodeQuality(domain, nodes, triangles) };
  });
}
