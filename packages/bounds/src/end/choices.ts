/** What a result says of its proof. */

import type { End } from "@asy/transform";
import { greatest, LOW } from "@asy/transform/engine/ball";
import type { Decimal } from "decimal.js";
import type { Fraction } from "fraction.js";
import { decimalAbove, decimalBelow } from "../ball/decimal.js";
import type { Source } from "./spans.js";

/** The K and X that a proof used. */
export interface Choices {
  /** K. */
  readonly order: Fraction;
  /** X, as a value of the end's own variable, rounded towards the end. */
  readonly from: Decimal;
  /** The bound on Levinson's η_k between X and the end, for all k. */
  readonly eta: Decimal;
  /** Set if the values did not start from Levinson's theorem, but from cones around the recessive solutions. `eta` is then their slope. */
  readonly cones?: true;
  /** Set if the values did not start from Levinson's theorem, but from the sums of convergent series. `eta` is then 0. */
  readonly summed?: true;
  /** Set if some points were reached from the opposite infinity, where the theorem was applied too. */
  readonly opposite?: true;
}

const START_DIGITS = 12;

export function choicesOf({ theorem, X, eta, cone, isSummed }: Source, end: End): Choices {
  const from = end.point ? decimalBelow(X.inverse(2 * LOW), START_DIGITS) : decimalAbove(X, START_DIGITS);
  return {
    order: theorem.form.order,
    from,
    eta: decimalAbove(greatest(eta), 2),
    ...(cone ? { cones: true } : {}),
    ...(isSummed && { summed: true }),
  };
}
