/** The method for every other end without periodic factors: Frobenius' series under each exponential part, cut off and checked. */

import { UnprovenError } from "@asy/transform";
import { constantValues, isReal, toExpression } from "@asy/transform/engine/algebra";
import { mul } from "@asy/transform/engine/arithmetic";
import { fromFraction, LOW, log2, times, toEstimate } from "@asy/transform/engine/ball";
import {
  exactField,
  inTermsOf,
  isWall,
  justAbove,
  localPower,
  mapTerms,
  termsExpression,
  tidyExpression,
} from "@asy/transform/engine/expansion";
import { ESTIMATES, tree } from "@asy/transform/engine/expression";
import {
  behaviourOfSize,
  exponentTerms,
  type FormalBasis,
  type FormalMember,
  monomialCoefficient,
  seriesRing,
  smallerCounts,
} from "@asy/transform/engine/formal";
import { immediately, type Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import type { Coefficients } from "../coefficients/coefficients.js";
import { coefficientsOf } from "../coefficients/setting.js";
import type { RateTerm } from "../levinson/normal-form.js";
import { GAP_BITS, type Gap, latticeOf, type Method, type SeriesScale, type Shape } from "./method.js";
import { summationOf } from "./regular.js";
import {
  frameOf,
  inverseBound,
  isZeroFree,
  LOGARITHM_LOSS,
  logarithmBound,
  reciprocalBound,
  residualSizes,
} from "./residual.js";
import { cutOff, growthRate, rateSeries } from "./truncation.js";

const ZERO = new Fraction(0);

function rateTerms(
  { algebra, members }: FormalBasis,
  coefficients: Coefficients,
  j: number,
  k?: number,
  reciprocal = ZERO,
): RateTerm[] {
  const ring = seriesRing(algebra.ring);
  const { terms } = ring.dot([
    { a: rateSeries(members[j]), b: ring.one },
    { a: k === undefined ? ring.zero : rateSeries(members[k]), b: ring.one, negate: true },
    { a: ring.rational(reciprocal), b: ring.one },
  ]);
  return terms.map(({ order, coefficient }) => ({
    order: order.add(1),
    coefficient: coefficients.lift(coefficient),
    exact: () => immediately(coefficient),
  }));
}

function* shapeOf(basis: FormalBasis, member: FormalMember): Work<Shape> {
  const { algebra, chart } = basis;
  const { rate, power, log, pivot } = member;
  const { local, point } = chart.end;
  const exponent = inTermsOf(chart, termsExpression(algebra, exponentTerms(algebra, rate)), "x");
  const factor = tree.product([
    localPower(local, tidyExpression(algebra, point ? algebra.neg(power) : power)),
    tree.power(local.kind === "call" ? local.argument : tree.call("log", local), tree.number(log)),
    tree.call("exp", exponent),
  ]);
  const form = { component: pivot, factor, integrand: undefined, exact: true };
  const behaviour = behaviourOfSize(algebra, member, isWall(chart));
  if (basis.isEquation) return { form, behaviour };
  const scales = basis.members.map(() => ZERO);
  const series = yield* basis.seriesOf({ field: exactField(algebra), lift: (a) => a }, member, justAbove(ZERO), scales);
  const direction = scales.map((_, component) =>
    tidyExpression(algebra, monomialCoefficient(algebra.ring, series, { order: ZERO, log, component })),
  );
  return { form: { ...form, vector: { factor, direction } }, behaviour };
}

/** So many orders of the coefficients are looked at, to judge how their series go on. */
const GLANCE = new Fraction(12);

function scaleOf(basis: FormalBasis, gaps: readonly Gap[]): SeriesScale {
  const value = constantValues(GAP_BITS);
  const { q, N } = basis.system;
  const entries = [q, ...N.flat()].map((e) => basis.expanded(e, GLANCE)).filter(({ terms }) => terms.length > 0);
  const later = entries.flatMap(({ terms: [lead, ...others] }) =>
    others.map(({ order, coefficient }) => ({
      order: order.sub(lead.order),
      ratio: log2(value(coefficient)) - log2(value(lead.coefficient)),
    })),
  );
  const degrees = basis.members.flatMap(({ rate }) => rate.map(({ order }) => order.neg()));
  const offsets = entries.map(({ terms }) => terms[0].order.sub(entries[0].terms[0].order).abs());
  const orders = [...later.map(({ order }) => order), ...degrees, ...offsets].filter((order) => order.n !== 0n);
  const gain = gaps.length ? gaps.map(({ degree }) => degree).reduce((a, b) => (b.lt(a) ? b : a)) : new Fraction(1);
  const slowest = gaps.filter(({ degree }) => degree.equals(gain)).map(({ coefficient }) => 2 ** log2(coefficient));
  const rates = basis.members.map((member) =>
    mapTerms(rateSeries(member).terms.slice(0, 1), (c) => toEstimate(value(c))),
  );
  const finite = entries.every(({ rest }) => !rest);
  return {
    ...latticeOf([gain, ...orders]),
    rank: ZERO,
    gain,
    growth: growthRate(basis).valueOf(),
    band: finite ? 2 + later.length : Infinity,
    isShort: entries.every(({ terms }) => terms.every(({ coefficient }) => value(coefficient).rad === 0n)),
    breadth: basis.isEquation ? 1 : basis.members.length,
    singulant: slowest.length ? Math.min(...slowest) : undefined,
    radius:
      2 **
      Math.max(0, ...later.slice(0, entries[0].terms.length - 1).map(({ order, ratio }) => ratio / order.valueOf())),
    bitsLostPerStep: 0,
    leading: (t) =>
      rates.map(([term]) =>
        term ? mul(ESTIMATES, term.coefficient, { re: t ** (-term.order.valueOf() - 1), im: 0 }) : ESTIMATES.zero,
      ),
  };
}

export function frobeniusMethod(basis: FormalBasis): Method {
  const { algebra, members, chart } = basis;
  const counts = smallerCounts(algebra, members);
  if (!counts)
    throw new UnprovenError(
      "dichotomy",
      "two exponents seem to have equal real parts, and no exact reason for that was found",
    );
  const ring = seriesRing(algebra.ring);
  const gap = (j: number, k: number): Gap | undefined => {
    const { terms } = ring.dot([j, k].map((l) => ({ a: { terms: members[l].rate }, b: ring.one, negate: l === k })));
    const [lead] = exponentTerms(algebra, j === k ? [] : terms);
    return (
      lead && {
        degree: lead.order.neg(),
        coefficient: constantValues(GAP_BITS)(lead.coefficient),
        isReal: isReal(algebra, lead.coefficient),
        exact: toExpression(algebra, lead.coefficient),
      }
    );
  };
  return {
    algebra,
    wave: undefined,
    derivatives: "theta",
    gap,
    scale: scaleOf(
      basis,
      members.flatMap((_, j) => members.slice(0, j).flatMap((_, k) => gap(j, k) ?? [])),
    ),
    summation: (bits) => summationOf(basis, bits),
    *approximation(order, bits) {
      const coefficients = coefficientsOf({ algebra, problem: chart.problem }, bits);
      const { truncation, system, cut, prove } = yield* cutOff(basis, coefficients, order);
      const [residual, inverse] = [residualSizes(system, truncation, cut, bits), inverseBound(truncation, bits)];
      return {
        algebra,
        wave: undefined,
        coefficients,
        order,
        excess: order,
        bits,
        size: members.length,
        epsilon(start) {
          prove(start);
          const logarithms = logarithmBound(truncation.N, start);
          const size = times(inverse(residual(start), start), reciprocalBound(system.q, start), logarithms, logarithms);
          return size.div(fromFraction(order, LOW), LOW);
        },
        rates: (j, k, reciprocal) => rateTerms(basis, coefficients, j, k, reciprocal),
        frameAt: (t) => frameOf(truncation, t, bits),
        isZeroFree: (start, k, eta) => order.gte(LOGARITHM_LOSS) && isZeroFree(truncation, start, k, eta),
        counts: () => immediately(counts),
        shape: (k) => shapeOf(basis, members[k]),
      };
    },
  };
}
