/** The commands that a parameter can be swept in, for one value of it. */
import { connect, eigen, particular, solve } from "@asy/bounds";
import { InputError, readProblem, type TaskOptions, UnprovenError } from "@asy/transform";
import { readCount, readEnds, readIndices } from "../lists.js";
import { type Context, type Ending, shortfallOf } from "./action.js";
import { count, type Flags, items, parameters, values } from "./options.js";

type Single = (flags: Flags, source: Context["source"], task: TaskOptions) => Promise<Ending>;

const solveOnce: Single = async (flags, source, task) => {
  const problem = readProblem(source, { parameters: parameters(flags), where: flags.where });
  const at = flags.at === undefined ? undefined : values(flags.at, "--at", flags);
  const common = { ...task, near: flags.near, via: items(flags.via), digits: count(flags.digits, "--digits") };
  if (at === undefined && (flags.plot || !problem.conditions))
    throw new InputError("option", "give the points with --at, as in --at 1,2 or --at 0..10");
  if (problem.conditions) {
    if (flags.order ?? flags.from ?? flags.only)
      throw new InputError("option", "--order, --from and --only do not go with conditions");
    const result = await particular(problem, { ...common, at });
    return { outcome: { command: "particular", result }, failure: shortfallOf(result) };
  }
  const only = items(flags.only)?.map((rank) => readCount(rank, "--only"));
  const result = await solve(problem, { ...common, at: at ?? [], only, order: flags.order, from: flags.from });
  return { outcome: { command: "solve", result }, failure: shortfallOf(result) };
};

const connectOnce: Single = async (flags, source, task) => {
  const options = {
    ...task,
    parameters: parameters(flags),
    via: items(flags.via),
    digits: count(flags.digits, "--digits"),
  };
  const result = await connect(source, { ...options, between: readEnds(flags.between, "--between") });
  return { outcome: { command: "connect", result }, failure: shortfallOf(result) };
};

const eigenOnce: Single = async (flags, source, task) => {
  if (flags.at === undefined && (flags.plot ?? flags.steps))
    throw new InputError(
      "option",
      "--plot and --steps need a range, of points as in --at=-5..5, or of a parameter as in --set g=0..1",
    );
  const result = await eigen(source, {
    ...task,
    parameters: parameters(flags),
    where: flags.where,
    on: readEnds(flags.on, "--on"),
    index: flags.index === undefined ? undefined : readIndices(flags.index, "--index"),
    below: flags.below,
    guess: items(flags.guess),
    spectralParameter: flags.spectral,
    at: flags.at === undefined ? undefined : values(flags.at, "--at", flags),
    digits: count(flags.digits, "--digits"),
  });
  const failures = result.values.flatMap(({ failure }) => failure ?? []);
  const isEmpty = result.values.every(({ lambda, unproven }) => !lambda && !unproven);
  if (failures.length && isEmpty && !result.below) throw failures[0];
  const message = `${failures.length} of ${result.values.length} eigenvalues failed, first: ${failures[0]?.message}`;
  return {
    outcome: { command: "eigen", result },
    failure: failures.length
      ? new UnprovenError("eigenvalues", result.values.length > 1 ? message : failures[0].message)
      : undefined,
  };
};

export const SWEEPABLE = { solve: solveOnce, connect: connectOnce, eigen: eigenOnce };
