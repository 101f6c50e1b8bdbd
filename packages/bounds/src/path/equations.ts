/** Y′ = A Y with each row over one denominator, ready for Taylor steps. */

import type { Expression } from "@asy/transform";
import type { Matrix } from "@asy/transform/engine/arithmetic";
import { type ClearedRow, clearedRows, rootExponent, tree } from "@asy/transform/engine/expression";
import { Fraction } from "fraction.js";

export interface Equations {
  readonly variable: string;
  readonly rows: readonly ClearedRow[];
  /** The q for which the entries are polynomials in x^(1/q), if there is a small one. Otherwise 1. */
  readonly root: number;
  /** The degrees, in x^(1/root), of the denominators and numerators that are not 0. What is no polynomial has an infinite one. */
  readonly degrees: readonly number[];
}

const LARGEST_ROOT = 12;

function degree(e: Expression, variable: string): number {
  if (!tree.mentions(e, variable)) return 0;
  const parts = tree.children(e).map((child) => degree(child, variable));
  if (e.kind === "symbol") return 1;
  if (rootExponent(e)?.gt(0)) return rootExponent(e)?.valueOf() ?? 0;
  if (e.kind === "sum") return Math.max(...parts);
  if (e.kind === "product") return parts.reduce((a, b) => a + b);
  const exponent = e.kind === "power" && e.exponent.kind === "number" ? e.exponent.value : undefined;
  return exponent?.d === 1n && exponent.s > 0n ? parts[0] * exponent.valueOf() : Infinity;
}

export function equationsOf(A: Matrix<Expression>, variable: string): Equations {
  const rows = clearedRows(A, variable);
  const entries = rows.flatMap(({ denominator, numerators }) => [denominator, ...numerators]);
  const degrees = entries.filter((e) => !tree.isZero(e)).map((e) => degree(e, variable));
  const exponents = entries.flatMap((e) => tree.nodes(e)).flatMap((e) => rootExponent(e) ?? []);
  const q = Number(exponents.reduce((unit, exponent) => unit.gcd(exponent), new Fraction(1)).d);
  if (q === 1) return { variable, rows, root: 1, degrees };
  const usable = q <= LARGEST_ROOT && !degrees.includes(Infinity);
  return { variable, rows, root: usable ? q : 1, degrees: degrees.map((d) => (usable ? q * (d + 1) : d && Infinity)) };
}
