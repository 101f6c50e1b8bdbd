/** The text of fields as the libraries' options. */
import { listValues, type Values } from "@asy/bounds";
import { DEFAULT_STEPS, readCount, readEnds, readIndices, splitList } from "@asy/cli/lists";
import { approximate, InputError, printExpression } from "@asy/transform";

/** A message stands under its field, so it needs no other name for it. */
const NAME = "this field";

export const items = (text: string): string[] => splitList(text).flatMap((item) => item.trim() || []);
export const wholeNumber = (text: string, most: number): number => readCount(text, NAME, most);
export const indices = (text: string): number[] => readIndices(text, NAME);

export function twoEnds(text: string): [string, string] {
  const [from, to] = readEnds(text, NAME);
  return [from.trim(), to.trim()];
}

/** Each value as text that the libraries read back. */
export const listed = (values: Values): string[] => listValues(values).map((value) => printExpression(value));

export const constant = (text: string): string => listed(text)[0];

/** An imaginary part below this may be rounding, and is left to the libraries' proof. */
const ROUNDING = 1e-9;

export function realConstant(text: string): string {
  const [value] = listValues(text);
  if (Math.abs(approximate(value).im) > ROUNDING) throw new InputError("option", `${NAME} takes a real number`);
  return printExpression(value);
}

function range(text: string): string[] {
  const [from, to] = twoEnds(text);
  return listed({ from, to, steps: DEFAULT_STEPS.table });
}

/** Constants and ranges A..B, with commas between them. A constant is checked, and kept as it was typed. */
export const points = (text: string): string[] =>
  items(text).flatMap((item) => (item.includes("..") ? range(item) : listed(item).map(() => item)));
