/** What passes between the threads of a sweep. Structured cloning drops classes, so values travel as text. */
import { discOf, type Enclosure, type WeylOptions, type WeylValue } from "@asy/bounds";
import { type AsyError, type Expression, InputError, OutsideMethodError, UnprovenError } from "@asy/transform";
import { Decimal } from "decimal.js";
import { Fraction } from "fraction.js";
import type { SweepResult, SweepRow } from "../report/outcome.js";
import type { Flags } from "./options.js";

interface WeylJob {
  readonly source: string | Uint8Array;
  readonly options: Omit<WeylOptions, "signal" | "onProgress">;
}

export interface ParameterJob {
  readonly of: SweepResult["of"];
  readonly source: string | Uint8Array;
  readonly flags: Flags;
  readonly name: string;
  readonly values: readonly string[];
  /** When the effort for the whole sweep is used up, if one was given. */
  readonly deadline: number | undefined;
}

/** What a thread needs to make the same sweep. */
export type SweepJob = { readonly weyl: WeylJob } | { readonly parameter: ParameterJob };

/** `next` holds the index of the next value that no thread has taken. */
export const takeIndex = ({ next }: { readonly next: Int32Array }): number => Atomics.add(next, 0, 1);

export const packDisc = ({ re, im, rad, isReal }: Enclosure) => ({ re: `${re}`, im: `${im}`, rad: `${rad}`, isReal });

export const packFailure = (failure: AsyError | undefined): SweepRow["failure"] =>
  failure && { name: failure.name, code: failure.code, message: failure.message };

export function unpackFailure({ name, code, message }: NonNullable<SweepRow["failure"]>): AsyError {
  const Failure =
    name === "InputError" ? InputError : name === "OutsideMethodError" ? OutsideMethodError : UnprovenError;
  return new Failure(code, message);
}

export function packValue({ m, choices, failure }: WeylValue) {
  return {
    m: m?.map((row) => row.map(packDisc)),
    choices: choices && {
      ...choices,
      order: choices.order.toFraction(),
      from: `${choices.from}`,
      eta: `${choices.eta}`,
    },
    failure: packFailure(failure),
  };
}

export type PackedValue = ReturnType<typeof packValue>;

export function unpackValue({ m, choices, failure }: PackedValue, lambda: Expression): WeylValue {
  return {
    lambda,
    m: m?.map((row) => row.map(discOf)) ?? null,
    choices: choices && {
      ...choices,
      order: new Fraction(choices.order),
      from: new Decimal(choices.from),
      eta: new Decimal(choices.eta),
    },
    failure: failure && unpackFailure(failure),
  };
}
