/** Eigenvalues with their eigenfunctions, and m(λ). */
import { type EigenOptions, eigen, weyl } from "@asy/bounds";
import { chartsOf } from "@asy/cli/report";
import { freeParameters, LIMITS, readProblem } from "@asy/transform";
import { conditionsOf, indices, listed, points, twoEnds, wholeNumber } from "../fields.js";
import { type Job, PLOT } from "../job.js";
import { spectralName } from "../spectral-name.js";

const WEYL_DIGITS = 8;
/** Each level is plotted by itself, so it gets fewer points than a solution. */
const EIGENFUNCTION_STEPS = 121;

/** Failing a given or customary name, λ is the one name with no value. */
function spectralParameter({ fields, options }: Job): string | undefined {
  const free = freeParameters(readProblem(fields.problem, { ...options, where: conditionsOf(fields) }));
  return spectralName(fields, free) ?? (free.length === 1 ? free[0] : undefined);
}

function wanted(by: string, text: string): Pick<EigenOptions, "index" | "below" | "guess"> {
  if (by === "below") return { below: listed(text)[0] };
  return by === "guess" ? { guess: points(text) } : { index: indices(text) };
}

export async function eigenvalues(job: Job): Promise<void> {
  const { fields } = job;
  const options = {
    ...job.options,
    ...job.read("levels", (text) => wanted(fields.by, text)),
    where: conditionsOf(fields),
    on: job.read("on", twoEnds),
    digits: job.digits,
    spectralParameter: spectralParameter(job),
  };
  const result = await job.attempt("on", () => eigen(fields.problem, options));
  if (!result) return;
  job.report({ command: "eigen", result });
  const proven = result.values.filter(({ lambda }) => lambda);
  if (proven.length === 0 || fields.span.trim() === "") return;

  await job.aside("No plot of the eigenfunctions", "span", async () => {
    const at = job.read("span", (text) => points(twoEnds(text).join(".."), EIGENFUNCTION_STEPS));
    // An index names its eigenvalue at any digits. A guess is only sure to find the same one in the same search.
    const digits = options.guess ? options.digits : PLOT.digits;
    const plotted = await eigen(fields.problem, { ...options, at, digits, effort: PLOT.effort });
    const name = result.spectralParameter.replace(/^lambda$/, "λ");
    const charts = chartsOf({ command: "eigen", result: plotted });
    job.post({
      kind: "charts",
      charts: charts.map((chart) => (plotted.potential ? { ...chart, yLabel: name } : chart)),
    });
    const failure = plotted.values.find((value) => value.failure)?.failure;
    if (failure) job.post({ kind: "note", text: `The plot is incomplete: ${failure.message}.` });
  });
}

export async function weylFunction(job: Job): Promise<void> {
  const { problem, endpoint, angle } = job.fields;
  const [low, high, epsilon] = (["low", "high", "epsilon"] as const).map((name) => job.read(name, listed)[0]);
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
