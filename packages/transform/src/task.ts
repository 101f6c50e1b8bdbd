/**
 * Long work: its progress, its cancellation and its time limit. Work is written as a generator, so that only one task
 * runs at any moment, and the innermost loops can look at that task's clock without being told which task it is.
 */
import { AsyError, InputError, UnprovenError } from "./errors.js";

/** How far a piece of work has come. */
export interface Progress {
  /** What is being done, in words. */
  readonly stage: string;
  /** The share of this stage that is done, from 0 to 1. */
  readonly fraction: number;
  /** An estimate of the seconds that this stage still needs, once it has run long enough for one. */
  readonly remaining?: number;
}

/** Options that every long-running function takes. */
export interface TaskOptions {
  /** Aborting it rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called as the work goes on. */
  readonly onProgress?: (progress: Progress) => void;
  /** The seconds that the call may take. After that it ends with an `UnprovenError` of the code `"too-long"`, or with its best result. */
  readonly effort?: number;
}

/** A computation that yields its progress between its steps. */
export type Work<T> = Generator<Progress, T, void>;

/** Work that is already done. */
export function* immediately<T>(result: T): Work<T> {
  yield* [];
  return result;
}

/** The effort is used up. */
export class OutOfTimeError extends UnprovenError {
  constructor(effort: number, progress: Progress | undefined) {
    const where = progress ? `, at ${Math.floor(100 * progress.fraction)} % of ${progress.stage}` : "";
    super("too-long", `the effort of ${effort} s is used up${where}`);
  }
}

/** Whether an error says that one piece of work cannot be done, so that it makes sense to go on with another. */
export const isRefusal = (error: unknown): error is AsyError =>
  error instanceof AsyError && !(error instanceof OutOfTimeError);

/** Work lets the event loop turn this often, since a signal can only be aborted by code that gets to run. */
const BUSY_MILLISECONDS = 100;
/** Before this, the pace of a stage is mostly that of the compiler warming up. */
const FORECAST_MILLISECONDS = 1000;
/** A look at the clock costs as much as the cheapest operation that calls `tick`. */
const TICKS_PER_LOOK = 16;

let running: Task | undefined;
let ticks = 0;

/**
 * Called by every loop that can run long. It throws if the running task is out of time, or was cancelled.
 * @param cost About how many microseconds an ordinary core takes for the operation.
 */
export function tick(cost = 0): void {
  if (running) running.counted += cost;
  if (++ticks < TICKS_PER_LOOK) return;
  ticks = 0;
  running?.check();
}

/** The seconds of work that the running task has counted. Unlike the clock, it is the same on every machine and in every run. */
export const countedSeconds = (): number => (running?.counted ?? 0) / 1e6;

/** Puts together a result that is already proven, even if the time is up. It must be quick. */
export function untimed<T>(finish: () => T): T {
  const outer = running;
  running = undefined;
  try {
    return finish();
  } finally {
    running = outer;
  }
}

/** One effort, which several pieces of work may share. Only the time in which they run counts against it. */
export class Task {
  /** The costs that were given to `tick`. */
  counted = 0;
  private spent = 0;
  private renewed = 0;
  private resumed = 0;
  private yielded = Date.now();
  private last: Progress | undefined;
  private stageStart = { time: 0, fraction: 0 };

  constructor(private readonly options: TaskOptions) {
    const { effort } = options;
    if (effort !== undefined && !(effort > 0))
      throw new InputError("option", "the effort must be a positive number of seconds");
  }

  /** Allows the whole effort again, from now on. */
  renew(): void {
    this.renewed = this.spent;
  }

  check(): void {
    const { signal, effort } = this.options;
    signal?.throwIfAborted();
    if (effort !== undefined && this.spent - this.renewed + Date.now() - this.resumed > 1000 * effort)
      throw new OutOfTimeError(effort, this.last);
  }

  /** Runs work that has no steps to report. */
  run<T>(work: () => T): T {
    const outer = running;
    [running, this.resumed] = [this, Date.now()];
    try {
      return work();
    } finally {
      running = outer;
      this.spent += Date.now() - this.resumed;
    }
  }

  /** Runs the work up to its next report. A failed check is thrown into it, so that it can still return its best result. */
  private advance<T>(work: Work<T>): IteratorResult<Progress, T> {
    try {
      this.check();
    } catch (error) {
      return work.throw(error);
    }
    return work.next();
  }

  private report(progress: Progress): void {
    const { stage, fraction } = progress;
    if (stage !== this.last?.stage || fraction < this.last.fraction) this.stageStart = { time: this.spent, fraction };
    this.last = progress;
    const [elapsed, done] = [this.spent - this.stageStart.time, fraction - this.stageStart.fraction];
    const known = elapsed > FORECAST_MILLISECONDS && done > 0;
    this.options.onProgress?.(known ? { ...progress, remaining: (elapsed * (1 - fraction)) / done / 1000 } : progress);
  }

  async perform<T>(work: Work<T>): Promise<T> {
    for (;;) {
      const step = this.run(() => this.advance(work));
      if (step.done) return step.value;
      this.report(step.value);
      if (this.options.signal && Date.now() - this.yielded > BUSY_MILLISECONDS) {
        await new Promise((resume) => setTimeout(resume));
        this.yielded = Date.now();
      }
    }
  }
}

export const perform = async <T>(work: Work<T>, options: TaskOptions = {}): Promise<T> =>
  new Task(options).perform(work);

/** The same work, reported as one step of something larger. */
export function* within<T>(progress: Progress, work: Work<T>): Work<T> {
  for (let step = work.next(); ; ) {
    if (step.done) return step.value;
    let failure: { error: unknown } | undefined;
    try {
      yield progress;
    } catch (error) {
      failure = { error };
    }
    step = failure ? work.throw(failure.error) : work.next();
  }
}
