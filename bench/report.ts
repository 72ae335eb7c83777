export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Prints a measured figure beside its target. Speed varies with the machine, so a miss is reported and not fatal. */
export function report(
  what: string,
  value: number,
  unit: string,
  target?: { atMost: number } | { atLeast: number },
): void {
  const measured = `${what}: ${Number(value.toPrecision(3))}${unit && ` ${unit}`}`;
  if (!target) return console.log(`       ${measured}`);
  const [isMet, bound] =
    'atMost' in target
      ? [value <= target.atMost, `at most ${target.atMost}`]
      : [value >= target.atLeast, `at least ${target.atLeast}`];
  console.log(`${isMet ? 'met   ' : 'MISSED'} ${measured} (target: ${bound})`);
}

export interface BenchOptions {
  /** The path of a baseline script, and the Python that runs it. */
  baseline?: string;
  python: string;
  /** Includes the runs that take minutes. */
  full: boolean;
}

/** Each file of ./suites exports one as its default. */
export type Suite = (options: BenchOptions) => Promise<void>;
