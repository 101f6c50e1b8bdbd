/** Chooses X for a given theorem. A poor choice costs time or digits; the bounds that come with it are proven either way. */

import type { UnprovenError } from "@asy/transform";
import { type Ball, chosenPower, IndeterminateError, log2 } from "@asy/transform/engine/ball";
import { TooNearError } from "../bound/remainders.js";
import type { FarField } from "../levinson/far-field.js";
import type { Levinson } from "../levinson/levinson.js";
import type { NormalForm } from "../levinson/normal-form.js";
import { fineness } from "./profile.js";
import { neededAt, START_RANGE, startFor, type Target, TooCostlyError } from "./request.js";

/** −log₂ of the largest η. */
export const accuracyOf = ({ eta }: FarField): number => -Math.max(...eta.map(log2));

export function applyAt<Form extends NormalForm>(theorem: Levinson<Form>, X: Ball): FarField<Form> | UnprovenError {
  try {
    return { theorem, X, eta: theorem.eta(X) };
  } catch (error) {
    if (error instanceof TooNearError || error instanceof IndeterminateError) return error;
    throw error;
  }
}

/** If no digits are asked for, an η below 2^−USEFUL_ACCURACY at the point itself is taken as it is. */
const USEFUL_ACCURACY = 4;
/** The search ends once X is known to within about 2^CLOSE_ENOUGH, or after so many rounds with an X in hand, or without. */
const CLOSE_ENOUGH = 0.1;

const ROUNDS = { found: 20, all: 60 };

/** About the least X at which η is small enough. All positions are logarithms. */
export function findStart<Form extends NormalForm>(
  theorem: Levinson<Form>,
  target: Target,
  guess: number,
): FarField<Form> {
  const { low, accuracy, anyDigits } = target;
  const unit = fineness(target.growth);
  const close = CLOSE_ENOUGH * unit;
  const slope = theorem.form.excess.valueOf();
  let bad = Math.min(-2, guess - 3);
  if (low.isCertainlyPositive()) {
    bad = Math.max(log2(low), START_RANGE.least);
    const there = anyDigits || guess < bad + 1.5 * unit ? applyAt(theorem, low.lower()) : undefined;
    if (there && !(there instanceof Error) && accuracyOf(there) >= (anyDigits ? USEFUL_ACCURACY : accuracy))
      return there;
  }
  let good: FarField<Form> | undefined;
  let failure: Error | undefined;
  for (let round = 0, next = Math.max(guess, bad + close); round < ROUNDS.all && next < START_RANGE.most; round++) {
    const X = chosenPower(next, 7 - Math.floor(Math.log2(unit)));
    const [here, field] = [log2(X), applyAt(theorem, X)];
    if (field instanceof Error) [failure, bad] = [field, here];
    else if (accuracyOf(field) < neededAt(target, here)) bad = here;
    else good = field;
    const top = good ? log2(good.X) : Infinity;
    // η falls like X^−slope. Half a bit is kept in hand, and no jump inwards is longer than four halvings.
    if (field instanceof Error)
      next = good ? (bad + top) / 2 : here + unit * (1 + round) + (round > ROUNDS.found ? round : 0);
    else
      next = Math.max(
        here - 4,
        startFor(target, (start) => accuracyOf(field) - 0.5 + slope * (start - here)),
      );
    if (good && (top - bad < close || next > top - 0.6 * close || round > ROUNDS.found)) return good;
    if (next < bad + close / 5) next = good ? (bad + top) / 2 : bad + close / 2;
  }
  if (good) return good;
  throw failure ?? new TooCostlyError();
}
