/**
 * Levinson's theorem on −1 ≤ s ≤ 1, for any polynomials that nearly make Y′ = A Y diagonal. Its cost does not depend on
 * how often the solutions turn. docs/proofs/paths.md, "Phase steps".
 */
import { characteristic, type Matrix, mapMatrix, matrix, vector } from "@asy/transform/engine/arithmetic";
import {
  Ball,
  BallPolynomial,
  ballRing,
  exp,
  greatest,
  IndeterminateError,
  integer,
  LOW,
  plus,
  polynomialRing,
  times,
  wholePower,
} from "@asy/transform/engine/ball";
import { multiply, normOf } from "./matrix.js";

/** vector · exp(∫ rate) is nearly a solution. The polynomials are exact. */
export interface Mode {
  readonly vector: readonly BallPolynomial[];
  readonly rate: BallPolynomial;
}

/** Solution k is column k of `entry` at s = −1, and column k of `exit` times exp(exponents[k]) at s = 1. */
export interface Passage {
  readonly entry: Matrix<Ball>;
  readonly exit: Matrix<Ball>;
  readonly exponents: readonly Ball[];
  /** A bound on the entries of η. */
  readonly eta: Ball;
}

const { ONE } = BallPolynomial;
const boundOf = (p: BallPolynomial) => Ball.from(p.weight + p.error, p.exp);
const sumOf = (added: readonly BallPolynomial[], taken: readonly BallPolynomial[], bits: number) =>
  polynomialRing(bits).dot([...added.map((a) => ({ a, b: ONE })), ...taken.map((a) => ({ a, b: ONE, negate: true }))]);

/** A v − v′ − λ v. */
export function residualOf(A: Matrix<BallPolynomial>, { vector: v, rate }: Mode, bits: number): BallPolynomial[] {
  const ring = polynomialRing(2 * bits);
  return A.map((row, j) =>
    ring.dot([
      ...row.map((a, k) => ({ a, b: v[k] })),
      { a: ring.derivative(v[j]), b: ONE, negate: true },
      { a: rate, b: v[j], negate: true },
    ]),
  );
}

/** The value of an exact polynomial at ±1. */
function atEnd({ re, im, exp: unit }: BallPolynomial, isLeft: boolean): Ball {
  const sum = (part: readonly bigint[]) => part.reduce((total, c, l) => (isLeft && l & 1 ? total - c : total + c), 0n);
  return Ball.of(sum(re.coefficients), im && sum(im.coefficients), 0n, unit);
}

/** The integral of an exact polynomial from −1 to 1. Each quotient is off by less than one unit in each part. */
export function integralOf({ re, im, exp: unit, length }: BallPolynomial): Ball {
  const sum = (part: readonly bigint[]) =>
    part.reduce((total, c, l) => (l & 1 ? total : total + c / BigInt(l + 1)), 0n);
  return Ball.of(sum(re.coefficients), im && sum(im.coefficients), BigInt(length), unit + 1);
}

/** Past e^LARGEST_LOGARITHM, a factor leaves nothing of a bound. */
const LARGEST_LOGARITHM = integer(1000);

function modestExp(logarithm: Ball): Ball {
  if (!logarithm.isCertainlyBelow(LARGEST_LOGARITHM)) throw new IndeterminateError("a phase step is too long");
  return exp(logarithm.upper(), LOW);
}

/** A bound on ‖T⁻¹R‖, by way of the adjugate, and Liouville's formula for the determinant. */
export function errorTermOf(A: Matrix<BallPolynomial>, modes: readonly Mode[], bits: number): Ball {
  const n = A.length;
  const T = matrix(n, (j, k) => modes[k].vector[j]);
  const residuals = modes.map((mode) => residualOf(A, mode, bits));
  const adjugate = wholePower(normOf(mapMatrix(T, boundOf), "rows"), BigInt(n - 1), LOW);
  const forcing = times(
    integer(n),
    adjugate,
    normOf(
      matrix(n, (j, k) => boundOf(residuals[k][j])),
      "rows",
    ),
  );
  const swing = modestExp(
    boundOf(
      sumOf(
        A.map((row, j) => row[j]),
        modes.map(({ rate }) => rate),
        bits,
      ),
    ),
  );
  const [centre] = characteristic(
    ballRing(2 * LOW),
    mapMatrix(T, (p) => p.coefficient(0)),
  ).polynomial;
  const least = centre
    .absLower()
    .div(swing, LOW)
    .sub(times(integer(n), forcing, swing), LOW)
    .lower();
  if (!least.isCertainlyPositive()) throw new IndeterminateError("the modes are not proven independent");
  return forcing.div(least, LOW).upper();
}

/** κ: no later mode gains more than this factor on an earlier one, over any part of the step. */
export function setbackOf(modes: readonly Mode[], bits: number): Ball {
  const rates = modes.map(({ rate }) => new BallPolynomial(rate.re.coefficients, undefined, 0n, rate.exp));
  const gains = rates.flatMap((later, k) =>
    rates.slice(0, k).map((earlier) => sumOf([later], [earlier], bits).range()),
  );
  return modestExp(greatest([Ball.ZERO, ...gains]).shifted(1));
}

/** @param bits The precision of the numbers, which must cover the size of the rates as well. */
export function passageOf(A: Matrix<BallPolynomial>, modes: readonly Mode[], bits: number): Passage {
  const contraction = times(setbackOf(modes, bits), errorTermOf(A, modes, bits)).shifted(1);
  if (!contraction.isCertainlyBelow(Ball.ONE.shifted(-1))) throw new IndeterminateError("a phase step is too long");
  const eta = contraction.div(plus(Ball.ONE, contraction.neg()), LOW).upper();
  const mixing = matrix(A.length, (j, k) => (j === k ? Ball.ONE : Ball.ZERO).widened(eta, bits));
  const [entry, exit] = [true, false].map((isLeft) =>
    multiply(
      matrix(A.length, (j, k) => atEnd(modes[k].vector[j], isLeft)),
      mixing,
      bits,
    ),
  );
  return { entry, exit, exponents: vector(A.length, (k) => integralOf(modes[k].rate)), eta };
}
