import { wrap, type Remote } from 'comlink';
import type { Outcome, SolverApi } from './solver.worker';

export type Job<T> = (solver: Remote<SolverApi>) => Promise<Outcome<T>>;

/** `cancelled` if the worker was stopped before it answered. */
export type Answer<T> = Outcome<T> | 'cancelled';

const CRASHED = {
  fault: { message: 'The solver stopped unexpectedly and was restarted. Your scene is unchanged.' },
};

/** One worker, started on first use and replaced after a crash or a cancellation. */
export class Connection {
  private live?: { worker: Worker; solver: Remote<SolverApi> };
  private readonly waiting = new Set<(answer: Answer<never>) => void>();

  get isBusy(): boolean {
    return this.waiting.size > 0;
  }

  /** Starts the worker ahead of its first job. */
  open(): Remote<SolverApi> {
    if (!this.live) {
      const worker = new Worker(new URL('./solver.worker.ts', import.meta.url), { type: 'module' });
      const crashed = (event: Event): void => {
        event.preventDefault();
        if (this.live?.worker === worker) this.close(CRASHED);
      };
      worker.addEventListener('error', crashed);
      worker.addEventListener('messageerror', crashed);
      this.live = { worker, solver: wrap<SolverApi>(worker) };
    }
    return this.live.solver;
  }

  ask<T>(job: Job<T>): Promise<Answer<T>> {
    return new Promise((resolve) => {
      const settle = (answer: Answer<T>): void => {
        this.waiting.delete(settle);
        resolve(answer);
      };
      this.waiting.add(settle);
      job(this.open()).then(settle, () => this.close(CRASHED));
    });
  }

  /** Ending the worker is the only way to stop it in the middle of a factorisation. */
  close(answer: Answer<never> = 'cancelled'): void {
    this.live?.worker.terminate();
    this.live = undefined;
    for (const settle of this.waiting) settle(answer);
  }
}
