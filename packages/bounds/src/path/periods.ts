/** Divides a real stretch with thousands of periods into windows. A poor choice costs time, never truth. */
import { attempt, type Ball, evaluate, integer, LOW, toEstimate } from "@asy/transform/engine/ball";
import { cycleOf } from "./cycle.js";
import type { Equations } from "./equations.js";
import { Period } from "./period.js";
import { type Window, windowBits } from "./window.js";

/** Before so many periods, and for fewer, no window pays. */
export const LEAST_PERIODS = 300;
/** Beyond so many, a float no longer tells one period from the next with room to spare. */
const MOST_PERIODS = 2 ** 40;
/** The first of these on which the equations are proven analytic is the `reach` of all windows. */
const REACHES = [0.4, 0.2, 0.1, 0.05];
/** A window covers at most this share of its disc. */
const WINDOW_SHARE = 0.65;

/** Each but the last has a power of two for its count. */
function windowsBetween(from: number, to: number, reach: number): Window[] {
  const [windows, direction, share] = [[] as Window[], Math.sign(to - from), WINDOW_SHARE * reach];
  for (let first = from; first !== to; ) {
    const half = 2 ** Math.floor(Math.log2((share * first) / (1 - direction * share)));
    const count = Math.min(2 * half, Math.abs(to - first));
    windows.push({ first, count, reach });
    first += direction * count;
  }
  return windows;
}

/** The whole periods between two points, on the side of 0 that has more, in the order of the walk. Absent if they are too few. */
export function periodsBetween(
  equations: Equations,
  from: Ball,
  to: Ball,
  bits: number,
): { period: Period; windows: Window[] } | undefined {
  const cycle = from.isReal && to.isReal ? cycleOf(equations) : undefined;
  if (!cycle) return undefined;
  const [a, b] = [from, to].map((x) => toEstimate(x).re);
  const power = cycle.power.valueOf();
  const sign = (Math.abs(a) ** power > Math.abs(b) ** power ? a : b) < 0 ? -1 : 1;
  const frequency = attempt(() => evaluate(cycle.phase, LOW, integer(sign)));
  if (!frequency?.isReal || !frequency.isCertainlyNonzero()) return undefined;
  const [start, end] = [a, b].map(
    (x) => (Math.abs(toEstimate(frequency).re) * Math.max(0, sign * x) ** power) / (2 * Math.PI),
  );
  const low = Math.max(LEAST_PERIODS, Math.ceil(Math.min(start, end)) + 1);
  const high = Math.floor(Math.max(start, end)) - 1;
  if (!(high - low > LEAST_PERIODS && high < MOST_PERIODS)) return undefined;
  const period = attempt(() => new Period(cycle, integer(sign), start < end ? 1 : -1, windowBits(high, bits)));
  const reach = REACHES.find((share) => attempt(() => period?.bound(high, Math.floor(share * high))));
  if (!period || !reach) return undefined;
  return { period, windows: start < end ? windowsBetween(low, high, reach) : windowsBetween(high, low, reach) };
}
