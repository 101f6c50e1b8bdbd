/** Limits on the input, so that a slip of the finger is refused at once. */
import { InputError } from "./errors.js";

/** The limits on input. Input past one of them gets an `InputError` with the code `"limit"`. */
export const LIMITS = Object.freeze({
  /** Characters in one expression, not counting white space and comments. */
  expressionLength: 20_000,
  /** Characters in one problem file. */
  fileLength: 1_000_000,
  /** Brackets, powers and functions inside one another. */
  nesting: 100,
  /** Definitions that build on one another. */
  definitionDepth: 30,
  /** Nodes in an expression, after its derivatives are carried out. */
  expressionSize: 100_000,
  /** The numerator and the denominator of an exponent. */
  exponent: 1000,
  /** Decimal digits of a number in an expression. */
  numberDigits: 10_000,
  /** The order n of an equation, or the size of a system. */
  dimension: 24,
  /** The order K, where every transformation is written out. `solve` and `weyl` are limited by `seriesTerms` alone. */
  order: 1000,
  /** Members of σ below K, for the recurrences of Algorithm 4.1. */
  sigma: 400,
  /** The same, with periodic factors. */
  periodicSigma: 150,
  /** Terms in a series. */
  seriesTerms: 4000,
  /** Terms in a series that comes from a recurrence of fixed length. */
  recurrenceTerms: 40_000,
  /** The highest frequency, as a multiple of the common one, and the highest power of a periodic factor. */
  harmonic: 100,
  /** Products of terms in one exact multiplication. */
  exactProducts: 300_000,
  /** Digits asked for. */
  digits: 10_000,
  /** Points, or values of λ, in one request. */
  points: 100_000,
});

export function pastLimit(what: string, limit: number): InputError {
  return new InputError("limit", `${what} is past the limit of ${limit}`);
}
