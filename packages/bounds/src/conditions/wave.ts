/** The amplitude and the phase of a real solution that oscillates at an end. */

import { attempt, Ball, exp, log, log2, overlap, toEstimate } from "@asy/transform/engine/ball";
import type { Disc } from "../ball/decimal.js";
import { shown } from "../options/digits.js";
import { basisOf, type Found } from "../solve/solution.js";

/** The solution is amplitude · (e^(i phase) y₊ − e^(−i phase) y₋) / 2i, which is amplitude · |y₊| sin(arg y₊ + phase). */
export interface Oscillation {
  /** The rank of y₊, whose argument increases with the end's own variable. */
  readonly rank: number;
  /** The amplitude. */
  readonly amplitude: Disc;
  /** The phase, between −π and π. */
  readonly phase: Disc;
}

/** The formula holds for any two coefficients that are not 0. It is given where their balls allow them to be conjugate. */
export function oscillationOf(
  found: readonly Found[],
  coefficients: readonly Ball[],
  side: number,
  digits: number,
  bits: number,
): Oscillation | undefined {
  if (
    found.length !== 2 ||
    found.some(({ rule, behaviour, form }) => rule !== "form" || !behaviour.oscillates || form.integrand)
  )
    return undefined;
  const [[y0, y1], [slope]] = basisOf(found, 0);
  if (!overlap(y0, y1.conj(), bits) || !overlap(coefficients[0], coefficients[1].conj(), bits)) return undefined;
  return attempt(() => {
    const plus = slope.div(y0, bits).imagPart().isCertainlyPositive() === side > 0 ? 0 : 1;
    const [up, down] = [coefficients[plus], coefficients[1 - plus]];
    const lead = up.timesI().shifted(1);
    const { re, im } = toEstimate(lead, Math.round(log2(lead)));
    const guess = Ball.from(BigInt(Math.round(Math.atan2(im, re) * 2 ** 40)), -40);
    const turned = up
      .div(down, bits)
      .neg()
      .mul(exp(guess.timesI().shifted(1).neg(), bits), bits);
    const phase = guess.sub(log(turned, bits).timesI().shifted(-1), bits);
    return {
      rank: plus + 1,
      amplitude: shown(lead.mul(exp(phase.timesI().neg(), bits), bits), digits),
      phase: shown(phase, digits),
    };
  });
}
