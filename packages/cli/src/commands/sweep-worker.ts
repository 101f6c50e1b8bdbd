/** A thread that helps with a sweep. */
import { parentPort, workerData } from "node:worker_threads";
import { weylSweep } from "@asy/bounds";
import { sweptRow } from "./parameter-sweep.js";
import { packValue, type SweepJob, takeIndex } from "./sweep-messages.js";

function share(job: SweepJob): { count: number; packed(index: number): Promise<unknown> } {
  if ("parameter" in job)
    return { count: job.parameter.values.length, packed: (index) => sweptRow(job.parameter, index) };
  const { lambdas, value } = weylSweep(job.weyl.source, job.weyl.options);
  return { count: lambdas.length, packed: async (index) => packValue(await value(index)) };
}

async function help(job: SweepJob & { readonly next: Int32Array }): Promise<void> {
  const { count, packed } = share(job);
  for (let index = takeIndex(job); index < count; index = takeIndex(job))
    parentPort?.postMessage({ index, packed: await packed(index) });
}

void help(workerData);
