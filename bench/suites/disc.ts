import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DiscCase, DiscResult } from '../discCase';
import { report, type BenchOptions } from '../report';

/** The small case ends while the engine is still compiling, so it needs more runs to settle. */
const REPEATS = { small: 20, large: 4 };
const CASES = [
  { degree: 2, stencil: 13, ratio: 0.7 },
  { degree: 4, stencil: 31, ratio: 0.6 },
];

const output = <T>(command: string, args: string[]): T =>
  JSON.parse(execFileSync(command, args, { encoding: 'utf8' })) as T;

function measure(spec: DiscCase, ratio: number, { baseline, python }: BenchOptions): number {
  const { firstMs, peakMegabytes, fastest } = output<DiscResult>(process.execPath, [
    process.argv[1],
    '--case',
    JSON.stringify(spec),
  ]);
  const { total, ...stages } = fastest.timings;
  const error = fastest.error?.max ?? NaN;
  console.log(
    `\n${fastest.nodes} nodes, degree ${spec.degree}, ${spec.stencil} neighbours; maximum error ${error.toExponential(3)}`,
  );
  console.log(
    `       ms: ${Object.entries(stages)
      .map(([name, time]) => `${name} ${Math.round(time)}`)
      .join(', ')}`,
  );
  report('total', total, 'ms');
  report('first solve of a new process, with gradient and triangles', firstMs, 'ms');
  report('peak memory', peakMegabytes, 'MB', { atMost: 700 });
  if (baseline) {
    const runs = Array.from({ length: spec.repeats }, () =>
      output<{ total: number; error: number }>(python, [
        baseline,
        spec.csv,
        String(spec.degree),
        String(spec.stencil),
      ]),
    );
    const theirs = 1000 * Math.min(...runs.map((run) => run.total));
    report('baseline', theirs, 'ms');
    report('time over the baseline’s', total / theirs, '', { atMost: ratio });
    report('error over the baseline’s', Number((error / runs[0].error).toFixed(3)), '', { atMost: 1 });
  }
  return total;
}

/** Poisson on the unit disc from a bare scene to the error, stage by stage, against a baseline on the same nodes. */
export default async function disc(options: BenchOptions): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'meshless-bench-'));
  const csv = join(folder, 'nodes.csv');
  try {
    for (const { ratio, ...method } of CASES) {
      const small = measure({ ...method, count: 10_000, repeats: REPEATS.small, csv }, ratio, options);
      const large = measure({ ...method, count: 100_000, repeats: REPEATS.large, csv }, ratio, options);
      report('time for ten times the nodes', large / small, 'times', { atMost: 16 });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
