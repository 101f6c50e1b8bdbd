/** The text of command-line options as the library's options. */
import type { Values } from "@asy/bounds";
import { InputError, LIMITS } from "@asy/transform";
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

/** Splits at the commas that are outside all brackets. */
export function items(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const c of text) {
    depth += Number("([{".includes(c)) - Number(")]}".includes(c));
    if (c === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += c;
  }
  return parts;
}

export function count(text: string | undefined, flag: string): number | undefined {
  if (text === undefined) return undefined;
  if (/^\s*0*[1-9]\d*\s*$/.test(text)) return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
  throw new InputError("option", `${flag} takes a whole number, 1 or more, and ${JSON.stringify(text)} is not`);
}

/** Whole numbers and ranges of them, such as `0..9,20`. */
export function indices(text: string): number[] {
  return items(text).flatMap((item) => {
    const [, first, last = first] = /^\s*(\d+)\s*(?:\.\.\s*(\d+)\s*)?$/.exec(item) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (!(length >= 1))
      throw new InputError(
        "option",
        `--index takes whole numbers or a range, as in --index 0..9, and ${JSON.stringify(item)} is neither`,
      );
    if (length > LIMITS.points)
      throw new InputError("limit", `the number of indices is past the limit of ${LIMITS.points}`);
    return Array.from({ length }, (_, j) => Number(first) + j);
  });
}

export function twoEnds(text: string, flag: string): [string, string] {
  const ends = items(text).flatMap((part) => part.split(".."));
  if (ends.length !== 2)
    throw new InputError("option", `${flag} takes two ends, such as 0 and inf, with a comma or .. between them`);
  return [ends[0], ends[1]];
}

export function seconds(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\s*(\d+\.?\d*|\.\d+)\s*$/.test(text) && Number(text) > 0) return Number(text);
  throw new InputError("option", `--effort takes a number of seconds above 0, and ${JSON.stringify(text)} is not`);
}

/** Without `--steps`, a range has enough points for a smooth plot. */
const DEFAULT_STEPS = { plot: 401, table: 11 };

export function values(text: string, flag: string, flags: Pick<Flags, "steps" | "plot">): Values {
  const ends = text.split("..");
  const steps = count(flags.steps, "--steps");
  if (ends.length === 2 && items(text).length === 1)
    return { from: ends[0], to: ends[1], steps: steps ?? DEFAULT_STEPS[flags.plot ? "plot" : "table"] };
  if (ends.length > 1)
    throw new InputError("option", `${flag} takes values with commas between them, or one range A..B`);
  if (steps) throw new InputError("option", `--steps goes with a range, as in ${flag} 0..10`);
  if (flags.plot && items(text).length < 2) throw new InputError("option", `--plot needs a range, as in ${flag} 0..10`);
  return items(text);
}

export function parameters({ set = [] }: Pick<Flags, "set">): Record<string, string> {
  const pairs = set.flatMap(items).map((assignment) => {
    const at = assignment.indexOf("=");
    if (at < 1)
      throw new InputError("option", `--set takes NAME=VALUE, and ${JSON.stringify(assignment)} is not of that form`);
    return [assignment.slice(0, at), assignment.slice(at + 1)];
  });
  return Object.fromEntries(pairs);
}
