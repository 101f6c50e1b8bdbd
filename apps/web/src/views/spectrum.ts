/** Eigenvalues with their eigenfunctions, and m(λ). */
import { type EigenOptions, eigen, weyl } from "@asy/bounds";
import { chartsOf } from "@asy/cli/report";
import {
  AsyError,
  approximate,
  freeParameters,
  InputError,
  LIMITS,
  parseExpression,
  readProblem,
} from "@asy/transform";
import { constant, indices, points, range, twoEnds, wholeNumber } from "../fields.js";
import { FieldError, type Job, PLOT } from "../job.js";
import { spectralName } from "../spectral-name.js";
import { conditionsOf, searchOf } from "../state.js";

const WEYL_DIGITS = 8;
/** Each level is plotted by itself, so it gets fewer points than a solution. */
const EIGENFUNCTION_STEPS = 121;

/** Failing a given or customary name, λ is the one name with no value. */
function spectralParameter({ fields, options }: Job): string | undefined {
  const free = freeParameters(readProblem(fields.problem, { ...options, where: conditionsOf(fields) }));
  return spectralName(fields, free) ?? (free.length === 1 ? free[0] : undefined);
}

function guesses(text: string): string[] {
  const all = points(text);
  if (all.length === 0) throw new InputError("option", "give one or more guesses, such as 1.2 or 4+i");
  return all;
}

function wanted(job: Job): Pick<EigenOptions, "index" | "below" | "guess"> {
  switch (searchOf(job.fields)) {
    case "index":
      return { index: job.read("levels", indices) };
    case "below":
      return { below: job.read("below", constant) };
    case "guess":
      return { guess: job.read("guess", guesses) };
  }
}

/** A bound is at fault if it is not real, or if the solutions oscillate there. */
function blamed(error: unknown, below: EigenOptions["below"]): unknown {
  if (!(error instanceof AsyError) || below === undefined) return error;
  const isComplex = error.code === "option" && approximate(parseExpression(`${below}`)).im !== 0;
  return isComplex || error.code === "oscillatory" ? new FieldError("below", error) : error;
}

export async function eigenvalues(job: Job): Promise<void> {
  const { fields } = job;
  const options = {
    ...job.options,
    ...wanted(job),
    where: conditionsOf(fields),
    on: job.read("on", twoEnds),
    digits: job.digits,
    spectralParameter: spectralParameter(job),
  };
  const result = await job.attempt("on", () =>
    eigen(fields.problem, options).catch((error) => {
      throw blamed(error, options.below);
    }),
  );
  if (!result) return;
  job.report({ command: "eigen", result });
  if (result.values.every(({ lambda }) => !lambda) || fields.span.trim() === "") return;

  await job.aside("No plot of the eigenfunctions", "span", async () => {
    const at = job.read("span", (text) => range(text, EIGENFUNCTION_STEPS));
    // An index names its eigenvalue at any digits. A guess is only sure to find the same one in the same search.
    const digits = options.guess ? options.digits : PLOT.digits;
    const plotted = await eigen(fields.problem, { ...options, at, digits, effort: PLOT.effort });
    job.post({ kind: "charts", charts: chartsOf({ command: "eigen", result: plotted }) });
    const failure = plotted.values.find((value) => value.failure)?.failure;
    if (failure) job.post({ kind: "note", text: `The plot is incomplete: ${failure.message}.` });
  });
}

export async function weylFunction(job: Job): Promise<void> {
  const { problem, endpoint, angle } = job.fields;
  const [low, high, epsilon] = (["low", "high", "epsilon"] as const).map((name) => job.read(name, constant));
  const steps = job.read("steps", (text) => wholeNumber(text, LIMITS.points));
  const options = {
    ...job.options,
    lambda: { from: `${low} + (${epsilon})*i`, to: `${high} + (${epsilon})*i`, steps },
    endpoint,
    angle,
    spectralParameter: spectralParameter(job),
    digits: WEYL_DIGITS,
  };
  const result = await job.attempt("endpoint", () => weyl(problem, options));
  if (!result) return;
  const failure = result.values.find((value) => value.failure)?.failure;
  if (result.values.every(({ m }) => !m)) return job.fail(failure, "endpoint");
  job.report({ command: "weyl", result });
  job.post({ kind: "charts", charts: chartsOf({ command: "weyl", result }) });
  if (failure) job.post({ kind: "note", text: `Some values failed: ${failure.message}.` });
}
