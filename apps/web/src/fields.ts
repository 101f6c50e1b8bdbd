/** The text of fields as the libraries' options. */
import { listValues, type Values } from "@asy/bounds";
import { InputError, LIMITS, printExpression } from "@asy/transform";
import type { Fields } from "./state.js";

const STEPS_IN_A_TABLE = 11;

export const items = (text: string): string[] => text.split(",").flatMap((item) => item.trim() || []);

export const conditionsOf = ({ view, where }: Fields): string[] =>
  (view === "solve" || view === "eigen") && where.trim() ? [where] : [];

export function wholeNumber(text: string, limit: number): number {
  if (/^\s*\d+\s*$/.test(text) && Number(text) >= 1 && Number(text) <= limit) return Number(text);
  throw new InputError("option", `give a whole number from 1 to ${limit}`);
}

export function twoEnds(text: string): [string, string] {
  const ends = items(text.replace("..", ","));
  if (ends.length !== 2) throw new InputError("option", "give two ends, such as 0..inf");
  return [ends[0], ends[1]];
}

/** Each value as text that the libraries read back. */
export const listed = (values: Values): string[] => listValues(values).map((value) => printExpression(value));

/** Constants and ranges A..B, with commas between them. */
export const points = (text: string, steps = STEPS_IN_A_TABLE): string[] =>
  items(text).flatMap((item) => {
    if (!item.includes("..")) return listValues(item).map(() => item);
    const [from, to] = twoEnds(item);
    return listed({ from, to, steps });
  });

/** Whole numbers and ranges of them. */
export const indices = (text: string): number[] =>
  text.split(",").flatMap((item) => {
    const [, first, last = first] = /^\s*(\d+)\s*(?:\.\.\s*(\d+)\s*)?$/.exec(item) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (!(length >= 1 && length <= LIMITS.points))
      throw new InputError("option", "give whole numbers, or a range such as 0..9");
    return Array.from({ length }, (_, j) => Number(first) + j);
  });
