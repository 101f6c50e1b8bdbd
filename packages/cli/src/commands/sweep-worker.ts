/** A thread that helps with a sweep over λ. */
import { parentPort, workerData } from "node:worker_threads";
import { weylSweep } from "@asy/bounds";
import { packValue, type SweepJob, takeIndex } from "./sweep-messages.js";

async function help(job: SweepJob): Promise<void> {
  const { lambdas, value } = weylSweep(job.source, job.options);
  for (let index = takeIndex(job); index < lambdas.length; index = takeIndex(job)) {
    parentPort?.postMessage(packValue(index, await value(index)));
  }
}

void help(workerData);
