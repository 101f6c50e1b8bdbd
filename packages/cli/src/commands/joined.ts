/** The commands that a parameter can be swept in, for one value of it. */

import { connect, particular, solve } from "@asy/bounds";
import { InputError, readProblem, type TaskOptions, UnprovenError } from "@asy/transform";
import type { Context, Ending } from "./action.js";
import { count, type Flags, items, parameters, values } from "./options.js";

type Single = (flags: Flags, source: Context["source"], task: TaskOptions) => Promise<Ending>;

export const shortOf = ({ shortfall }: { shortfall: string | undefined }): UnprovenError | undefined =>
  shortfall ? new UnprovenError("digits", shortfall) : undefined;

const listed = (text: string | undefined) => (text === undefined ? undefined : items(text));

const solveOnce: Single = async (flags, source, task) => {
  const problem = readProblem(source, { parameters: parameters(flags), where: flags.where });
  const at = flags.at === undefined ? undefined : values(flags.at, "--at", flags);
  const common = { ...task, near: flags.near, via: listed(flags.via), digits: count(flags.digits, "--digits") };
  if (at === undefined && (flags.plot || !problem.conditions))
    throw new InputError("option", "give the points with --at, as in --at 1,2 or --at 0..10");
  if (problem.conditions) {
    if (flags.order ?? flags.from ?? flags.only)
      throw new InputError("option", "--order, --from and --only do not go with conditions");
    const result = await particular(problem, { ...common, at });
    return { outcome: { command: "particular", result }, failure: shortOf(result) };
  }
  const only = listed(flags.only)?.flatMap((rank) => count(rank, "--only") ?? []);
  const result = await solve(problem, { ...common, at: at ?? [], only, order: flags.order, from: flags.from });
  return { outcome: { command: "solve", result }, failure: shortOf(result) };
};

const connectOnce: Single = async (flags, source, task) => {
  const between = items(flags.between).flatMap((part) => part.split(".."));
  if (between.length !== 2) throw new InputError("option", "--between takes two ends, as in --between 0,inf");
  const options = {
    ...task,
    parameters: parameters(flags),
    via: listed(flags.via),
    digits: count(flags.digits, "--digits"),
  };
  const result = await connect(source, { ...options, between: [between[0], between[1]] });
  return { outcome: { command: "connect", result }, failure: shortOf(result) };
};

export const JOINED = { solve: solveOnce, connect: connectOnce };
