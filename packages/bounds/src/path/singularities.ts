/** Looks for a singularity on a line before any step is taken, because steps would crawl towards it without end. */

import { type Expression, OutsideMethodError, printExpression } from "@asy/transform";
import { bitBound } from "@asy/transform/engine/arithmetic";
import { attempt, type Ball, greatest, log2, toEstimate } from "@asy/transform/engine/ball";
import { criticalParts } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { admitsPower } from "../ball/models.js";
import { BITS_PER_DIGIT } from "../options/digits.js";
import type { Position } from "../options/values.js";
import type { Equations } from "./equations.js";
import { type Line, placeText } from "./line.js";
import { Segment } from "./segment.js";

/** Closer than 2^−RESOLUTION of its size, a zero counts as on the path. A point that is written with many digits raises that. */
const RESOLUTION = 120;
/** A multiple zero is only found to within about 2^SPREAD cells. */
const SPREAD = 16;
/** A triple zero needs three times the bits of a cell's width. */
const BITS_PER_HALVING = 3;

export interface Singularity {
  /** About where it is. */
  readonly at: Ball;
  readonly cause: Expression;
}

export const resolutionFor = ({ expression }: Position): number =>
  RESOLUTION + (expression ? Math.ceil(BITS_PER_DIGIT * printExpression(expression).length) : 0);

/** The first singularity on the line between the coordinate `start` and a point. */
export function* findSingularity(
  { rows, variable }: Equations,
  line: Line,
  start: Ball,
  end: Position,
): Work<Singularity | undefined> {
  const last = line.coordinate(end.ball);
  const finest = resolutionFor(end);
  const smallest = Math.min(0, ...[line.at(start), end.ball].filter((x) => x.isCertainlyNonzero()).map(log2));
  const [low, high] = [greatest([start.neg(), last.neg()]).neg(), greatest([start, last])];
  const pending = [{ from: low, to: high, parts: criticalParts(rows, variable), depth: 0 }];
  for (let cell = pending.pop(); cell?.parts.length; cell = pending.pop()) {
    const { from, to, depth } = cell;
    const exact = (BITS_PER_HALVING + 1) * finest + depth + Math.max(bitBound(low.re), bitBound(high.re));
    const [middle, radius] = [from.add(to, exact).shifted(-1), to.sub(from, exact).shifted(-1)];
    const centre = line.at(middle, exact);
    const resolution = Math.max(log2(centre), smallest) - log2(radius);
    const bits = 64 + BITS_PER_HALVING * Math.ceil(Math.min(finest, Math.max(0, resolution)));
    const segment = new Segment(variable, { centre, length: radius.mul(line.direction, exact) }, bits);
    const parts = cell.parts.filter(
      ({ base, exponent }) => !attempt(() => admitsPower(segment.of(base).model, exponent)),
    );
    if (parts.length === 0) continue;
    if (resolution > finest) return { at: centre.widened(radius.shifted(SPREAD), exact, true), cause: parts[0].base };
    yield { stage: "checking the path", fraction: toEstimate(from.sub(low, 53)).re / toEstimate(high.sub(low, 53)).re };
    pending.push(
      { from: middle.lower(), to, parts, depth: depth + 1 },
      { from, to: middle.upper(), parts, depth: depth + 1 },
    );
  }
  return undefined;
}

export function singularityError({ variable }: Equations, { at, cause }: Singularity): OutsideMethodError {
  return new OutsideMethodError(
    "singularity",
    `the path from the end to a point meets ${variable} = ${placeText(at, 12)}, where ${printExpression(cause)} vanishes or lies on the cut ` +
      "of a root, or comes too near to that to be told apart. No removable singularity was found there; ask for points before it, or go around it",
  );
}
