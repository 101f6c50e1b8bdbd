/** The solutions at an end, or the one that obeys conditions: series, values and plots. */
import { boundsByOrder, particular, type SolveOptions, type SolveResult, solve } from "@asy/bounds";
import { type Block, chartOfBounds, chartsOf } from "@asy/cli/report";
import { AsyError, InputError, type Problem, readProblem } from "@asy/transform";
import { dimensionOf, readPositive } from "@asy/transform/engine/expression";
import { constant, items, listed, points, wholeNumber } from "../fields.js";
import { blaming, isOfPath, type Job, PLOT } from "../job.js";
import { conditionsOf } from "../state.js";
import { seriesSection, showSeries } from "./series.js";

type Options = Pick<SolveOptions, "near" | "onProgress"> & { readonly via: readonly string[] };

/** Runs `work` at the points. If a path is refused, says so, and runs it at those that can be reached. */
async function whereReachable<T>(
  job: Job,
  { via }: Options,
  at: readonly string[],
  work: (at: readonly string[], digits: number) => Promise<T>,
): Promise<T | undefined> {
  try {
    return await work(at, job.digits);
  } catch (error) {
    const isRefused = error instanceof AsyError && isOfPath(error);
    // Every path runs through the last corner. If that cannot be reached, no point is at fault.
    if (isRefused && via.length && !(await job.attempt("via", () => work(via.slice(-1), 1)))) return undefined;
    job.fail(error, "at");
    if (!isRefused || at.length < 2) return undefined;
  }
  const reachable: string[] = [];
  for (const point of at) if (await job.attempt("at", () => work([point], 1))) reachable.push(point);
  return reachable.length ? work(reachable, job.digits) : undefined;
}

function plotPoints(job: Job): string[] {
  const [from, to] = (["left", "right"] as const).map((name) => job.read(name, constant));
  return listed({ from, to, steps: PLOT.steps });
}

/** Plots only the solutions that a second run is sure to find again. The report's first point leads, since it may fix their scale. */
async function plotBasis(
  job: Job,
  problem: Problem,
  options: Options,
  { solutions }: SolveResult,
  first: string,
): Promise<void> {
  const fixed = solutions.filter(({ unique, canonical, values }) => (unique || canonical) && values[0].y);
  const lead = fixed.some(({ normalization }) => normalization === "first-point") ? [first] : [];
  const at = [...lead, ...plotPoints(job)];
  const only = fixed.map(({ rank }) => rank);
  if (only.length) {
    const result = await solve(problem, { ...options, at, only, digits: PLOT.digits, effort: PLOT.effort });
    const same = result.solutions
      .filter(({ unitComponent }, j) => unitComponent === fixed[j].unitComponent)
      .map((solution) => ({ ...solution, values: solution.values.slice(lead.length) }));
    job.post({ kind: "charts", charts: chartsOf({ command: "solve", result: { ...result, solutions: same } }) });
  }
  const loose = solutions.filter(({ unique, canonical }) => !unique && !canonical).map(({ rank }) => rank);
  if (loose.length)
    job.post({
      kind: "note",
      text: `Not plotted, since the form does not fix them: ${loose.map((rank) => `solution ${rank}`).join(", ")}.`,
    });
}

async function basis(
  job: Job,
  problem: Problem,
  options: Options,
  at: readonly string[],
  more: readonly Block[],
): Promise<void> {
  const only = job.read("only", (text) =>
    text.trim() ? items(text).map((rank) => wholeNumber(rank, dimensionOf(problem))) : undefined,
  );
  const found = await whereReachable(job, options, at, async (some, digits) => ({
    first: some[0],
    result: await solve(problem, { ...options, at: some, only, digits }),
  }));
  if (!found) return;
  const { result, first } = found;
  job.report({ command: "solve", result }, more);
  await job.aside("No plot of the solutions", "left", () => plotBasis(job, problem, options, result, first));
  if (result.method === "frobenius") return;
  await job.aside("No plot of the error bound", undefined, async () => {
    const { order, start: from } = job.fields;
    job.read("order", (text) => readPositive(text, "the order"));
    const bounds = await boundsByOrder(problem, { ...options, order, from, effort: PLOT.effort }).catch(
      blaming("start", "option"),
    );
    job.post({ kind: "charts", charts: [chartOfBounds(bounds)] });
    job.post({
      kind: "note",
      text: "The error term is what is left when the system is made diagonal to the order K. It is bounded between X and the end.",
    });
  });
}

async function conditioned(
  job: Job,
  problem: Problem,
  options: Options,
  at: readonly string[],
  more: readonly Block[],
): Promise<void> {
  const result = await whereReachable(job, options, at, (some, digits) =>
    particular(problem, { ...options, at: some.length ? some : undefined, digits }),
  );
  if (!result) return;
  job.report({ command: "particular", result }, more);
  await job.aside("No plot of the solution", "left", async () => {
    const plotted = await particular(problem, {
      ...options,
      at: plotPoints(job),
      digits: PLOT.digits,
      effort: PLOT.effort,
    });
    job.post({ kind: "charts", charts: chartsOf({ command: "particular", result: plotted }) });
  });
}

export async function solutions(job: Job): Promise<void> {
  const { fields, near } = job;
  const exact = await showSeries(job, { near });
  const problem = readProblem(fields.problem, { ...job.options, where: conditionsOf(fields) });
  const hasConditions = Boolean(problem.conditions?.length);
  const at = job.read("at", points);
  const wantsValues = hasConditions || at.length > 0;
  if (exact instanceof AsyError) {
    if (exact instanceof InputError || !wantsValues) job.fail(exact, "near");
    else {
      const reason = exact.code === "periodic" ? "with periodic factors there is none in powers alone" : exact.message;
      job.post({ kind: "note", text: `No series: ${reason}.` });
    }
  }
  if (!wantsValues) return;
  const options = { near, via: job.read("via", points), onProgress: job.options.onProgress };
  await (hasConditions ? conditioned : basis)(
    job,
    problem,
    options,
    at,
    exact instanceof AsyError ? [] : seriesSection(exact),
  );
}
