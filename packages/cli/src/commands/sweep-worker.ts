/** A thread that helps with a sweep. */

import { parentPort, workerData } from "node:worker_threads";
import { weylSweep } from "@asy/bounds";
import { type ParameterJob, sweptRow } from "./parameter-sweep.js";
import { packValue, takeIndex, type WeylJob } from "./sweep-messages.js";

function share({ weyl, parameter }: SweepJob): { count: number; packed(index: number): Promise<unknown> } {
  if (parameter) return { count: parameter.values.length, packed: (index) => sweptRow(parameter, index) };
  const { lambdas, value } = weylSweep(weyl.source, weyl.options);
  return { count: lambdas.length, packed: async (index) => packValue(await value(index)) };
}

type SweepJob = { next: Int32Array } & (
  | { weyl: WeylJob; parameter?: undefined }
  | { weyl?: undefined; parameter: ParameterJob }
);

async function help(job: SweepJob): Promise<void> {
  const { count, packed } = share(job);
  for (let index = takeIndex(job); index < count; index = takeIndex(job))
    parentPort?.postMessage({ index, packed: await packed(index) });
}

void help(workerData);
