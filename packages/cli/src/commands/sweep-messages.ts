/** What passes between the threads of a sweep. Structured cloning drops classes, so values travel as text. */
import { discOf, type WeylOptions, type WeylValue } from "@asy/bounds";
import { type Expression, InputError, OutsideMethodError, UnprovenError } from "@asy/transform";
import { Decimal } from "decimal.js";
import { Fraction } from "fraction.js";

export interface SweepJob {
  readonly source: string | Uint8Array;
  readonly options: Omit<WeylOptions, "signal" | "onProgress">;
  /** The index of the next λ that no thread has taken. */
  readonly next: Int32Array;
}

export const takeIndex = ({ next }: SweepJob): number => Atomics.add(next, 0, 1);

export function packValue(index: number, { m, choices, failure }: WeylValue) {
  return {
    index,
    m: m?.map((row) => row.map(({ re, im, rad, isReal }) => ({ re: `${re}`, im: `${im}`, rad: `${rad}`, isReal }))),
    choices: choices && { order: choices.order.toFraction(), from: `${choices.from}`, eta: `${choices.eta}` },
    failure: failure && { name: failure.name, code: failure.code, message: failure.message },
  };
}

export type PackedValue = ReturnType<typeof packValue>;

export function unpackValue({ m, choices, failure }: PackedValue, lambda: Expression): WeylValue {
  const Failure =
    failure?.name === "InputError"
      ? InputError
      : failure?.name === "OutsideMethodError"
        ? OutsideMethodError
        : UnprovenError;
  return {
    lambda,
    m: m?.map((row) => row.map(discOf)) ?? null,
    choices: choices && {
      order: new Fraction(choices.order),
      from: new Decimal(choices.from),
      eta: new Decimal(choices.eta),
    },
    failure: failure && new Failure(failure.code, failure.message),
  };
}
