/** Eigenvalues with their eigenfunctions, and m(λ). */
import { type EigenOptions, type EigenResult, eigen, listValues, type Range, weyl } from "@asy/bounds";
import { chartsOf } from "@asy/cli/report";
import { approximate, freeParameters, InputError, LIMITS, printExpression, readProblem } from "@asy/transform";
import { constant, indices, points, realConstant, twoEnds, wholeNumber } from "../fields.js";
import { blaming, type Job, PLOT } from "../job.js";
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
      return { below: job.read("below", realConstant) };
    case "guess":
      return { guess: job.read("guess", guesses) };
  }
}

/** The part of a range that lies in the interval. Beyond its ends an eigenfunction means nothing, and would flatten the rest. */
function plotRange(text: string, { ends }: EigenResult): Range {
  const [left, right] = ends.map(({ end }) => end.point);
  const [from, to] = listValues(twoEnds(text).map(realConstant)).map((x) => {
    if (left && approximate(x).re < approximate(left).re) return printExpression(left);
    return printExpression(right && approximate(x).re > approximate(right).re ? right : x);
  });
  if (from === to) throw new InputError("option", "give a range that overlaps the interval");
  return { from, to, steps: EIGENFUNCTION_STEPS };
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
  const search = () =>
    eigen(fields.problem, options)
      .catch(blaming("below", "essential-spectrum"))
      .catch(blaming("problem", "oscillatory"));
  const result = await job.attempt("on", search);
  if (!result) return;
  job.report({ command: "eigen", result });
  if (result.values.every(({ lambda }) => !lambda) || fields.span.trim() === "") return;

  await job.aside("No plot of the eigenfunctions", "span", async () => {
    const at = job.read("span", (text) => plotRange(text, result));
    // An index names its eigenvalue at any digits. A guess is only sure to find the same one in the same search.
    const digits = options.guess ? options.digits : PLOT.digits;
    const plotted = await eigen(fields.problem, { ...options, at, digits, effort: PLOT.effort });
    job.post({ kind: "charts", charts: chartsOf({ command: "eigen", result: plotted }) });
    const failure = plotted.values.find((value) => value.failure)?.failure;
    if (failure) job.post({ kind: "note", text: `The plot is incomplete: ${failure.message}.` });
  });
}

export async function weylFunction(job: Job): Promise<void> {
  const { problem, endpoint } = job.fields;
  const [low, high, epsilon] = (["low", "high", "epsilon"] as const).map((name) => job.read(name, constant));
  const steps = job.read("steps", (text) => wholeNumber(text, LIMITS.points));
  const options = {
    ...job.options,
    lambda: { from: `${low} + (${epsilon})*i`, to: `${high} + (${epsilon})*i`, steps },
    endpoint,
    angle: job.read("angle", realConstant),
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
