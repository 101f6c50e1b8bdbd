/** Looks for a singularity on the path before any step is taken, because steps would crawl towards it without end. */
import { type Expression, OutsideMethodError, printExpression } from "@asy/transform";
import { attempt, type Ball, log2, toEstimate } from "@asy/transform/engine/ball";
import { tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { admitsPower } from "../ball/models.js";
import type { Equations } from "./equations.js";
import { type Ramification, Segment } from "./segment.js";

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

export interface Singularity {
  readonly at: Ball;
  readonly cause: Expression;
  /** Whether it could not be told from the lower end of the path. */
  readonly atEnd: boolean;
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
      return { at: centre, cause: parts[0].base, atEnd: log2(centre.sub(low, exact)) < log2(radius) + 16 };
    yield { stage: "checking the path", fraction: toEstimate(high.sub(to, 53)).re / toEstimate(high.sub(low, 53)).re };
    pending.push(
      { from, to: centre.upper(), parts, depth: depth + 1 },
      { from: centre.lower(), to, parts, depth: depth + 1 },
    );
  }
  return undefined;
}

export function singularityError({ variable }: Equations, { at, cause, atEnd }: Singularity): OutsideMethodError {
  const rounded = Number(toEstimate(at).re.toPrecision(12));
  const position = `${variable} = ${Math.abs(rounded) < 1e-30 ? 0 : rounded}`;
  return new OutsideMethodError(
    "singularity",
    `the coefficients are singular at ${position}, where ${printExpression(cause)} vanishes or meets the cut of a root` +
      `${atEnd ? "" : ", and the solutions come from infinity along the real axis"}; ask for points above it`,
  );
}

/** The substitution x = a + h s^q that makes the roots that vanish at the rational point a analytic. */
export function ramificationAt({ rows, variable }: Equations, a: Expression): Ramification {
  const isZeroThere = (e: Expression) => {
    try {
      const value = tree.rewrite(e, (node) => {
        if (node.kind === "symbol") return a;
        if (node.kind !== "call" || !tree.isZero(node.argument)) return node;
        return node.name === "sin" ? tree.ZERO : node.name === "cos" ? tree.ONE : node;
      });
      return tree.isZero(value);
    } catch {
      return false;
    }
  };
  const index = (e: Expression): Fraction => {
    const inner = tree
      .children(e)
      .map(index)
      .reduce((p, q) => p.lcm(q), new Fraction(1));
    return e.kind === "power" && e.exponent.kind === "number" && isZeroThere(e.base)
      ? inner.mul(e.exponent.value.d)
      : inner;
  };
  const q = index({
    kind: "sum",
    terms: rows.flatMap(({ denominator, numerators }) => [denominator, ...numerators]),
  }).valueOf();
  return { q, vanishes: (e) => tree.mentions(e, variable) && isZeroThere(e) && index(e).equals(1) };
}
