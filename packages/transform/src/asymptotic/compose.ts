/** (1 + u)^a and exp(u) for a series u that tends to 0. docs/proofs/arithmetic.md, "Remainders of coefficients", has the bound. */
import { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import type { Exact } from "../algebra/monomial.js";
import { limitedSet, Ticks } from "../arithmetic/orders.js";
import { LIMITS } from "../limits.js";
import { productOfRemainders, type Remainder, sumOfRemainders, type Term, termsRemainder } from "./remainder.js";
import { monomialSeries, type Series, sizeOf, truncate } from "./series.js";

/**
 * The terms of V = (1 + u)^a or exp(u) below `depth`, from (1 + u) V′ = a u′ V or V′ = u′ V.
 * The same recurrence, run on past `depth` without new terms, gives what the truncated V leaves of that equation.
 */
function recurrence(
  algebra: Algebra,
  u: readonly Term[],
  a: Fraction | "exp",
  depth: Fraction,
): { terms: Term[]; defect: Term[] } {
  const { ring } = algebra;
  const terms: Term[] = [{ order: new Fraction(0), coefficient: ring.one }];
  const defect: Term[] = [];
  if (u.length === 0) return { terms, defect };
  const orders = u.map((term) => term.order);
  const ticks = new Ticks(orders);
  const steps = orders.map((order) => ticks.of(order));
  const weighted = u.map(({ order, coefficient }) =>
    algebra.scale(coefficient, a === "exp" ? order : order.mul(a.add(1))),
  );
  const known = new Map<number, Exact>([[0, ring.one]]);
  const kept = [0, ...limitedSet(orders, depth, LIMITS.seriesTerms).orders.map((order) => ticks.of(order))];
  const reached = new Set(kept.flatMap((tick) => steps.map((step) => tick + step)));
  for (const tick of [...reached].sort((p, q) => p - q)) {
    const order = ticks.order(tick);
    const against = (factors: readonly Exact[]) =>
      ring.dot(steps.map((step, j) => ({ a: factors[j], b: known.get(tick - step) ?? ring.zero })));
    const slope = algebra.scale(against(weighted), order.inverse());
    const coefficient = a === "exp" ? slope : algebra.sub(slope, against(u.map((term) => term.coefficient)));
    if (coefficient.size === 0) continue;
    if (order.lt(depth)) known.set(tick, coefficient);
    (order.lt(depth) ? terms : defect).push({ order, coefficient });
  }
  return { terms, defect };
}

export function compose(algebra: Algebra, whole: Series, a: Fraction | "exp", depth: Fraction): Series {
  const u = truncate(whole, depth);
  const size = sizeOf(u);
  if (!size) return monomialSeries(algebra.ring.one);
  const { terms, defect } = recurrence(algebra, u.terms, a, depth);
  const order = new Fraction(0);
  const growth: Remainder =
    a === "exp"
      ? { kind: "exp", u: size, times: new Fraction(2), order }
      : { kind: "pole", u: size, times: a.abs().mul(2).add(1), order };
  const slope = termsRemainder([{ order, coefficient: algebra.rational(a === "exp" ? 1 : a) }]);
  const rest = productOfRemainders(growth, sumOfRemainders(termsRemainder(defect), productOfRemainders(slope, u.rest)));
  return truncate({ terms, rest });
}
