/** Elementary functions of Taylor models. Each solves its own differential equation, so one proof serves them all. */
import { mul } from "@asy/transform/engine/arithmetic";
import {
  avoidsCut,
  Ball,
  BallPolynomial,
  exp,
  fromFraction,
  integer,
  LOW,
  log,
  plus,
  polynomialRing,
  pow,
  sinCos,
  times,
} from "@asy/transform/engine/ball";
import { Fraction } from "fraction.js";
import { LongStepError, type Row } from "./recurrence.js";
import { SHORT_BITS, taylorSolution } from "./taylor.js";

const { ZERO, ONE } = BallPolynomial;

/** p = centre + wave + δ, with an exact centre, an exact wave that is 0 at 0, |δ| ≤ error, and |wave + δ| ≤ reach. */
function split(p: BallPolynomial): { centre: Ball; wave: BallPolynomial; error: Ball; reach: Ball } {
  const wave = p.length ? p.mapped((part) => part.with(0, 0n), 0n) : p;
  return {
    centre: p.coefficient(0),
    wave,
    error: Ball.from(p.error, p.exp),
    reach: Ball.from(wave.weight + p.error, p.exp),
  };
}

/** Whether the model may be taken as real on the real axis follows its argument, which the solver cannot know. */
function widened(p: BallPolynomial, error: Ball, real: boolean, bits: number): BallPolynomial {
  const spread = BallPolynomial.term(Ball.ZERO.widened(error, LOW, real));
  return polynomialRing(bits)
    .dot([
      { a: p, b: ONE },
      { a: spread, b: ONE },
    ])
    .trimmed();
}

function firstColumn(rows: readonly Row[], bits: number): BallPolynomial[] {
  return taylorSolution(rows, { columns: [0], bits, mostGrowth: Math.ceil(bits / 2) }).columns[0];
}

export function expModel(p: BallPolynomial, bits: number): BallPolynomial {
  const ring = polynomialRing(bits);
  const { centre, wave, error, reach } = split(p);
  // Far down an exponential's tail the whole of it is below the precision, however long the step.
  const top = plus(centre.realPart(), reach);
  if (top.isCertainlyBelow(integer(-bits)) && integer(bits).shifted(-3).isCertainlyBelow(reach))
    return widened(ZERO, exp(top, LOW), !p.im, bits);
  const [y] = firstColumn([{ denominator: ONE, numerators: [ring.derivative(wave)] }], bits);
  return mul(
    ring,
    widened(y, times(error, exp(reach, LOW)), !p.im, bits),
    BallPolynomial.term(exp(centre, bits)),
  ).trimmed();
}

export function sinCosModel(p: BallPolynomial, which: "sin" | "cos", bits: number): BallPolynomial {
  const ring = polynomialRing(bits);
  const { centre, wave, error, reach } = split(p);
  const slope = ring.derivative(wave);
  const rows = [
    { denominator: ONE, numerators: [ZERO, slope.mapped((part) => part.map((c) => -c))] },
    { denominator: ONE, numerators: [slope, ZERO] },
  ];
  const [C, S] = firstColumn(rows, bits).map((y) => widened(y, times(error, exp(reach, LOW)), !p.im, bits));
  const { sin, cos } = sinCos(centre, bits);
  const [withC, withS] = which === "sin" ? [sin, cos] : [cos, sin.neg()];
  return ring
    .dot([
      { a: C, b: BallPolynomial.term(withC) },
      { a: S, b: BallPolynomial.term(withS) },
    ])
    .trimmed();
}

/** Whether a power of the model is defined and smooth for real s in [−1, 1]. */
export function admitsPower(p: BallPolynomial, exponent: Fraction): boolean {
  const range = p.range();
  if (exponent.d === 1n || !p.im) return range.isCertainlyNonzero();
  // Beside the cut, the imaginary part may vary far less than the real one.
  return (
    avoidsCut(range) || new BallPolynomial(p.im.coefficients, undefined, p.error, p.exp).range().isCertainlyNonzero()
  );
}

/** The proof needs the reach below half the centre. With long numbers, the shorter series below a sixth pay for the extra steps. */
const isNarrow = (centre: Ball, reach: Ball, bits: number) =>
  times(reach, integer(bits < SHORT_BITS / 2 ? 3 : 6)).isCertainlyBelow(centre.absLower());

/** A negative or fractional power, on the principal branch. */
export function powerModel(p: BallPolynomial, exponent: Fraction, bits: number): BallPolynomial {
  const ring = polynomialRing(bits);
  const { centre, wave, error, reach } = split(p);
  if (!admitsPower(p, exponent) || !isNarrow(centre, reach, bits)) throw new LongStepError(2);
  const denominator = p.mapped((part) => part, 0n);
  const [y] = firstColumn(
    [{ denominator, numerators: [mul(ring, ring.derivative(wave), ring.rational(exponent))] }],
    bits,
  );
  // On |z − 1| ≤ 1/2 the derivative of z^a is at most |a| 2^(|a| + 1).
  const lipschitz = fromFraction(exponent.abs(), LOW).shifted(Number(exponent.abs().ceil().n) + 1);
  const relative = widened(y, times(lipschitz, error.div(centre.absLower(), LOW)), !p.im, bits);
  return mul(ring, relative, BallPolynomial.term(pow(centre, exponent, bits))).trimmed();
}

/** The principal logarithm. */
export function logModel(p: BallPolynomial, bits: number): BallPolynomial {
  const ring = polynomialRing(bits);
  const { centre, wave, error, reach } = split(p);
  if (!admitsPower(p, new Fraction(1, 2)) || !isNarrow(centre, reach, bits)) throw new LongStepError(2);
  // The first component is 1, and the second is log(1 + wave / centre).
  const [, y] = firstColumn(
    [
      { denominator: ONE, numerators: [ZERO, ZERO] },
      { denominator: p.mapped((part) => part, 0n), numerators: [ring.derivative(wave), ZERO] },
    ],
    bits,
  );
  const relative = widened(y, error.div(centre.absLower(), LOW).shifted(1), !p.im, bits);
  return ring.dot([relative, BallPolynomial.term(log(centre, bits))].map((a) => ({ a, b: ONE }))).trimmed();
}
