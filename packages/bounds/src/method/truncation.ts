/** The formal solutions in balls, cut off where the error term has a given order, and the system that they nearly solve. */

import type { Expression } from "@asy/transform";
import type { Exact } from "@asy/transform/engine/algebra";
import { type Matrix, mapMatrix, matrix } from "@asy/transform/engine/arithmetic";
import { Ball, ballRing, fromFraction, IndeterminateError, simpleFraction, times } from "@asy/transform/engine/ball";
import { justAbove, type Proviso } from "@asy/transform/engine/expansion";
import {
  coefficientAt,
  type FormalBasis,
  type FormalMember,
  type LogSeries,
  lowered,
  mapTruncated,
  monomialCoefficient,
  seriesQuotient,
  seriesRing,
  type Truncated,
  valuation,
} from "@asy/transform/engine/formal";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { ballField } from "../ball/matrix.js";
import { provisoCheck } from "../bound/provisos.js";
import { remainderSizes, type Start } from "../bound/remainders.js";
import type { Coefficients } from "../coefficients/coefficients.js";
import { type Entry, LOGARITHM_LOSS, type ScaledSystem, type Truncation } from "./residual.js";

const ZERO = new Fraction(0);

/** The highest power of t in any θQ. */
export const growthRate = ({ members }: FormalBasis): Fraction =>
  members.reduce((most, { rate }) => (rate[0]?.order.neg().gt(most) ? rate[0].order.neg() : most), ZERO);

export const rateSeries = ({ rate, power }: FormalMember): Truncated<Exact> => ({
  terms: power.size ? [...rate, { order: ZERO, coefficient: power }] : rate,
});

/** The system for Z_j = t^(−scales[j]) Y_j, known below the order `depth`, and the provisos under which its rests hold. */
function scaledSystem(basis: FormalBasis, coefficients: Coefficients, scales: readonly Fraction[], depth: Fraction) {
  const sizes = remainderSizes(coefficients);
  const provisos = new Set<Proviso>();
  const lead = basis.expanded(basis.system.q, new Fraction(1)).terms[0].order;
  const entry = (e: Expression, shift: Fraction): Entry => {
    const { terms, rest, provisos: own } = basis.expanded(e, depth.sub(shift));
    for (const proviso of own) provisos.add(proviso);
    return {
      series: lowered(mapTruncated({ terms }, coefficients.constant), shift.sub(lead)),
      rest: (start) => (rest ? times(sizes.size(rest, start), start.power(shift.sub(lead))) : Ball.ZERO),
    };
  };
  const system = {
    q: entry(basis.system.q, ZERO),
    A: mapMatrix(basis.system.N, (e, j, k) => entry(e, scales[j].sub(scales[k]))),
  };
  return { system, prove: provisoCheck(coefficients, [...provisos], sizes) };
}

/** By Liouville's formula, det F is t^c times an exponential, where c is the constant term of the trace. */
function defectOf({ q, A }: ScaledSystem, powers: readonly Ball[], scales: readonly Fraction[], bits: number): Ball {
  const numbers = ballRing(bits);
  const ring = seriesRing(numbers);
  const trace = ring.dot(A.map((row, j) => ({ a: row[j].series, b: ring.one })));
  const quotient = seriesQuotient(
    numbers,
    trace,
    q.series,
    q.series.terms[0].coefficient.inverse(bits),
    justAbove(ZERO),
  );
  return Ball.sum(
    [...powers, ...scales.map((scale) => fromFraction(scale, bits)), coefficientAt(numbers, quotient, ZERO).neg()],
    bits,
  );
}

/** The order of det T is a sum of orders of its terms, so a ball that holds only one such number fixes it. */
function checkDefect(T: Matrix<Truncated<Ball>>, defect: Fraction, ball: Ball, bits: number): void {
  const unit = T.flat().reduce(
    (common, { terms }) => terms.reduce((part, { order }) => part.gcd(order), common),
    defect.gcd(1),
  );
  if (!ball.sub(fromFraction(defect, bits), bits).absUpper().isCertainlyBelow(fromFraction(unit, bits)))
    throw new IndeterminateError("the order of the Wronskian could not be found");
}

/** d/d(log u) takes each solution to a sum of smaller ones, with its coefficients at their own monomials. */
function logarithmicPart(
  { members, algebra }: FormalBasis,
  columns: readonly LogSeries<Ball>[][],
  order: Fraction,
  bits: number,
): Matrix<Truncated<Ball>> {
  return matrix(members.length, (j, k) => {
    const [{ rate, power, log, pivot }, other] = [members[j], members[k]];
    const gap = rate === other.rate ? algebra.asFraction(algebra.sub(other.power, power)) : undefined;
    if (!gap || gap.gte(order) || !(gap.gt(0) || (gap.n === 0n && log < other.log))) return { terms: [] };
    const derivative = columns[k].map((parts) => parts.slice(1));
    const coefficient = monomialCoefficient(ballRing(bits), derivative, { order: gap, log, component: pivot });
    return { terms: coefficient.isZero() ? [] : [{ order: gap, coefficient }] };
  });
}

export interface CutOff {
  readonly truncation: Truncation;
  readonly system: ScaledSystem;
  /** The order of the residual. */
  readonly cut: Fraction;
  prove(start: Start): void;
}

/** The error term that is left has the order `excess`, as a coefficient of 1/t. */
export function* cutOff(basis: FormalBasis, coefficients: Coefficients, excess: Fraction): Work<CutOff> {
  const { members, sign, isEquation } = basis;
  const { bits, constant } = coefficients;
  const growth = growthRate(basis);
  const scales = members.map((_, j) => growth.mul(isEquation ? j : 0));
  const highest = (system: ScaledSystem) =>
    system.A.flat().reduce(
      (most, { series }) => (valuation(series)?.neg().gt(most) ? (valuation(series)?.neg() ?? most) : most),
      growth,
    );
  const rank = highest(scaledSystem(basis, coefficients, scales, new Fraction(1)).system);
  const powers = members.map(({ power }) => constant(power));
  const ball = defectOf(scaledSystem(basis, coefficients, scales, rank.add(1)).system, powers, scales, bits);
  const defect = simpleFraction(ball);
  if (!defect?.gte(0)) throw new IndeterminateError("the order of the Wronskian could not be found");

  const cut = excess.add(defect).add(LOGARITHM_LOSS);
  const order = cut.add(rank);
  const numbers = { field: ballField(bits), lift: constant };
  const columns: LogSeries<Ball>[][] = [];
  for (const member of members) columns.push(yield* basis.seriesOf(numbers, member, order, scales));
  const T = matrix(members.length, (j, k) => ({ terms: lowered(columns[k][j][0], scales[j]).terms }));
  checkDefect(T, defect, ball, bits);
  const rates = members.map((member) => mapTruncated(rateSeries(member), constant));
  const truncation = { T, N: logarithmicPart(basis, columns, order, bits), sign, rates, scales, defect };
  return { truncation, cut, ...scaledSystem(basis, coefficients, scales, order) };
}
