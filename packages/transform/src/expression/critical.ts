/** The parts of some coefficients at whose zeros they can be singular. */

import { Fraction } from "fraction.js";
import type { ClearedRow } from "./cleared.js";
import { printExpression } from "./print.js";
import type { Expression } from "./tree.js";
import * as X from "./tree.js";

/** An expression that must not vanish, or not cross the cut, because it is raised to this power. */
export interface Critical {
  readonly base: Expression;
  readonly exponent: Fraction;
}

export const isWholePower = (e: Expression): boolean =>
  e.kind === "power" && e.exponent.kind === "number" && e.exponent.value.d === 1n && e.exponent.value.s > 0n;

export function criticalParts(rows: readonly ClearedRow[], variable: string): Critical[] {
  const all = rows
    .flatMap(({ denominator, numerators }) => [X.power(denominator, X.MINUS_ONE), ...numerators])
    .flatMap((e) => X.nodes(e));
  const parts = all.flatMap((e): Critical[] => {
    // A logarithm has the cut of a root.
    if (e.kind === "call" && e.name === "log" && X.mentions(e, variable))
      return [{ base: e.argument, exponent: new Fraction(1, 2) }];
    if (e.kind !== "power" || e.exponent.kind !== "number" || !X.mentions(e.base, variable)) return [];
    const exponent = e.exponent.value;
    const harmless = isWholePower(e) || (exponent.d === 1n && e.base.kind === "call" && e.base.name === "exp");
    return harmless ? [] : [{ base: e.base, exponent }];
  });
  return [...new Map(parts.map((part) => [`${printExpression(part.base)} ${part.exponent.d === 1n}`, part])).values()];
}
