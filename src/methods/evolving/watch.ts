import type { Sites } from '../../geometry/nodes/sites';
import type { Region } from '../../geometry/region';
import { sparseApply, type SparseMatrix } from '../../math/sparse/matrix';
import { maxAbs, rms } from '../../math/vector';
import { wiggleMatrix } from './lines/wiggles';
import type { FieldValues } from './method';

/** A rough field that has grown this many times is a blow-up; any field is, past OVERFLOW. */
const GROWTH = 20;
const ROUGH = 0.3;
const JUMP = 10;
const OVERFLOW = 1e150;

/** How far a field's values lie from what their neighbours predict, as a share of their size: about 1 for noise. */
function roughnessOn(region: Region, sites: Sites): (values: Float64Array) => number {
  let wiggles: SparseMatrix | undefined;
  return (values) => {
    wiggles ??= wiggleMatrix(region, sites, 0, 3 * region.dimension - 1);
    return rms(sparseApply(wiggles, values)) / (rms(values) || 1);
  };
}

/** Warns of a field that has turned to noise without growing enough to count as a blow-up. */
export function noiseWatch(
  region: Region,
  sites: Sites,
  start: FieldValues,
): (values: FieldValues) => string[] {
  const roughness = roughnessOn(region, sites);
  const firstSizes = Object.values(start).map(maxAbs);
  const firstValues = structuredClone(start);
  return (fields) =>
    Object.entries(fields).flatMap(([name, values]) => {
      // On a handful of nodes, even a smooth field differs much from one to the next.
      const matters =
        sites.count >= 15 ** region.dimension && maxAbs(values) > 1e-3 * Math.max(...firstSizes);
      if (!matters || roughness(values) <= ROUGH || roughness(firstValues[name]) > ROUGH / 2) return [];
      return `${name} now changes from node to node, so it is likely noise; use more nodes, a shorter step or some hyperviscosity.`;
    });
}

/**
 * Tells a blow-up from honest growth: an instability grows from node to node, while an equation's own growth stays
 * smooth. Returns a test to be given the fields after each step.
 */
export function blowUpWatch(
  region: Region,
  sites: Sites,
  start: FieldValues,
): (values: FieldValues) => boolean {
  const roughness = roughnessOn(region, sites);
  const records = new Map(
    Object.entries(start).map(([name, values]) => {
      const size = maxAbs(values);
      return [name, { size, trusted: size, steepest: 0, drift: 0, allowance: 0, hasJumped: false }];
    }),
  );
  return (fields) =>
    [...records].some(([name, record]) => {
      const size = maxAbs(fields[name]);
      if (!(size < OVERFLOW)) return true;
      // A source that switches on may be as rough as it likes. It shows as one sudden rise, and then like ones.
      const rise = size - record.size;
      const isJump = rise > JUMP * record.steepest;
      if (isJump && !record.hasJumped) record.drift = rise;
      record.allowance += record.drift;
      Object.assign(record, { size, hasJumped: isJump, steepest: Math.max(record.steepest, rise) });
      if (size <= GROWTH * (record.trusted + record.allowance)) return false;
      const largest = Math.max(...[...records.values()].map(({ trusted }) => trusted));
      // Round-off in a field that should be zero is rough too, but stays far below the others.
      if (size > 1e-6 * largest && roughness(fields[name]) > ROUGH) return true;
      record.trusted = size;
      return false;
    });
}
