import { writeFileSync } from 'node:fs';
import { loadPreset } from '../src/labs/catalogue';
import { withChanges } from '../src/labs/paths';
import { lastFrame } from '../src/labs/run';
import { summarise, type Summary } from '../src/scene/summary';
import { fieldsCsv } from '../src/scene/tables';

export interface DiscCase {
  count: number;
  degree: number;
  stencil: number;
  repeats: number;
  /** Where the nodes go, for the baseline. */
  csv: string;
}

export interface DiscResult {
  /** The process's first solve, which also compiles the code, with the gradient and triangles that `run` adds. */
  firstMs: number;
  peakMegabytes: number;
  /** The fastest of the later solves, which is the one least disturbed by the rest of the machine. */
  fastest: Summary;
}

/** Runs in a process of its own, so that the peak memory is that of one solve. No stage is kept between repeats. */
export async function runDiscCase({ count, degree, stencil, repeats, csv }: DiscCase): Promise<void> {
  const scene = withChanges(await loadPreset('equation/disc'), {
    'nodes.count': count,
    'method.degree': degree,
    'method.stencil': stencil,
  });
  const solve = async (): Promise<Summary> => summarise(await lastFrame(scene, { purpose: 'measure' }));
  const firstMs = summarise(await lastFrame(scene)).timings.total;
  const peakMegabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
  const runs: Summary[] = [];
  for (let i = 0; i < repeats; i++) runs.push(await solve());
  const [fastest] = runs.sort((a, b) => a.timings.total - b.timings.total);
  writeFileSync(csv, fieldsCsv(await lastFrame(scene, { purpose: 'measure' })));
  console.log(JSON.stringify({ firstMs, peakMegabytes, fastest }));
}
