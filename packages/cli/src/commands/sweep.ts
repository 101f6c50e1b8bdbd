/** A sweep on every core. Each thread takes the next value that is free, and results are handed on in order. */
import { type SweepJob, takeIndex } from "./sweep-messages.js";

/** Starting a thread costs about as much as this many easy values. */
const VALUES_PER_THREAD = 2;

async function startHelpers(job: SweepJob, count: number, wanted: number | undefined) {
  if (count < 2 * VALUES_PER_THREAD) return [];
  const [{ Worker }, { availableParallelism }] = await Promise.all([import("node:worker_threads"), import("node:os")]);
  const length = Math.min(wanted ?? availableParallelism(), Math.floor(count / VALUES_PER_THREAD)) - 1;
  return Array.from({ length }, () => new Worker(new URL("./sweep-worker.js", import.meta.url), { workerData: job }));
}

interface Sweep<T, Packed> {
  readonly count: number;
  value(index: number): Promise<T>;
  /** From what another thread sends. */
  unpack(packed: Packed, index: number): T;
}

export async function runSweep<T, Packed>(
  sweep: Sweep<T, Packed>,
  given: SweepJob,
  threads: number | undefined,
  signal: AbortSignal,
  onValue: (value: T) => void,
): Promise<T[]> {
  const { count } = sweep;
  const job = { ...given, next: new Int32Array(new SharedArrayBuffer(4)) };
  const values: T[] = [];
  let handed = 0;
  let settle = (_error?: unknown) => {};
  const finished = new Promise<unknown>((resolve) => {
    settle = resolve;
  });
  const store = (index: number, value: T) => {
    values[index] = value;
    while (values[handed]) onValue(values[handed++]);
    if (handed === count) settle();
  };
  const helpers = await startHelpers(job, count, threads);
  const stop = () => settle(signal.reason);
  signal.addEventListener("abort", stop);
  for (const helper of helpers) {
    helper
      .on("message", ({ index, packed }: { index: number; packed: Packed }) =>
        store(index, sweep.unpack(packed, index)),
      )
      .on("error", settle);
  }
  try {
    for (let index = takeIndex(job); index < count; index = takeIndex(job)) store(index, await sweep.value(index));
    const error = await finished;
    if (error) throw error;
    return values;
  } finally {
    signal.removeEventListener("abort", stop);
    await Promise.all(helpers.map((helper) => helper.terminate()));
  }
}
