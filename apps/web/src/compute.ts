/** The work for a state. The report comes first, and the plots follow as they are ready. */
import { AsyError, type Progress } from "@asy/transform";
import { Job } from "./job.js";
import type { Message } from "./messages.js";
import { type State, type View, viewOf } from "./state.js";
import { connection, stokesMatrices } from "./views/connections.js";
import { solutions } from "./views/solutions.js";
import { eigenvalues, weylFunction } from "./views/spectrum.js";

const REDRAW_MILLISECONDS = 80;

const WORK: Record<View, (job: Job) => Promise<void>> = {
  solve: solutions,
  connect: connection,
  stokes: stokesMatrices,
  eigen: eigenvalues,
  weyl: weylFunction,
};

export async function compute({ fields, parameters }: State, post: (message: Message) => void): Promise<void> {
  let due = 0;
  const onProgress = (progress: Progress) => {
    if (Date.now() < due) return;
    due = Date.now() + REDRAW_MILLISECONDS;
    post({ kind: "progress", progress });
  };
  const job = new Job(fields, { parameters, onProgress }, post);
  try {
    await WORK[viewOf(fields)](job);
  } catch (error) {
    if (error instanceof AsyError) job.fail(error, "problem");
    else post({ kind: "error", target: "problem", text: `this is a bug in asy: ${error}` });
  }
  post({ kind: "done" });
}
