/**
 * The error that is left by formal solutions that are cut off. They are F = T(t) exp(N(t) log u) dg(t^r exp Q), with
 * T = O(1) and N nilpotent. docs/proofs/error-term.md, "Formal solutions of any shape".
 */

import { characteristic, type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import {
  Ball,
  ballRing,
  fromFraction,
  greatest,
  IndeterminateError,
  integer,
  LOW,
  log,
  plus,
  times,
} from "@asy/transform/engine/ball";
import { coefficientAt, seriesDot, seriesRing, type Truncated, tailFrom } from "@asy/transform/engine/formal";
import { Fraction } from "fraction.js";
import { multiply, normOf } from "../ball/matrix.js";
import { type Polar, radians, rayLog, rayPowers } from "../ball/ray.js";
import { seriesOn } from "../ball/series-value.js";
import { geometric, type Start } from "../bound/remainders.js";
import { seriesSize } from "./series-size.js";

type Series = Truncated<Ball>;

/** A coefficient of the system: its terms, and a bound on the rest at any X. */
export interface Entry {
  readonly series: Series;
  rest(start: Start): Ball;
}

/** q θZ = A Z, where q has the order 0. */
export interface ScaledSystem {
  readonly q: Entry;
  readonly A: Matrix<Entry>;
}

export interface Truncation {
  readonly T: Matrix<Series>;
  /** sign · θ log u is 1. */
  readonly sign: number;
  readonly N: Matrix<Series>;
  /** θQ + r for each column. */
  readonly rates: readonly Series[];
  /** The system's component j is t^scales[j] Z_j. */
  readonly scales: readonly Fraction[];
  /** ν: det T has exactly this order. */
  readonly defect: Fraction;
}

const sizeOf = ({ terms }: Series, start: Start): Ball => seriesSize(terms, start);
const sizesOf = (a: Matrix<Series>, start: Start): Matrix<Ball> => mapMatrix(a, (entry) => sizeOf(entry, start));
const part = (a: Series, test: (order: Fraction) => boolean): Series => ({
  terms: a.terms.filter((term) => test(term.order)),
});

/** No term has a higher order, and it is not negative. */
const lastOrder = (all: readonly Series[]): Fraction =>
  all
    .map(({ terms }) => terms.at(-1)?.order)
    .reduce<Fraction>((most, order) => (order?.gt(most) ? order : most), new Fraction(0));

/** Sizes of the entries of q (θT + T Λ) − A T. Its terms below the order `cut` are 0, since the formal solutions solve the system. */
export function residualSizes(
  { q, A }: ScaledSystem,
  { T, N, sign, rates, scales }: Truncation,
  cut: Fraction,
  bits: number,
): (start: Start) => Matrix<Ball> {
  const numbers = ballRing(bits);
  const ring = seriesRing(numbers);
  const slopesOf = (terms: Matrix<Series>) =>
    mapMatrix(terms, (entry, j, k) =>
      ring.dot([
        { a: ring.derivative(entry), b: ring.one },
        { a: entry, b: rates[k] },
        { a: entry, b: ring.rational(scales[j]) },
        ...terms[j].map((a, l) => ({ a, b: N[l][k], negate: sign < 0 })),
      ]),
    );
  // Earlier terms of T reach no order from the cut on. The rates only lower an order.
  const reach = lastOrder([q.series])
    .add(lastOrder(N.flat()))
    .add(lastOrder(A.flat().map(({ series }) => series)));
  const tails = mapMatrix(T, (entry) => tailFrom(entry, cut.sub(reach)));
  const known = mapMatrix(slopesOf(tails), (slope, j, k) =>
    seriesDot(
      numbers,
      [{ a: q.series, b: slope }, ...A[j].map(({ series }, l) => ({ a: series, b: tails[l][k], negate: true }))],
      { from: cut },
    ),
  );
  let slopes: Matrix<Series> | undefined;
  return (start) => {
    const [rest, others] = [q.rest(start), mapMatrix(A, (entry) => entry.rest(start))];
    const rests = others.flat().every((size) => size.isZero()) ? others : multiply(others, sizesOf(T, start), LOW);
    if (!rest.isZero()) slopes ??= slopesOf(T);
    return mapMatrix(known, (entry, j, k) =>
      plus(sizeOf(entry, start), rests[j][k], slopes ? times(rest, sizeOf(slopes[j][k], start)) : Ball.ZERO),
    );
  };
}

/** From sizes of the entries of a matrix R, a size of T⁻¹R, whose order is lower by ν. */
export function inverseBound(
  { T, defect }: Pick<Truncation, "T" | "defect">,
  bits: number,
): (R: Matrix<Ball>, start: Start) => Ball {
  const numbers = ballRing(bits);
  const [head, tail] = [true, false].map((isHead) =>
    mapMatrix(T, (entry) => part(entry, (order) => order.lte(defect) === isHead)),
  );
  const {
    polynomial: [determinant],
    adjugate: [adjugate],
  } = characteristic(seriesRing(numbers), head);
  // The terms of the determinant below the order ν are 0.
  const lead = coefficientAt(numbers, determinant, defect).absLower();
  if (lead.isZero()) throw new IndeterminateError("the formal solutions could not be shown to be independent");
  const later = part(determinant, (order) => order.gt(defect));
  return (R, start) => {
    const scale = start.power(defect.neg()).div(lead, LOW);
    const through = (sizes: Matrix<Ball>) =>
      times(scale, normOf(multiply(sizesOf(adjugate, start), sizes, LOW), "rows"));
    const drift = plus(times(scale, sizeOf(later, start)), through(sizesOf(tail, start)));
    return times(through(R), geometric(drift, "the matrix of the formal solutions is not proven invertible there"));
  };
}

/** A bound on 1/q from X on. */
export function reciprocalBound({ series, rest }: Entry, start: Start): Ball {
  const [lead, ...later] = series.terms;
  const inverse = lead.coefficient.absLower().inverse(LOW);
  const others = plus(sizeOf({ terms: later }, start), rest(start));
  return times(inverse, geometric(times(inverse, others), "a denominator is not proven nonzero there"));
}

/** The order that the logarithms cost. */
export const LOGARITHM_LOSS = new Fraction(1, 2);

/** A number b with ‖exp(±N log u)‖ ≤ b (|t|/X)^(LOGARITHM_LOSS/2), on every ray up to the start's angle. */
export function logarithmBound(N: Matrix<Series>, start: Start): Ball {
  const sizes = sizesOf(N, start);
  const norms: Ball[] = [];
  for (
    let power = sizes;
    norms.length < N.length && !normOf(power, "rows").isZero();
    power = multiply(power, sizes, LOW)
  )
    norms.push(normOf(power, "rows"));
  // |log t| ≤ L + log(|t|/X) ≤ L (|t|/X)^(1/L).
  const least = fromFraction(LOGARITHM_LOSS.inverse().mul(2 * norms.length), LOW);
  const L = greatest([least, plus(log(start.X, LOW).absUpper(), radians(start.angle, LOW).absUpper())]);
  let term = Ball.ONE;
  return plus(
    Ball.ONE,
    ...norms.map((norm, l) => {
      term = times(term, L).div(integer(l + 1), LOW);
      return times(term, norm);
    }),
  );
}

/** Whether the first component of T exp(N log u) (e_k + η) has no zero from X on, where η falls at least as fast as the logarithms grow. */
export function isZeroFree({ T, N }: Pick<Truncation, "T" | "N">, start: Start, k: number, eta: Ball): boolean {
  const [lead, ...later] = T[0][k].terms;
  if (lead?.order.n !== 0n || N.some((row) => row[k].terms.length > 0)) return false;
  const error = times(plus(...T[0].map((entry) => sizeOf(entry, start))), logarithmBound(N, start), eta);
  return plus(sizeOf({ terms: later }, start), error).isCertainlyBelow(lead.coefficient.absLower());
}

/** T exp(N log u) at a point. */
export function frameOf({ T, N, sign, scales }: Truncation, t: Polar, bits: number): Matrix<Ball> {
  const power = rayPowers(t, bits);
  const sum = seriesOn(t, bits);
  const value = ({ terms }: Series) => sum(terms);
  const logarithm = rayLog(t, bits).mul(integer(sign), bits);
  const step = mapMatrix(N, (entry) => value(entry).mul(logarithm, bits));
  const terms = [mapMatrix(T, (entry, j) => value(entry).mul(power(scales[j].neg()), bits))];
  while (terms.length < T.length)
    terms.push(
      mapMatrix(multiply(terms[terms.length - 1], step, bits), (entry) => entry.div(integer(terms.length), bits)),
    );
  return mapMatrix(T, (_, j, k) =>
    Ball.sum(
      terms.map((term) => term[j][k]),
      bits,
    ),
  );
}
