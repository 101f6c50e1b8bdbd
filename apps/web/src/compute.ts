/** The work behind each view. The report comes first, and the plots follow as they are ready. */
import { boundsByOrder, solve, weyl } from "@asy/bounds";
import { chartOfBounds, chartsOf, type Outcome, outline, render } from "@asy/cli/report";
import { AsyError, expand, InputError, type Progress, parseExpression, printExpression, series } from "@asy/transform";
import type { Message } from "./messages.js";
import type { State } from "./state.js";

type Post = (message: Message) => void;

const PLOT = { steps: 401, digits: 5, effort: 30 };
const SYMPY_ORDER = 6;
const REDRAW_MILLISECONDS = 80;

function report(outcome: Outcome, post: Post): void {
  post({ kind: "report", blocks: outline(outcome) });
  for (const format of ["latex", "json"] as const) post({ kind: "copy", format, text: render(outcome, format) });
}

/** Runs work whose failure should not take the report with it, unless the fault is in a field. */
async function aside(what: string, post: Post, work: () => Promise<Message>): Promise<void> {
  try {
    post(await work());
  } catch (error) {
    if (!(error instanceof AsyError)) throw error;
    const place = error instanceof InputError ? error.place : undefined;
    post(place ? { kind: "error", text: error.message, place } : { kind: "note", text: `${what}: ${error.message}.` });
  }
}

async function solutions(
  { fields, parameters }: State,
  onProgress: (progress: Progress) => void,
  post: Post,
): Promise<void> {
  const { problem } = fields;
  const options = { parameters, onProgress };
  const result = await solve(problem, {
    ...options,
    at: fields.at.split(",").map((point) => point.trim()),
    digits: Number(fields.digits),
  });
  report({ command: "solve", result }, post);
  if (result.shortfall) post({ kind: "error", text: result.shortfall });

  await aside("No plot of the solutions", post, async () => {
    const at = { from: fields.left, to: fields.right, steps: PLOT.steps };
    return {
      kind: "charts",
      charts: chartsOf({ command: "solve", result: await solve(problem, { ...options, ...PLOT, at }) }),
    };
  });
  if (result.solutions.some(({ unique, normalization }) => !unique || normalization === "first-point")) {
    post({
      kind: "note",
      text: "Where a solution is not unique, or is normalised at a point, the plot fixes it at its own left end.",
    });
  }
  await aside("No plot of the error bound", post, async () => ({
    kind: "charts",
    charts: [chartOfBounds(await boundsByOrder(problem, { ...options, order: fields.order, from: fields.start }))],
  }));
  await aside("No SymPy", post, async () => {
    const outcome: Outcome =
      result.solutions[0].normalization === "classical"
        ? { command: "series", result: await series(problem, { ...options, through: SYMPY_ORDER }) }
        : { command: "expand", result: { ...(await expand(problem, { ...options, order: SYMPY_ORDER })), values: [] } };
    return { kind: "copy", format: "sympy", text: render(outcome, "sympy") };
  });
}

async function spectrum(
  { fields, parameters }: State,
  onProgress: (progress: Progress) => void,
  post: Post,
): Promise<void> {
  const { problem, endpoint, angle } = fields;
  // Each field is read by itself first, so that a fault is shown at its own place.
  const [low, high, epsilon] = [fields.low, fields.high, fields.epsilon].map((text) =>
    printExpression(parseExpression(text)),
  );
  const lambda = { from: `${low} + (${epsilon})*i`, to: `${high} + (${epsilon})*i`, steps: Number(fields.steps) };
  const result = await weyl(problem, {
    parameters,
    onProgress,
    lambda,
    endpoint,
    angle,
    digits: 8,
    effort: PLOT.effort,
  });
  const failure = result.values.find((value) => value.failure)?.failure;
  if (result.values.every(({ m }) => !m)) throw failure;
  report({ command: "weyl", result }, post);
  post({ kind: "charts", charts: chartsOf({ command: "weyl", result }) });
  if (failure) post({ kind: "note", text: `Some values failed: ${failure.message}.` });
}

export async function compute(state: State, post: Post): Promise<void> {
  let due = 0;
  const onProgress = (progress: Progress) => {
    if (Date.now() < due) return;
    due = Date.now() + REDRAW_MILLISECONDS;
    post({ kind: "progress", progress });
  };
  try {
    await (state.fields.view === "weyl" ? spectrum : solutions)(state, onProgress, post);
  } catch (error) {
    const text = error instanceof AsyError ? error.message : `this is a bug in asy: ${error}`;
    post({ kind: "error", text, place: error instanceof InputError ? error.place : undefined });
  }
  post({ kind: "done" });
}
