/** Progress reports and cancellation for long work. */

/** How far a piece of work has come. */
export interface Progress {
  /** What is being done, in words. */
  readonly stage: string;
  /** The share of this stage that is done, from 0 to 1. */
  readonly fraction: number;
}

/** Options that every long-running function takes. */
export interface TaskOptions {
  /** Aborting it rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called as the work goes on. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Awaited between the steps of long work: reports progress, and throws if the work was cancelled. */
export type Checkpoint = (stage: string, fraction: number) => Promise<void>;

const BUSY_MILLISECONDS = 100;

export function checkpoints({ signal, onProgress }: TaskOptions): Checkpoint {
  signal?.throwIfAborted();
  let resumed = Date.now();
  return async (stage, fraction) => {
    onProgress?.({ stage, fraction });
    // A signal can only be aborted by code that gets to run, so let the event loop turn now and then.
    if (signal && Date.now() - resumed > BUSY_MILLISECONDS) {
      await new Promise((resume) => setTimeout(resume));
      resumed = Date.now();
    }
    signal?.throwIfAborted();
  };
}
