/**
 * Where the integral of G = Re Σ F x^(−order) goes as x → ∞, and how far it can run the other way first.
 * A term is only ever taken as zero on exact grounds. docs/proofs/ends.md, "The dichotomy".
 */
import { OutsideMethodError, UnprovenError } from "@asy/transform";
import { type Exact, hasZeroMean, realPart, varies, type Wave } from "@asy/transform/engine/algebra";
import { Ball, fromFraction, greatest, IndeterminateError, LOW, plus, times } from "@asy/transform/engine/ball";
import type { Term } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import { type Start, TooNearError } from "../bound/remainders.js";
import type { Coefficient, Coefficients } from "../coefficients/coefficients.js";
import type { RateRing, RateTerm } from "./normal-form.js";

export interface Trend {
  /** ∫ G tends to +∞ (1) or −∞ (−1), or is bounded (0). */
  readonly sign: -1 | 0 | 1;
  /** The order of the term that decides it. */
  readonly order: Fraction | undefined;
  /** A bound on −sign · ∫_t^x G, or on its modulus if the sign is 0, over X ≤ t ≤ x. */
  setback(start: Start): Ball;
}

/** A real part that lies in [low, high], once a part of zero mean and a given swing is set aside. */
interface Piece {
  readonly order: Fraction;
  readonly low: Ball;
  readonly high: Ball;
  readonly swing?: Ball;
}

const signOf = ({ low, high }: Piece) => (low.isCertainlyPositive() ? 1 : high.isCertainlyNegative() ? -1 : 0);

interface Examined {
  piece(): Piece;
  /** A wider range that is cheaper to find. */
  roughly(): Piece;
  readonly exact: Exact | undefined;
  /** The same term as its mean and the rest, if the integral of that rest is bounded. */
  averaged(): Piece | undefined;
}

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** A real part lies within the modulus. */
function withinModulus({ coefficients }: RateRing, { order, coefficient }: Term<Coefficient>, slack: number): Piece {
  const size = coefficients.sup([[coefficient]], "entry", slack);
  return { order, low: size.neg(), high: size };
}

/** Absent if the real part is exactly zero. */
function* examine(ring: RateRing, term: RateTerm): Work<Examined | undefined> {
  const { coefficients, algebra, wave } = ring;
  const { order } = term;
  const range = (c: Coefficient): Piece => ({ order, ...coefficients.realRange(c) });
  const first = wave ? undefined : range(term.coefficient);
  if (first?.low.isZero() && first.high.isZero()) return undefined;
  if (first && signOf(first) !== 0)
    return { piece: () => first, roughly: () => first, exact: undefined, averaged: () => undefined };

  const found = yield* term.exact();
  const exact = found && realPart(algebra, found);
  if (exact?.size === 0) return undefined;
  const real = exact ? coefficients.lift(exact) : term.coefficient;
  const piece = once(() => range(real));
  const averaged = once(() => {
    if (!wave || order.add(wave.power).lt(1)) return undefined;
    const mean = exact && hasZeroMean(algebra, exact) ? Ball.ZERO : coefficients.realMean(real);
    return { order, low: mean.lower(), high: mean.upper(), swing: piece().high.sub(piece().low, LOW) };
  });
  return { piece, exact, averaged, roughly: once(() => withinModulus(ring, { order, coefficient: real }, 8)) };
}

function undecided({ wave }: RateRing, { piece, exact }: Examined): Error {
  const what = "Levinson's dichotomy";
  if (exact && !varies(exact)) return new IndeterminateError(`${what} rests on the sign of a very small number`);
  if (wave && exact && piece().order.add(wave.power).lt(1)) {
    const reason =
      "the real part of the difference of two exponents has slow swings, and is not proven to stay away from zero";
    return new OutsideMethodError("dichotomy", `${what} cannot be proven: ${reason}`);
  }
  return new UnprovenError(
    "dichotomy",
    `${what} cannot be proven: two exponents seem to have equal real parts, and no exact reason for that was found`,
  );
}

/**
 * A bound on |∫ x^(−order) F dx| over any interval in [X, ∞), where F has the mean 0 and sup F − inf F ≤ `swing`, and
 * order ≥ 1 − β. It is the second mean value theorem in t, with ∫ F dt at most (π/2) · swing over any interval.
 */
export function swingIntegral(
  coefficients: Coefficients,
  wave: Wave,
  { order, coefficient: swing }: Term<Ball>,
  { power }: Start,
): Ball {
  const speed = times(coefficients.constant(wave.frequency).absLower(), fromFraction(wave.power, LOW));
  return times(swing.shifted(1), power(order.add(wave.power).sub(1))).div(speed, LOW);
}

export function* trendOf(ring: RateRing, terms: readonly RateTerm[]): Work<Trend> {
  const { coefficients, wave } = ring;
  let lead: Piece | undefined;
  const swings: Piece[] = [];
  const later: Examined[] = [];
  for (const term of terms.filter(({ order }) => order.lte(1))) {
    const examined = yield* examine(ring, term);
    if (!examined) continue;
    if (lead) later.push(examined);
    else if (signOf(examined.piece()) !== 0) lead = examined.piece();
    else {
      const mean = examined.averaged();
      if (!mean || (signOf(mean) === 0 && !(mean.low.isZero() && mean.high.isZero()))) throw undecided(ring, examined);
      swings.push(mean);
      if (signOf(mean) !== 0) lead = mean;
    }
  }
  const sign = lead ? signOf(lead) : 0;
  const opposing = ({ low, high }: Piece) =>
    greatest([Ball.ZERO, ...(sign >= 0 ? [low.neg()] : []), ...(sign <= 0 ? [high] : [])]);
  // Each later term matters less by a power of X, so its range can be rougher.
  const pieceOf = (term: RateTerm, position: number): Piece =>
    wave
      ? withinModulus(ring, term, 8 ** (position + 1))
      : { order: term.order, ...coefficients.realRange(term.coefficient) };
  const integrable = once(() => terms.filter(({ order }) => order.gt(1)).map(pieceOf));

  function setback(start: Start): Ball {
    const { power, X } = start;
    const parts: Ball[] = [];
    const addSwing = ({ order, swing }: Piece) => {
      if (wave && swing) parts.push(swingIntegral(coefficients, wave, { order, coefficient: swing }, start));
    };
    // What the leading term has to spare at X. Every later term falls faster, so what is covered there stays covered.
    let spare = lead ? times(sign > 0 ? lead.low : lead.high.neg(), power(lead.order)) : Ball.ZERO;
    const covers = (piece: Piece) => {
      const left = spare.sub(times(opposing(piece), power(piece.order)), LOW);
      if (left.isCertainlyPositive()) spare = left;
      return left.isCertainlyPositive();
    };
    swings.forEach(addSwing);
    for (const { piece, roughly, averaged } of later) {
      if (covers(roughly()) || covers(piece())) continue;
      const mean = averaged();
      if (!mean || !covers(mean))
        throw new TooNearError("the term that decides Levinson's dichotomy does not dominate there yet");
      addSwing(mean);
    }
    for (const piece of integrable()) {
      if (!lead || !covers(piece))
        parts.push(times(opposing(piece), power(piece.order), X, fromFraction(piece.order.sub(1).inverse(), LOW)));
    }
    return plus(...parts).upper();
  }
  return { sign, order: lead?.order, setback };
}
