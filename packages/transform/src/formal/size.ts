/** The order of size of formal solutions, and how each behaves, from their exact exponents. */

import type { Algebra } from "../algebra/algebra.js";
import { hasKnownConjugate, realPart } from "../algebra/atoms.js";
import type { Exact } from "../algebra/monomial.js";
import { imaginaryUnit } from "../algebra/radicals.js";
import { holdsParameter, toExpression } from "../algebra/to-expression.js";
import { mapTerms, type Term } from "../asymptotic/remainder.js";
import { scaleTerms } from "../asymptotic/scaled.js";
import { addSeries } from "../asymptotic/series.js";
import { closeValue } from "../ball/evaluate.js";

/** exp(Q) t^power log(t)^log, the size of a solution as t → ∞. */
export interface Size {
  /** The terms of θQ. */
  readonly rate: readonly Term[];
  /** Absent if it is not known. */
  readonly power: Exact | undefined;
  readonly log: number;
}

/** How a solution behaves towards the end: y for an equation, and the whole vector for a system. */
export interface Behaviour {
  /** `"level"` means that its modulus stays between two positive constants. */
  readonly size: "decays" | "grows" | "level" | "undecided";
  /** Whether it decays or grows faster than every power. */
  readonly exponentially: boolean;
  /** Whether its phase is proven to turn without end. */
  readonly oscillates: boolean;
  /** Set if it grows like a power of a logarithm. */
  readonly logarithmically?: true;
}

/** The terms of Q, from those of θQ. */
export const exponentTerms = (algebra: Algebra, rate: readonly Term[]): Term[] =>
  rate.map(({ order, coefficient }) => ({ order, coefficient: algebra.scale(coefficient, order.neg().inverse()) }));

type Sign = -1 | 0 | 1;

/** The proven sign of the real part, with no new assumption. */
function realSign(algebra: Algebra, a: Exact): Sign | undefined {
  if (!hasKnownConjugate(algebra, a)) return undefined;
  const re = realPart(algebra, a);
  if (re.size === 0) return 0;
  if (holdsParameter(algebra, re))
    return ([1, -1] as const).find((sign) => algebra.hypotheses.holds(algebra.scale(re, sign), "off-cut"));
  const value = closeValue(toExpression(algebra, re));
  return value && (value.isCertainlyPositive() ? 1 : value.isCertainlyNegative() ? -1 : undefined);
}

/** Whether a/b tends to ∞ or to 0, and which factor decides that. Absent where a sign is not known. */
function compareSizes(algebra: Algebra, a: Size, b: Size): { sign: Sign; by: keyof Size } | undefined {
  const gap = addSeries(algebra, [{ terms: a.rate }, { terms: scaleTerms(algebra, b.rate, -1) }]).terms;
  for (const [j, c] of [
    ...gap.map((term) => term.coefficient),
    a.power && b.power && algebra.sub(a.power, b.power),
  ].entries()) {
    const sign = c && realSign(algebra, c);
    if (sign !== 0) return sign && { sign, by: j < gap.length ? "rate" : "power" };
  }
  return { sign: a.log === b.log ? 0 : a.log > b.log ? 1 : -1, by: "log" };
}

/** For each solution, how many are smaller. Absent if that depends on parameters, or on a number that could not be told from 0. */
export function smallerCounts(algebra: Algebra, sizes: readonly Size[]): number[] | undefined {
  const counts = sizes.map(() => 0);
  for (const [j, a] of sizes.entries()) {
    for (const [k, b] of sizes.slice(0, j).entries()) {
      const found = compareSizes(algebra, a, b);
      if (!found) return undefined;
      if (found.sign !== 0) counts[found.sign > 0 ? j : k]++;
    }
  }
  return counts;
}

/** At a wall, t is an exponential of x, and log t a multiple of x. */
export function behaviourOfSize(algebra: Algebra, size: Size, wall: boolean): Behaviour {
  const one = { rate: [], power: algebra.ring.zero, log: 0 };
  const i = imaginaryUnit(algebra);
  const found = compareSizes(algebra, size, one);
  const turned = {
    rate: mapTerms(size.rate, (c) => algebra.mul(c, i)),
    power: size.power && algebra.mul(size.power, i),
    log: 0,
  };
  return {
    size: found ? (["decays", "level", "grows"] as const)[found.sign + 1] : "undecided",
    exponentially: found?.by === "rate" || (wall && found?.by === "power"),
    oscillates: Boolean(compareSizes(algebra, turned, one)?.sign),
    ...(found?.by === "log" && found.sign > 0 && !wall ? { logarithmically: true } : {}),
  };
}
