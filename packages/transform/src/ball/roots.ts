/** Enclosures of the roots of a polynomial that has no cheap exact ones. */

import { horner } from "@asy/transform/engine/arithmetic";
import { Ball, IndeterminateError, integer, log2, times, toEstimate } from "@asy/transform/engine/ball";
import { estimateRoots } from "../expression/estimate.js";
import { chosenPoint } from "./estimate.js";
import { ballRing } from "./ring.js";

export const overlap = (a: Ball, b: Ball, bits: number): boolean => !a.sub(b, bits).isCertainlyNonzero();

/** p(z_j) / Π(z_j − z_k), the steps of the iteration that improves the z_j. */
export const weierstrassSteps = (polynomial: readonly Ball[], points: readonly Ball[], bits: number): Ball[] =>
  points.map((z, j) =>
    horner(ballRing(bits), polynomial, z).div(
      points.reduce((product, w, k) => (k === j ? product : product.mul(z.sub(w, bits), bits)), Ball.ONE),
      bits,
    ),
  );

/**
 * For any distinct z_j, the discs about them of radius n |step_j| cover the roots of a monic p, and if they are disjoint
 * each holds one root. They are given only then.
 */
export function rootDiscs(points: readonly Ball[], steps: readonly Ball[], bits: number): Ball[] | undefined {
  const discs = points.map((z, j) => z.widened(times(steps[j].absUpper(), integer(points.length)), bits));
  return discs.every((a, j) => discs.every((b, k) => k <= j || !overlap(a, b, bits))) ? discs : undefined;
}

/** One disc for each root of a monic polynomial. */
export function isolateRoots(polynomial: readonly Ball[], bits: number): Ball[] {
  const n = polynomial.length - 1;
  const scale = Math.round(Math.max(...polynomial.slice(0, n).map((c, k) => log2(c) / (n - k))));
  let points = estimateRoots(polynomial.map((c, k) => toEstimate(c, scale * (n - k)))).map((z) =>
    chosenPoint(z).shifted(scale),
  );
  for (let round = 0; round < bits; round++) {
    const steps = weierstrassSteps(polynomial, points, bits);
    if (steps.every((step) => log2(step) < Math.max(log2(step.radius()) + 4, scale - bits + 2))) {
      const discs = rootDiscs(points, steps, bits);
      if (discs) return discs;
      break;
    }
    points = points.map((z, j) => z.sub(steps[j], bits).midpoint());
  }
  throw new IndeterminateError("the characteristic roots could not be told apart");
}
