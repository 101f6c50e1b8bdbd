/** With periodic factors a solution has no natural size, and is scaled to be 1 at the first point. */
import { attempt, Ball, log2 } from "@asy/transform/engine/ball";

export interface Normalised {
  /** At each point, unless they could not be enclosed at all. */
  readonly values: Ball[][] | undefined;
  /** The component that is 1. */
  readonly unit?: number;
}

/** Components whose sizes differ by less than 2^TIE count as equally large. */
const TIE = 1e-3;

export function atFirstPoint(values: Ball[][] | undefined, bits: number): Normalised {
  if (!values) return { values };
  const sizes = values[0].map((entry) => log2(entry.absLower()));
  const unit = values[0][0].isCertainlyNonzero() ? 0 : sizes.findIndex((size) => size >= Math.max(...sizes) - TIE);
  const scale = attempt(() => values[0][unit].inverse(bits));
  if (!scale) return { values: undefined };
  return {
    unit,
    values: values.map((y, at) => y.map((entry, j) => (at === 0 && j === unit ? Ball.ONE : entry.mul(scale, bits)))),
  };
}
