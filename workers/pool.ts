import { Connection, type Answer, type Job } from './connection';

/** Idle workers give their memory back after this long. */
const IDLE_MS = 20_000;

/** Workers for sweeps, studies and checks, apart from the one that follows the user's edits. */
export class Pool {
  private readonly connections: Connection[] = [];
  private readonly queue: ((connection: Connection) => void)[] = [];
  private readonly taken = new Set<Connection>();
  private idleTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly size = Math.max(2, Math.min(6, navigator.hardwareConcurrency - 1))) {}

  /** Jobs start in the order given. Aborting drops a waiting job and ends the worker of a running one. */
  async ask<T>(job: Job<T>, signal: AbortSignal): Promise<Answer<T>> {
    const connection = await new Promise<Connection>((resolve) => {
      this.queue.push(resolve);
      this.dispatch();
    });
    const stop = (): void => connection.close();
    signal.addEventListener('abort', stop);
    const answer = signal.aborted ? 'cancelled' : await connection.ask(job);
    signal.removeEventListener('abort', stop);
    this.taken.delete(connection);
    this.dispatch();
    return answer;
  }

  private dispatch(): void {
    clearTimeout(this.idleTimer);
    while (this.queue.length && this.taken.size < this.size) {
      const connection = this.connections.find((other) => !this.taken.has(other)) ?? new Connection();
      if (!this.connections.includes(connection)) this.connections.push(connection);
      this.taken.add(connection);
      this.queue.shift()?.(connection);
    }
    if (!this.taken.size)
      this.idleTimer = setTimeout(() => this.connections.forEach((idle) => idle.close()), IDLE_MS);
  }
}
