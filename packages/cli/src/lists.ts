/**
 * Lists, ranges and counts, as they are typed after an option or into a field. Nothing here does I/O.
 * Each reader takes the `name` that its messages give to the option or the field.
 */
import { InputError, LIMITS } from "@asy/transform";

/** How many points a range A..B has, unless that is given: enough for a smooth plot, or for a short table. */
export const DEFAULT_STEPS = { plot: 401, table: 11 } as const;

/** Splits at the commas that are outside all brackets. */
export function splitList(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const c of text) {
    depth += Number("([{".includes(c)) - Number(")]}".includes(c));
    if (c === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += c;
  }
  return parts;
}

/** Two ends, as `A..B` or `A,B`. */
export function readEnds(text: string, name: string): [string, string] {
  const ends = splitList(text).flatMap((part) => part.split(".."));
  if (ends.length !== 2)
    throw new InputError("option", `${name} takes two ends, such as 0 and inf, with a comma or .. between them`);
  return [ends[0], ends[1]];
}

/** A whole number from 1, up to `most` if that is given. */
export function readCount(text: string, name: string, most = Infinity): number {
  if (/^\s*0*[1-9]\d*\s*$/.test(text) && Number(text) <= most) return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
  const allowed = most === Infinity ? "1 or more" : `from 1 to ${most}`;
  throw new InputError("option", `${name} takes a whole number, ${allowed}, and ${JSON.stringify(text)} is not`);
}

/** Whole numbers from 0, and ranges of them, such as `0..9,20`. */
export function readIndices(text: string, name: string): number[] {
  return splitList(text).flatMap((item) => {
    const [, first, last = first] = /^\s*(\d+)\s*(?:\.\.\s*(\d+)\s*)?$/.exec(item) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (!(length >= 1))
      throw new InputError(
        "option",
        `${name} takes whole numbers or a range such as 0..9, and ${JSON.stringify(item)} is neither`,
      );
    if (length > LIMITS.points)
      throw new InputError("limit", `the number of indices is past the limit of ${LIMITS.points}`);
    return Array.from({ length }, (_, j) => Number(first) + j);
  });
}
