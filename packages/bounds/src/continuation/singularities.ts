/** Looks for a singularity on the path before any step is taken, because steps would crawl towards it without end. */
import { type Expression, OutsideMethodError, printExpression } from "@asy/transform";
import { attempt, type Ball, log2, toEstimate } from "@asy/transform/engine/ball";
import { tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import { admitsPower } from "../ball/models.js";
import type { Equations } from "./equations.js";
import { Segment } from "./segment.js";

/** An expression that must not vanish, or not cross the cut, because it is raised to this power. */
interface Critical {
  readonly base: Expression;
  readonly exponent: Fraction;
}

function criticalParts({ rows, variable }: Equations): Critical[] {
  const all = rows
    .flatMap(({ denominator, numerators }) => [tree.power(denominator, tree.MINUS_ONE), ...numerators])
    .flatMap((e) => tree.nodes(e));
  const parts = all.flatMap((e): Critical[] => {
    if (e.kind !== "power" || e.exponent.kind !== "number" || !tree.mentions(e.base, variable)) return [];
    const exponent = e.exponent.value;
    const harmless =
      (exponent.d === 1n && exponent.s > 0n) || (exponent.d === 1n && e.base.kind === "call" && e.base.name === "exp");
    return harmless ? [] : [{ base: e.base, exponent }];
  });
  return [...new Map(parts.map((part) => [`${printExpression(part.base)} ${part.exponent.d === 1n}`, part])).values()];
}

/** Closer than 2^−RESOLUTION of its size, a zero counts as on the path. */
const RESOLUTION = 120;

/** A multiple zero is only found to within about 2^SPREAD cells. */
const SPREAD = 16;

export interface Singularity {
  /** About where it is. */
  readonly at: Ball;
  readonly cause: Expression;
}

/** The first singularity on the way from `high` down to `low`. */
export function* findSingularity(equations: Equations, high: Ball, low: Ball): Work<Singularity | undefined> {
  const smallest = low.isZero() ? 0 : Math.min(0, log2(low));
  const pending = [{ from: low.lower(), to: high.upper(), parts: criticalParts(equations), depth: 0 }];
  for (let cell = pending.pop(); cell; cell = pending.pop()) {
    const { from, to, depth } = cell;
    const exact = 4 * RESOLUTION + depth + Math.max(low.re.toString(2).length, high.re.toString(2).length);
    const [centre, radius] = [from.add(to, exact).shifted(-1), to.sub(from, exact).shifted(-1)];
    const resolution = Math.max(log2(centre), smallest) - log2(radius);
    const segment = new Segment(
      equations.variable,
      centre,
      radius,
      64 + 3 * Math.ceil(Math.min(RESOLUTION, Math.max(0, resolution))),
    );
    const parts = cell.parts.filter(
      ({ base, exponent }) => !attempt(() => admitsPower(segment.of(base).model, exponent)),
    );
    if (parts.length === 0) continue;
    if (resolution > RESOLUTION)
      return { at: centre.widened(radius.shifted(SPREAD), exact, true), cause: parts[0].base };
    yield { stage: "checking the path", fraction: toEstimate(high.sub(to, 53)).re / toEstimate(high.sub(low, 53)).re };
    pending.push(
      { from, to: centre.upper(), parts, depth: depth + 1 },
      { from: centre.lower(), to, parts, depth: depth + 1 },
    );
  }
  return undefined;
}

export function singularityError({ variable }: Equations, { at, cause }: Singularity): OutsideMethodError {
  const rounded = Number(toEstimate(at).re.toPrecision(12));
  const position = `${variable} = ${Math.abs(rounded) < 1e-30 ? 0 : rounded}`;
  return new OutsideMethodError(
    "singularity",
    `the coefficients are singular at ${position}, where ${printExpression(cause)} vanishes or meets the cut of a root, ` +
      "and that is not found to be removable; the solutions come from infinity along the real axis, so ask for points above it",
  );
}
