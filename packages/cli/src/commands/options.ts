/** The text of command-line options as the library's options. */
import type { Values } from "@asy/bounds";
import { InputError } from "@asy/transform";
import { DEFAULT_STEPS, readCount, splitList } from "../lists.js";
import type { Format } from "../report/render.js";

/** Every option of every command, as commander hands them over. */
export interface Flags {
  readonly format: Format;
  readonly set?: readonly string[];
  readonly theta: string;
  readonly shifts?: string;
  readonly order: string;
  readonly through: string;
  readonly from: string;
  readonly method?: "paper" | "sharp";
  readonly at?: string;
  readonly between: string;
  readonly on: string;
  readonly index?: string;
  readonly below?: string;
  readonly guess?: string;
  readonly where?: readonly string[];
  readonly lambda: string;
  readonly endpoint: string;
  readonly angle?: string;
  readonly spectral?: string;
  readonly steps?: string;
  readonly digits?: string;
  readonly effort?: string;
  readonly threads?: string;
  readonly plot?: string;
  readonly near?: string;
  readonly via?: string;
  readonly only?: string;
}

export const count = (text: string | undefined, flag: string): number | undefined =>
  text === undefined ? undefined : readCount(text, flag);

export const items = (text: string | undefined): string[] | undefined =>
  text === undefined ? undefined : splitList(text);

export function seconds(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\s*(\d+\.?\d*|\.\d+)\s*$/.test(text) && Number(text) > 0) return Number(text);
  throw new InputError("option", `--effort takes a number of seconds above 0, and ${JSON.stringify(text)} is not`);
}

export function values(text: string, flag: string, flags: Pick<Flags, "steps" | "plot">): Values {
  const ends = text.split("..");
  const steps = count(flags.steps, "--steps");
  if (ends.length === 2 && splitList(text).length === 1)
    return { from: ends[0], to: ends[1], steps: steps ?? DEFAULT_STEPS[flags.plot ? "plot" : "table"] };
  if (ends.length > 1)
    throw new InputError("option", `${flag} takes values with commas between them, or one range A..B`);
  if (steps) throw new InputError("option", `--steps goes with a range, as in ${flag} 0..10`);
  if (flags.plot && splitList(text).length < 2)
    throw new InputError("option", `--plot needs a range, as in ${flag} 0..10`);
  return splitList(text);
}

export function parameters({ set = [] }: Pick<Flags, "set">): Record<string, string> {
  const pairs = set.flatMap(splitList).map((assignment) => {
    const at = assignment.indexOf("=");
    if (at < 1)
      throw new InputError("option", `--set takes NAME=VALUE, and ${JSON.stringify(assignment)} is not of that form`);
    return [assignment.slice(0, at), assignment.slice(at + 1)];
  });
  return Object.fromEntries(pairs);
}
