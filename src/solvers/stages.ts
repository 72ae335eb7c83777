function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  const isNumbers = (value: unknown): value is Float64Array | Int32Array =>
    value instanceof Float64Array || value instanceof Int32Array;
  if (!isNumbers(a) || !isNumbers(b) || a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Keeps the latest result of each named stage of a solve, so that an edit repeats only the stages that it touches. */
export class Stages {
  /** Milliseconds spent in each stage since `begin`, not counting stages within it. Reused stages do not appear. */
  timings: Record<string, number> = {};
  private readonly kept = new Map<string, { inputs: readonly unknown[]; value: unknown; run: number }>();
  private nested = 0;
  private run = 0;

  /** Starts a run, and forgets the stages that the last one did not use. */
  begin(): void {
    for (const [name, { run }] of this.kept) if (run < this.run) this.kept.delete(name);
    this.run++;
    this.timings = {};
  }

  time<T>(name: string, compute: () => T): T {
    const [start, outer] = [performance.now(), this.nested];
    this.nested = 0;
    try {
      return compute();
    } finally {
      const elapsed = performance.now() - start;
      this.timings[name] = (this.timings[name] ?? 0) + elapsed - this.nested;
      this.nested = outer + elapsed;
    }
  }

  /** Computes only if an input differs from last time: arrays of numbers by content, all else by identity. */
  keep<T>(name: string, inputs: readonly unknown[], compute: () => T): T {
    if (!this.holds(name, inputs)) {
      // Let go first, so that two sets of factors are never held at once.
      this.kept.delete(name);
      this.kept.set(name, { inputs, value: this.time(name, compute), run: this.run });
    }
    const entry = this.kept.get(name) as { value: T; run: number };
    entry.run = this.run;
    return entry.value;
  }

  private holds(name: string, inputs: readonly unknown[]): boolean {
    const last = this.kept.get(name)?.inputs;
    return last?.length === inputs.length && last.every((input, i) => isSame(input, inputs[i]));
  }
}
