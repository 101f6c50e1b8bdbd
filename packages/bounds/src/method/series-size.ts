/** Bounds on long series, at a cost that is small beside that of making them. */
import { remembered } from "@asy/transform/engine/arithmetic";
import { Ball, integer, LOW, log, plus, shiftUp } from "@asy/transform/engine/ball";
import { mapTerms, type Term } from "@asy/transform/engine/expansion";
import { type Start, sizeAt } from "../bound/remainders.js";

/** So many terms are bounded closely. The others are far smaller wherever the series is of use, and a power of two will do for each. */
const CLOSE_TERMS = 96;
const LOGARITHM_BITS = 24;
const LOG_2 = log(integer(2), LOW);

/** The search for X asks for the same sizes many times. */
const MODULI = new WeakMap<readonly Term<Ball>[], Term<Ball>[]>();

/** A bound on Σ |c| X^(−order), for terms in increasing order. */
export function seriesSize(terms: readonly Term<Ball>[], start: Start): Ball {
  const count = terms[CLOSE_TERMS]?.order.gte(0) ? CLOSE_TERMS : terms.length;
  const moduli = remembered(MODULI, terms, () =>
    mapTerms(terms.slice(0, count), (c) => c.absUpper().rounded(LOW).upper()),
  );
  if (count === terms.length) return sizeAt(moduli, start).upper();
  const { re, exp } = log(start.X, LOW).div(LOG_2, LOW).neg().upper();
  const [slope, places] = [shiftUp(re, exp + LOGARITHM_BITS), BigInt(LOGARITHM_BITS)];
  let top = -Infinity;
  for (let j = count; j < terms.length; j++) {
    const { order, coefficient } = terms[j];
    // The quotient is off by less than 1.
    top = Math.max(top, coefficient.ceiling + Number((slope * order.n) / (order.d << places)) + 1);
  }
  return plus(sizeAt(moduli, start), Ball.from(BigInt(terms.length - count), top)).upper();
}
