/** The options that govern accuracy and work. */
import type { End, TaskOptions, Value } from "@asy/transform";
import type { Ball } from "@asy/transform/engine/ball";
import { readPositive } from "@asy/transform/engine/expression";
import type { Fraction } from "fraction.js";
import { readDigits } from "./digits.js";
import { readStart } from "./values.js";

/** Options that govern accuracy and work. */
export interface AccuracyOptions extends TaskOptions {
  /** Every radius is to be at most 10^−digits times the largest entry beside it. The default is 15, unless `order` is given. */
  readonly digits?: number;
  /** K, in place of the automatic choice. */
  readonly order?: Value;
  /** X, in place of the automatic choice. It is a value of the end's own variable. */
  readonly from?: Value;
  /** The seconds that the call may take. Work that is expected to take longer is not begun. The default is 300. */
  readonly effort?: number;
}

export const DEFAULT_EFFORT = 300;

export interface Accuracy {
  readonly digits: number | undefined;
  readonly order: Fraction | undefined;
  /** In the end's large variable t. */
  readonly from: Ball | undefined;
  readonly effort: number;
}

export const readAccuracy = (options: AccuracyOptions, end: End): Accuracy => ({
  digits: options.order !== undefined && options.digits === undefined ? undefined : readDigits(options.digits),
  order: options.order === undefined ? undefined : readPositive(options.order, "the order"),
  from: options.from === undefined ? undefined : readStart(options.from, end).X,
  effort: options.effort ?? DEFAULT_EFFORT,
});

/** The accuracy of a command that joins two ends, and so has no one K or X. */
export type JoinOptions = Omit<AccuracyOptions, "order" | "from">;

export const readDigitsOnly = ({ digits, effort = DEFAULT_EFFORT }: JoinOptions): Accuracy & { digits: number } => ({
  digits: readDigits(digits),
  order: undefined,
  from: undefined,
  effort,
});
