/** The commands that sweep no parameter: each is one call of the library. */
import { bound, boundsByOrder, expandAt, stokes, type WeylValue, weylSweep } from "@asy/bounds";
import { InputError, printExpression, recurrences, series, UnprovenError } from "@asy/transform";
import { splitList } from "../lists.js";
import { weylCsvHeader, weylCsvRow } from "../report/csv.js";
import type { Outcome } from "../report/outcome.js";
import { type Action, deadlineOf, effortUntil, shortfallOf } from "./action.js";
import { count, type Flags, items, parameters, values } from "./options.js";
import { runSweep } from "./sweep.js";
import { type PackedValue, unpackValue } from "./sweep-messages.js";

const accuracy = (flags: Partial<Flags>) => ({
  parameters: parameters(flags),
  digits: count(flags.digits, "--digits"),
  order: flags.order,
  from: flags.from,
});

export const recurrencesAction: Action = async ({ theta, shifts, order }, { task: { effort } }) => ({
  outcome: {
    command: "recurrences",
    result: recurrences({
      theta: splitList(theta),
      shifts: items(shifts),
      order,
      effort,
    }),
  },
});

export const expandAction: Action = async (flags, { source, task }) => {
  if (flags.at === undefined && (flags.digits ?? flags.steps))
    throw new InputError("option", "--digits and --steps go with --at");
  if (flags.at !== undefined && (flags.format === "sympy" || flags.format === "mathematica")) {
    throw new InputError("option", `--format ${flags.format} gives the exact formulas alone; leave out --at`);
  }
  const at = flags.at === undefined ? undefined : values(flags.at, "--at", flags);
  return {
    outcome: {
      command: "expand",
      result: await expandAt(source, { ...accuracy(flags), ...task, order: flags.order, near: flags.near, at }),
    },
  };
};

export const seriesAction: Action = async (flags, { source, task }) => ({
  outcome: {
    command: "series",
    result: await series(source, { ...task, parameters: parameters(flags), through: flags.through, near: flags.near }),
  },
});

export const boundAction: Action = async (flags, { source, task }) => {
  const options = {
    ...task,
    parameters: parameters(flags),
    order: flags.order,
    from: flags.from,
    method: flags.method,
    near: flags.near,
  };
  const deadline = deadlineOf(task);
  const result = await bound(source, options);
  if (!flags.plot) return { outcome: { command: "bound", result } };
  try {
    const effort = effortUntil(deadline);
    return { outcome: { command: "bound", result, byOrder: await boundsByOrder(source, { ...options, effort }) } };
  } catch (error) {
    if (!(error instanceof UnprovenError)) throw error;
    const failure = new UnprovenError(error.code, `the plot shows only this order: ${error.message}`);
    return { outcome: { command: "bound", result }, failure };
  }
};

export const stokesAction: Action = async (flags, { source, task }) => {
  const result = await stokes(source, {
    ...task,
    parameters: parameters(flags),
    near: flags.near,
    digits: count(flags.digits, "--digits"),
  });
  return { outcome: { command: "stokes", result }, failure: shortfallOf(result) };
};

export const weylAction: Action = async (flags, { source, task, print }) => {
  const { endpoint, angle, spectral } = flags;
  const options = {
    ...accuracy(flags),
    lambda: values(flags.lambda, "--lambda", flags),
    effort: task.effort,
    endpoint,
    angle,
    spectralParameter: spectral,
  };
  const threads = count(flags.threads, "--threads");
  const sweep = weylSweep(source, { ...options, ...task });
  const { problem } = sweep;
  // Rows of CSV stand alone, so they go out as they come, and a reader that has had enough can close the pipe.
  const printed = flags.format === "csv";
  if (printed) print(weylCsvHeader(problem));
  const found = await runSweep<WeylValue, PackedValue>(
    {
      count: sweep.lambdas.length,
      value: sweep.value,
      unpack: (packed, index) => unpackValue(packed, sweep.lambdas[index]),
    },
    { weyl: { source, options } },
    threads,
    task.signal,
    (value) => printed && print(weylCsvRow(problem, value)),
  );

  const failures = found.flatMap(({ failure }) => (failure ? [failure] : []));
  if (found.every(({ m, failure }) => !m && failure?.code === failures[0].code)) throw failures[0];
  const first = printExpression((found.find(({ failure }) => failure) ?? found[0]).lambda);
  const several = new UnprovenError(
    "sweep",
    `${failures.length} of ${found.length} values of lambda failed, first ${first}: ${failures[0]?.message}`,
  );
  const outcome: Outcome = {
    command: "weyl",
    result: {
      problem,
      endpoint: sweep.endpoint,
      angle: sweep.angle,
      form: sweep.form,
      singular: sweep.singular,
      values: found,
    },
  };
  return { outcome, printed, failure: found.length > 1 && failures.length ? several : failures[0] };
};
