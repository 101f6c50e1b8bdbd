/** Where to shoot next in the search for a level. It proves nothing. */
import { attempt, Ball, chosenPower, integer, LOW, log, log2, toEstimate } from "@asy/transform/engine/ball";
import type { Shot } from "./shoot.js";
import type { Spot, Survey } from "./survey.js";

export interface Sample extends Shot {
  readonly mu: Ball;
  readonly at: Spot;
  /** The mismatch of the two Prüfer angles, in units of π, less the index. */
  readonly excess: number;
}

/** The shots so far, and the nearest on each side of the level. */
export interface History {
  readonly samples: readonly Sample[];
  readonly low: Sample | undefined;
  readonly high: Sample | undefined;
}

export interface Proposal {
  readonly mu: Ball;
  /** About log₂ of its distance from the level, if there is a way to tell. */
  readonly error?: number;
}

/** A tangent below this is near a level. */
const NEAR = 0.6;
const MOST_NODES = 4;

export const float = (a: Ball): number => toEstimate(a).re;
export const fromFloat = (value: number): Ball =>
  value === 0 ? Ball.ZERO : chosenPower(Math.log2(Math.abs(value)), 40).mul(integer(Math.sign(value)), LOW);
const isNear = ({ tangent }: Sample) => Math.abs(float(tangent)) < NEAR;

/** By Neville's scheme for μ as a polynomial in the value, at the value 0. The latest sample comes first. */
function interpolated(nodes: readonly Sample[], value: (sample: Sample) => Ball, bits: number): Proposal | undefined {
  const values = nodes.map(value);
  return attempt(() => {
    let [column, before] = [nodes.map(({ mu }) => mu), nodes[0].mu];
    for (let degree = 1; degree < nodes.length; degree++) {
      before = column[0];
      column = column.slice(1).map((older, j) => {
        const share = values[j].div(values[j].sub(values[j + degree], bits), bits);
        return column[j].add(older.sub(column[j], bits).mul(share, bits), bits).midpoint();
      });
    }
    return { mu: column[0], error: log2(column[0].sub(before, bits)) + log2(values[values.length - 1]) };
  });
}

/** Where the angle, or near a level its tangent, seems to pass through its target. */
export function proposal(
  { samples, low, high }: History,
  survey: Survey,
  ceiling: Ball | undefined,
  bits: number,
): Proposal | undefined {
  const latest = samples.slice(-MOST_NODES).toReversed();
  const [last, before] = latest;
  // Among levels that nearly coincide, the angle jumps by π where its tangent passes through 0 smoothly.
  const isFlanked =
    low !== undefined &&
    high !== undefined &&
    isNear(low) &&
    isNear(high) &&
    low.tangent.isCertainlyNegative() &&
    high.tangent.isCertainlyPositive();
  const rough = latest.findIndex(
    (sample) => sample.at !== last.at || !isNear(sample) || !(isFlanked || Math.abs(sample.excess) < 0.5),
  );
  const smooth = rough < 0 ? latest : latest.slice(0, rough);
  const isJump = before !== undefined && isNear(last) && isNear(before) && Math.abs(last.excess - before.excess) > 0.5;
  const phase = () => survey.phase(float(last.mu)) - last.excess;
  const angleOf = ({ tangent }: Sample) => log(Ball.ONE.add(tangent.timesI(), bits), bits / 2).imagPart();
  const byTangent = (nodes: readonly Sample[]) => interpolated(nodes, ({ tangent }) => tangent, bits);
  const only = (found: Proposal | undefined) => found && { mu: found.mu };
  const ways: (() => Proposal | false | undefined)[] = [
    () => smooth.length > 2 && interpolated(smooth, angleOf, bits),
    () => smooth.length > 1 && only(interpolated(smooth.slice(0, 2), angleOf, bits)),
    () => isFlanked && low.at === high.at && only(byTangent([low, high])),
    () => before && !isJump && only(interpolated([last, before], ({ excess }) => fromFloat(excess), bits)),
    () =>
      !before &&
      phase() > 0 &&
      Math.abs(last.excess) > 1e-4 && { mu: fromFloat(survey.level(phase(), ceiling ? float(ceiling) : Infinity)) },
  ];
  for (const way of ways) {
    const found = way();
    if (found && (!low || low.mu.isCertainlyBelow(found.mu)) && (!high || found.mu.isCertainlyBelow(high.mu)))
      return found;
  }
  return undefined;
}
