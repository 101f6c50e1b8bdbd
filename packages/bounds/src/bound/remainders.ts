/** Follows the recipes for what the expansions of the coefficients leave out. docs/proofs/arithmetic.md, "Remainders of coefficients". */
import { UnprovenError } from "@asy/transform";
import { type Exact, varies } from "@asy/transform/engine/algebra";
import { remembered } from "@asy/transform/engine/arithmetic";
import { Ball, exp, fromFraction, greatest, inversePowers, LOW, pow, times } from "@asy/transform/engine/ball";
import { mapTerms, type Remainder, type Term } from "@asy/transform/engine/expansion";
import type { Fraction } from "fraction.js";
import { ON_AXIS, rotation } from "../ball/ray.js";
import type { Coefficients } from "../coefficients/coefficients.js";

/** A hypothesis fails on [X, ∞) that holds further out. */
export class TooNearError extends UnprovenError {
  constructor(reason: string) {
    super("x-too-small", `X is too small: ${reason}; try a larger X`);
  }
}

/** The start X of the half-line on which bounds hold. */
export interface Start {
  readonly X: Ball;
  /** They hold on every ray with |arg x| up to this many times π, for the coefficients as continued from the positive axis. */
  readonly angle: Fraction;
  /** X^(−order). */
  power(order: Fraction): Ball;
}

export const startAt = (X: Ball, angle = ON_AXIS): Start => ({ X, angle: angle.abs(), power: inversePowers(X, LOW) });

/** Σ size · X^(−order). */
export const sizeAt = (terms: readonly Term<Ball>[], { power }: Start): Ball =>
  Ball.dot(
    terms.map(({ order, coefficient }) => ({ a: coefficient, b: power(order) })),
    LOW,
  );

/** 1/(1 − size), for a size that must be below 1. */
export function geometric(size: Ball, reason: string): Ball {
  const gap = Ball.ONE.sub(size.upper(), LOW);
  if (!gap.isCertainlyPositive()) throw new TooNearError(reason);
  return gap.inverse(LOW);
}

export const DIVERGES = "the expansion of a coefficient in powers of 1/x is not proven to converge there";

/** sup of (x/X)^order exp(p(x)) over x ≥ X, by way of p(x) ≤ −c x^a. */
function decay(exponent: readonly Term<Ball>[], order: Fraction, start: Start): Ball {
  const [first, ...lower] = exponent;
  // Off the axis, Re x^a = |x|^a cos(a arg x).
  const turn = start.angle.mul(first.order.neg());
  if (turn.gte("1/2")) throw new TooNearError("an exponential in a coefficient does not decay in that direction");
  const lead = { ...first, coefficient: times(first.coefficient, rotation(turn, LOW).realPart()) };
  const a = fromFraction(lead.order.neg(), LOW);
  const atStart = sizeAt(
    [lead, ...lower.map((term) => ({ ...term, coefficient: greatest([term.coefficient, Ball.ZERO]) }))],
    start,
  ).upper();
  if (!atStart.isCertainlyNegative()) throw new TooNearError("an exponential in a coefficient has not begun to decay");
  // With v = c X^a, the function (x/X)^order exp(−c x^a) has its maximum at or before X if a v ≥ order.
  const slope = times(a, atStart.neg());
  const wanted = fromFraction(order, LOW);
  if (wanted.isCertainlyBelow(slope)) return exp(atStart, LOW);
  const peak = order.div(lead.order.neg());
  return times(pow(wanted.div(slope, LOW), peak, LOW), exp(fromFraction(peak.neg(), LOW), LOW));
}

/** Bounds on one problem's coefficients and remainders. Each is found once. */
export interface Sizes {
  /** A bound on |c| for all x. */
  sup(c: Exact): Ball;
  /** A number b such that what the recipe stands for is at most b (X/x)^order for all x ≥ X. */
  size(r: Remainder, start: Start): Ball;
}

export function remainderSizes(coefficients: Coefficients): Sizes {
  const sups = new Map<Exact, Ball>();
  const sup = (c: Exact) =>
    remembered(sups, c, () =>
      varies(c) ? coefficients.sup([[coefficients.lift(c)]], "entry", 1.5) : coefficients.constant(c).absUpper(),
    );
  const byStart = new WeakMap<Start, Map<Remainder, Ball>>();
  function size(r: Remainder, start: Start): Ball {
    const known = remembered(byStart, start, () => new Map<Remainder, Ball>());
    return remembered(known, r, () => follow(r, start).upper());
  }
  function follow(r: Remainder, start: Start): Ball {
    const of = (part: Remainder) => size(part, start);
    switch (r.kind) {
      case "terms":
        if (start.angle.n !== 0n && r.terms.some((term) => varies(term.coefficient)))
          throw new TooNearError("a periodic factor is bounded only on the real axis");
        return sizeAt(mapTerms(r.terms, sup), start);
      case "sum":
        return Ball.sum(r.parts.map(of), LOW);
      case "product":
        return times(...r.parts.map(of));
      case "pole":
        return pow(geometric(of(r.u), DIVERGES).upper(), r.times, LOW);
      case "exp":
        if (!of(r.u).isCertainlyBelow(Ball.from(1n, 20))) throw new TooNearError(DIVERGES);
        return exp(times(of(r.u), fromFraction(r.times, LOW)), LOW);
      case "decay":
        return decay(
          mapTerms(r.exponent, (c) => coefficients.constant(c).realPart()),
          r.order,
          start,
        );
    }
  }
  return { sup, size };
}
