/** Connection matrices and Stokes matrices. */
import { connect, stokes } from "@asy/bounds";
import { points, twoEnds } from "../fields.js";
import type { Job } from "../job.js";

export async function connection(job: Job): Promise<void> {
  const options = {
    ...job.options,
    digits: job.digits,
    between: job.read("between", twoEnds),
    via: job.read("via", points),
  };
  const result = await job.attempt(options.via.length ? "via" : "between", () => connect(job.fields.problem, options));
  if (result) job.report({ command: "connect", result });
}

export async function stokesMatrices(job: Job): Promise<void> {
  const options = { ...job.options, digits: job.digits, near: job.near };
  const result = await job.attempt("near", () => stokes(job.fields.problem, options));
  if (result) job.report({ command: "stokes", result });
}
