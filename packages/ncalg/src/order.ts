/** Orders of magnitude: a quantity of order s is O(x^-s). Orders are exact fractions. */
import { Fraction } from "fraction.js";

/** An exact rational number: a `Fraction`, an integer, or text such as `"3/2"`. */
export type Rational = Fraction | bigint | number | string;

/** Refuses a float, which fraction.js would replace by some nearby fraction. */
export function toFraction(value: Rational): Fraction {
  if (value instanceof Fraction) return value;
  if (typeof value !== "number") return new Fraction(value);
  if (!Number.isSafeInteger(value)) throw new TypeError(`${value} is not an integer; write a fraction as text: "3/2"`);
  return new Fraction(BigInt(value));
}

/** The part of an exponent set that lies below a cut-off. */
export interface ExponentSet {
  /** The members below the cut-off, in increasing order. */
  readonly orders: readonly Fraction[];
  /** The least member at or above the cut-off. */
  readonly next: Fraction;
  /** The position of an order in `orders`, or -1. */
  indexOf(order: Rational): number;
}

/**
 * The set σ of all nonzero sums of some positive numbers, each taken any number of times.
 * @param generators The positive numbers. There must be at least one.
 * @param below The cut-off.
 * @param limit The most members that may lie below the cut-off. Past it, a `RangeError` is thrown.
 */
export function exponentSet(generators: readonly Rational[], below: Rational, limit = 100_000): ExponentSet {
  const steps = generators.map(toFraction);
  if (steps.length === 0 || steps.some((step) => step.lte(0))) {
    throw new RangeError("an exponent set needs one or more generators, all positive");
  }
  const cutoff = toFraction(below);
  const unit = steps.reduce((common, step) => common.gcd(step));
  const multiples = steps.map((step) => step.div(unit).n);

  // A merge of the sorted lists σ + step, with one cursor for each step.
  const members = [0n];
  const cursors = multiples.map(() => 0);
  const orders: Fraction[] = [];
  for (;;) {
    const candidates = multiples.map((step, j) => members[cursors[j]] + step);
    const least = candidates.reduce((a, b) => (a < b ? a : b));
    const next = unit.mul(least);
    if (next.gte(cutoff)) {
      const positions = new Map(orders.map((order, index) => [order.toFraction(), index]));
      return { orders, next, indexOf: (order) => positions.get(toFraction(order).toFraction()) ?? -1 };
    }
    if (orders.length === limit) throw new RangeError(`more than ${limit} orders lie below ${cutoff.toFraction()}`);
    members.push(least);
    orders.push(next);
    candidates.forEach((candidate, j) => {
      if (candidate === least) cursors[j]++;
    });
  }
}
