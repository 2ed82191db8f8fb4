import type { Task } from './canvas.js';

/**
 * Lets commands be written as plain `await ask(...)`. A task counts as running until it ends or waits for the user, and
 * the next input is handled only when none runs, so keys keep their order across slow reads and dialogs.
 */
export class Tasks {
  private running = 0;
  private waiters: (() => void)[] = [];

  constructor(private readonly report: (error: unknown) => void) {}

  start(task: Task): void {
    this.resume();
    void (async () => task())()
      .catch(this.report)
      .finally(() => this.park());
  }

  park(): void {
    this.running--;
    for (const wake of this.waiters.splice(0)) wake();
  }

  resume(): void {
    this.running++;
  }

  /** Resolves when at most `count` tasks run. */
  async settled(count = 0): Promise<void> {
    while (this.running > count) await new Promise<void>((wake) => this.waiters.push(wake));
  }
}
