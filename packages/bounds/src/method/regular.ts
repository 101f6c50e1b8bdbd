/** Tells whether an end is a regular singular point whose series can be summed, and prepares them. */
import type { Expression } from "@asy/transform";
import { constantValues } from "@asy/transform/engine/algebra";
import { type Matrix, mapMatrix, vector } from "@asy/transform/engine/arithmetic";
import { Ball, log2 } from "@asy/transform/engine/ball";
import { tree } from "@asy/transform/engine/expression";
import type { FormalBasis, FormalMember, Truncated } from "@asy/transform/engine/formal";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { ballField, transpose } from "../ball/matrix.js";
import { convergentSum, type RegularOperator, type SeriesHead, startOf } from "./convergent.js";
import type { Summation } from "./method.js";

/** The most terms in a coefficient, and the largest distance between two exponents. */
const MOST = { depth: 24, gap: 100 };

/** The coefficients of t^(−lead − i) for i < count, unless there is any other. */
function wholeOrders(series: readonly Truncated<Ball>[], lead: Fraction, count?: number): Matrix<Ball> | undefined {
  const orders = series.flatMap(({ terms }) => terms.map(({ order }) => order.sub(lead)));
  if (orders.some((order) => order.d !== 1n || order.lt(0))) return undefined;
  return vector(count ?? 1 + Math.max(...orders.map((order) => order.valueOf())), (i) =>
    series.map(({ terms }) => terms.find(({ order }) => order.sub(lead).equals(i))?.coefficient ?? Ball.ZERO),
  );
}

/** Whether it is written as a polynomial in t and 1/t, so that its expansion holds for every t. */
function isLaurent(e: Expression, variable: string): boolean {
  if (e.kind === "symbol" || !tree.mentions(e, variable)) return true;
  if (e.kind === "sum" || e.kind === "product") return tree.children(e).every((part) => isLaurent(part, variable));
  if (e.kind !== "power" || e.exponent.kind !== "number" || e.exponent.value.d !== 1n) return false;
  return e.base.kind === "symbol" || (e.exponent.value.gt(0) && isLaurent(e.base, variable));
}

/**
 * The member with the same exponent and the most logarithms, which gives this one as a derivative by the logarithm.
 * If another exponent lies a whole number below, that derivative would hold some of its solution.
 */
function sourceOf({ algebra, members }: FormalBasis, member: FormalMember): FormalMember {
  const gaps = members.map(({ power }) => algebra.asFraction(algebra.sub(member.power, power)));
  if (gaps.some((gap) => gap?.d === 1n && gap.gt(0))) return member;
  return members.reduce((best, other, k) => (gaps[k]?.n === 0n && other.log > best.log ? other : best), member);
}

/** Absent unless this is an equation whose coefficients are polynomials in 1/t, and no solution has an exponential part. */
export function* summationOf(basis: FormalBasis, bits: number): Work<Summation | undefined> {
  const { members, system, sign } = basis;
  if (!basis.isEquation || members.some(({ rate }) => rate.length > 0)) return undefined;
  const coefficients = [...system.N[members.length - 1], system.q];
  if (!coefficients.every((e) => isLaurent(e, basis.chart.problem.variable))) return undefined;
  const expansions = coefficients.map((e) => basis.expanded(e, new Fraction(MOST.depth)));
  if (expansions.some(({ rest }) => rest)) return undefined;
  const constant = constantValues(bits);
  const operator = expansions.map(({ terms }, l) => ({
    terms: terms.map(({ order, coefficient }) => ({
      order,
      coefficient: l < members.length ? constant(coefficient).neg() : constant(coefficient),
    })),
  }));
  const polynomials = wholeOrders(operator, operator[members.length].terms[0].order);
  const roots = members.map(({ power }) => constant(power));
  const gap = 2 ** Math.max(...roots.flatMap((a) => roots.map((b) => log2(a.sub(b, bits)))));
  if (!polynomials || polynomials.length < 2 || !(gap < MOST.gap)) return undefined;

  const [heads, count, zero] = [new Map<FormalMember, SeriesHead>(), Math.ceil(gap) + 2, new Fraction(0)];
  const sources = members.map((member) => sourceOf(basis, member));
  for (const member of new Set(sources)) {
    const [series] = yield* basis.seriesOf({ field: ballField(bits), lift: constant }, member, new Fraction(count), [
      zero,
    ]);
    const terms = wholeOrders(series, zero, count);
    if (!terms) return undefined;
    heads.set(member, { root: constant(member.power), terms });
  }
  // Made from its roots, the monic indicial polynomial has short exact coefficients wherever it can.
  const indicial = roots.reduce(
    (P, root) => vector(P.length + 1, (l) => (P[l - 1] ?? Ball.ZERO).sub((P[l] ?? Ball.ZERO).mul(root, bits), bits)),
    [Ball.ONE],
  );
  const later = mapMatrix(polynomials.slice(1), (p) => p.div(polynomials[0][members.length], bits));
  const regular: RegularOperator = { polynomials: [indicial, ...later], roots, sign };
  const X = startOf(regular, [...heads.values()]);
  if (!X) return undefined;
  return {
    X,
    frameAt(t, wanted) {
      const sums = new Map([...heads].map(([member, head]) => [member, convergentSum(regular, head, t, wanted)]));
      return transpose(
        members.map(({ log }, k) => {
          const dropped = sources[k].log - log;
          const divisor = Ball.from(vector(dropped, (j) => BigInt(log + j + 1)).reduce((a, b) => a * b, 1n));
          return (sums.get(sources[k]) ?? [])[dropped].map((entry) => entry.div(divisor, bits));
        }),
      );
    },
  };
}
