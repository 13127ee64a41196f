import type { Platform, Thread } from '../worker/client';

/** A worker that was started before anything had work for it. */
export interface EarlyWorker {
  /** Gives it once. */
  take(onDeath: (error: Error) => void): Thread | undefined;
  /** A worker that nothing came to use would keep the process alive. */
  endUnused(): void;
}

export function startEarly(platform: Platform, args: readonly string[]): EarlyWorker {
  // A worker's heap is sized as it starts, before `--limit` is read.
  const canStart = /^(run|trace|check)$/.test(args[0]) && !args.some(arg => arg.includes('memoryMegabytes'));
  let reportDeath: ((error: Error) => void) | undefined;
  let waiting: Thread | undefined = canStart
    ? platform.spawn(error => {
        waiting = undefined;
        reportDeath?.(error);
      })
    : undefined;
  return {
    take(onDeath) {
      const thread = waiting;
      waiting = undefined;
      if (thread) reportDeath = onDeath;
      return thread;
    },
    endUnused: () => waiting?.terminate(),
  };
}
