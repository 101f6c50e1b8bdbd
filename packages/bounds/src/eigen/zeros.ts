/** Counts the zeros of a real solution as it is carried along. docs/proofs/two-ends.md, "Eigenvalues by index". */

import { vector } from "@asy/transform/engine/arithmetic";
import { Ball, IndeterminateError, toEstimate } from "@asy/transform/engine/ball";
import type { Observer } from "../path/carrier.js";

/** Over a stretch of s shorter than this many times 1/rate, the vector (y, y′) turns by less than π. */
const SAFE_STRETCH = 3;
const SAMPLE_BITS = 40;

export class ZeroCount {
  count = 0;

  /** @param isAtZero Whether y is exactly 0 where the walk starts. That zero is not counted. */
  constructor(private isAtZero: boolean) {}

  readonly observe: Observer = (y, { from, to, rate }) => {
    const length = to.sub(from, 2 * SAMPLE_BITS);
    // The samples between the ends are rounded, for which the bound on the stretch leaves room.
    const parts = Math.floor((toEstimate(length.absUpper()).re * rate) / SAFE_STRETCH) + 1;
    const inner = vector(parts - 1, (j) =>
      from.add(length.mul(Ball.ratio(BigInt(j + 1), BigInt(parts), SAMPLE_BITS), SAMPLE_BITS), SAMPLE_BITS).midpoint(),
    );
    const signs = [...(this.isAtZero ? [] : [from]), ...inner, to].map((s) => signOf(y(s)));
    this.isAtZero = false;
    this.count += signs.filter((sign, j) => j > 0 && sign !== signs[j - 1]).length;
  };
}

/** Of a number that is known to be real. */
export function signOf(value: Ball): 1 | -1 {
  const real = value.realPart();
  if (!real.isCertainlyNonzero()) throw new IndeterminateError("a solution could not be told from 0");
  return real.isCertainlyPositive() ? 1 : -1;
}
