import { FollowingNodes, type MirroredCloud } from '../../geometry/fronts/followingNodes';
import { FrontSearch } from '../../geometry/fronts/frontSearch';
import type { Fronts } from '../../geometry/fronts/fronts';
import type { Cloud } from '../../geometry/neighbours';
import { UserError } from '../../math/errors';
import { formatPoint } from '../../math/format';
import { sparseApply } from '../../math/sparse/matrix';
import { addScaled, clamp, maxAbs } from '../../math/vector';
import type { Stages } from '../../solvers/stages';
import { applyStencils, computeStencils } from '../../stencils/stencils';
import { nodeCloud, updatedLaplacian, type Laplacian } from './laplacian';
import { localFit, stencilSize } from './localFit';
import type { Model } from './model';

/** Forward Euler is stable while the step times the largest eigenvalue stays under 2. */
const STABLE = 1.9;
/** The true solution lies between 0 and u0. A value further outside than this share of u0 shows a bad stencil. */
const OVERSHOOT = 0.05;
const MAX_REPAIRS = 8;

/** The concentration outside the grains, on nodes that follow their envelopes. */
export class Liquid {
  readonly nodes: FollowingNodes;
  /** One for each free node. */
  values: Float64Array;
  readonly counts = { steps: 0, repairs: 0, stencilsUsed: 0, stencilsComputed: 0 };
  private cloud: MirroredCloud;
  private search: FrontSearch;
  private laplacian: Laplacian;

  constructor(
    private readonly model: Model,
    fronts: Fronts,
    private readonly stages: Stages,
  ) {
    const { domain, degree } = model;
    this.nodes = new FollowingNodes(domain, { ...model, stencilSize: stencilSize(degree) }, fronts);
    this.values = new Float64Array(this.nodes.free.length).fill(model.supersaturation);
    this.cloud = this.nodes.cloud();
    this.search = new FrontSearch(this.cloud, domain, fronts, this.values.length);
    this.laplacian = updatedLaplacian(this.nodes.free, this.cloud, this.search, degree);
  }

  get stableStep(): number {
    return STABLE / this.laplacian.stiffness;
  }

  /** The local interpolants at points of the liquid, held between 0 and u0 as the true solution is. */
  private interpolate(centres: Cloud): Float64Array {
    const { owners } = this.cloud;
    const onCloud = new Float64Array(owners.length);
    for (let i = 0; i < owners.length; i++) if (owners[i] >= 0) onCloud[i] = this.values[owners[i]];
    const stencils = computeStencils(localFit(this.search, centres, '', this.model.degree));
    return applyStencils(stencils, '', onCloud).map((value) => clamp(value, 0, this.model.supersaturation));
  }

  /** The concentration at points of the container, which is 0 inside a grain. */
  sample(centres: Cloud): Float64Array {
    const { points } = centres;
    return this.interpolate(centres).map((value, i) =>
      this.nodes.fronts.enclose(points[2 * i], points[2 * i + 1]) ? 0 : value,
    );
  }

  /** Moves the nodes' inner boundary, and carries the field over to any new nodes. */
  follow(fronts: Fronts, travel: number, refills: boolean): void {
    const { nodes, stages, model, counts } = this;
    stages.time('nodes', () => nodes.follow(fronts, travel, refills));
    stages.time('transfer', () => {
      const added = this.interpolate(nodeCloud(nodes.free.filter(({ previous }) => previous < 0)));
      const values = new Float64Array(nodes.free.length);
      let next = 0;
      nodes.free.forEach(
        ({ previous }, i) => (values[i] = previous < 0 ? added[next++] : this.values[previous]),
      );
      this.values = values;
    });
    stages.time('neighbours', () => {
      this.cloud = nodes.cloud();
      this.search = new FrontSearch(this.cloud, model.domain, fronts, nodes.free.length);
    });
    this.laplacian = stages.time('weights', () =>
      updatedLaplacian(nodes.free, this.cloud, this.search, model.degree, this.laplacian),
    );
    counts.stencilsUsed += nodes.free.length;
    counts.stencilsComputed += this.laplacian.computed;
  }

  private stepped(duration: number): Float64Array {
    const steps = Math.ceil(duration / this.stableStep);
    const [values, rates] = [this.values.slice(), new Float64Array(this.values.length)];
    for (let step = 0; step < steps; step++)
      addScaled(values, duration / steps, sparseApply(this.laplacian.matrix, values, rates));
    this.counts.steps += steps;
    return values;
  }

  /** Where values leave their bounds, the stencils round the worst get positive weights, and the step is repeated. */
  diffuse(duration: number): void {
    const { supersaturation, degree } = this.model;
    const { free } = this.nodes;
    for (let repairs = 0; ; repairs++) {
      const values = this.stepped(duration);
      const excess = (i: number): number => Math.abs(values[i] / supersaturation - 0.5) - 0.5;
      const wild = free.filter((_, i) => !(excess(i) <= OVERSHOOT));
      if (!wild.length) {
        this.values = values;
        return;
      }
      const { point } = wild[0];
      if (repairs === MAX_REPAIRS) {
        throw new UserError(
          `The concentration diverged near ${formatPoint(...point)}; use finer spacings or polynomial degree 2.`,
          { point },
        );
      }
      const worst = maxAbs(values.map((_, i) => Math.max(0, excess(i))));
      free.forEach((node, i) => (node.isExposed ||= !(excess(i) < Math.max(OVERSHOOT, worst / 10))));
      this.counts.repairs++;
      this.laplacian = updatedLaplacian(free, this.cloud, this.search, degree);
    }
  }
}
