import { loopPoints } from '../../src/geometry/fronts/loop';
import { SegmentGrid, segmentCrossing } from '../../src/geometry/segments';

/** What is wrong with some envelopes, if anything: a crossing of two chords, or a chord that leaves the container. */
export function envelopeFault(loops, domain) {
  const chords = loops.flatMap((loop) =>
    loopPoints(loop).map((a, i, all) => ({ a, b: all[(i + 1) % all.length] })),
  );
  const grid = new SegmentGrid(chords);
  const crosses = ({ a, b }, within) =>
    within.near(...a, ...b).some((index) => {
      const other = within.segments[index];
      return other.a !== a && other.a !== b && other.b !== a && segmentCrossing(other, ...a, ...b) >= 0;
    });
  for (const chord of chords) {
    if (!domain.contains(...chord.a) || crosses(chord, domain.walls)) return `outside at ${chord.a}`;
    if (crosses(chord, grid)) return `crossing at ${chord.a}`;
  }
  return undefined;
}
