/** Proves the conditions under which the expansions of the coefficients hold. docs/proofs/arithmetic.md, "Remainders of coefficients". */

import { type Exact, varies } from "@asy/transform/engine/algebra";
import { remembered } from "@asy/transform/engine/arithmetic";
import { Ball, greatest, times } from "@asy/transform/engine/ball";
import type { Proviso } from "@asy/transform/engine/expansion";
import type { Coefficients } from "../coefficients/coefficients.js";
import { DIVERGES, geometric, remainderSizes, type Sizes, type Start, startAt, TooNearError } from "./remainders.js";

/** A lower bound on |Im c| for all x. */
function clearance(coefficients: Coefficients, c: Exact): Ball {
  if (!varies(c)) return coefficients.constant(c).imagPart().absLower();
  const turned = coefficients.ring.dot([{ a: coefficients.lift(c), b: coefficients.fromBall(Ball.I) }]);
  const { low, high } = coefficients.realRange(turned);
  return greatest([Ball.ZERO, low.lower(), high.neg().lower()]);
}

/** The check throws a `TooNearError` unless the provisos hold on [X, ∞). */
export function provisoCheck(
  coefficients: Coefficients,
  provisos: readonly Proviso[],
  { sup, size }: Sizes = remainderSizes(coefficients),
): (start: Start) => void {
  const lows = new Map<Exact, Ball>();
  const clearances = new Map<Exact, Ball>();
  const isOnTheRight = (c: Exact) =>
    remembered(lows, c, () => coefficients.realRange(coefficients.lift(c)).low).isCertainlyPositive();
  return (start) => {
    for (const { u, lead } of provisos) {
      const omega = size(u, start);
      geometric(omega, DIVERGES);
      if (!lead || isOnTheRight(lead)) continue;
      if (!times(omega, sup(lead)).isCertainlyBelow(remembered(clearances, lead, () => clearance(coefficients, lead))))
        throw new TooNearError("a radicand is not proven to stay off the cut of the principal root");
    }
  };
}

/** The powers of two that are tried for a start. */
const STARTS = [0, 2, 4, 6, 8, 12, 16, 24, 32, 64, 128, 256, 512, 1000];

/** Whether a check passes, where it may find that X is too small. */
export function holdsFrom(check: (start: Start) => void, start: Start): boolean {
  try {
    check(start);
    return true;
  } catch (error) {
    if (error instanceof TooNearError) return false;
    throw error;
  }
}

/** A power of two from which on some provisos hold. */
export function startOfProvisos(coefficients: Coefficients, provisos: readonly Proviso[]): Ball | undefined {
  const check = provisoCheck(coefficients, provisos);
  return STARTS.map((k) => Ball.from(1n, k)).find((X) => holdsFrom(check, startAt(X)));
}
