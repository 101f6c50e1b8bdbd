/** Y′ = A Y with each row over one denominator, ready for Taylor steps. */

import type { Expression } from "@asy/transform";
import type { Matrix } from "@asy/transform/engine/arithmetic";
import { type ClearedRow, clearedRows, rootExponent, tree } from "@asy/transform/engine/expression";
import { Fraction } from "fraction.js";
import { SHORT_BITS } from "../ball/taylor.js";

export interface Equations {
  readonly variable: string;
  readonly rows: readonly ClearedRow[];
  /** The q for which the entries are polynomials in x^(1/q), if there is a small one. Otherwise 1. */
  readonly root: number;
  /** The degrees, in x^(1/root), of the denominators and numerators that are not 0. What is no polynomial has an infinite one. */
  readonly degrees: readonly number[];
  /** The same system with no denominators, if theirs are of so high a degree that they would keep each step very short. */
  readonly divided?: Equations;
}

/** Beside other functions, which have long series anyway, a root saves less. */
const LARGEST_ROOT = { alone: 12, beside: 4 };

function degree(e: Expression, variable: string): number {
  if (!tree.mentions(e, variable)) return 0;
  const parts = tree.children(e).map((child) => degree(child, variable));
  if (e.kind === "symbol") return 1;
  if (rootExponent(e, variable)?.gt(0)) return rootExponent(e, variable)?.valueOf() ?? 0;
  if (e.kind === "sum") return Math.max(...parts);
  if (e.kind === "product") return parts.reduce((a, b) => a + b);
  const exponent = e.kind === "power" && e.exponent.kind === "number" ? e.exponent.value : undefined;
  return exponent?.d === 1n && exponent.s > 0n ? parts[0] * exponent.valueOf() : Infinity;
}

function withRows(rows: readonly ClearedRow[], variable: string): Equations {
  const entries = rows.flatMap(({ denominator, numerators }) => [denominator, ...numerators]);
  const degrees = entries.filter((e) => !tree.isZero(e)).map((e) => degree(e, variable));
  const exponents = entries.flatMap((e) => tree.nodes(e)).flatMap((e) => rootExponent(e, variable) ?? []);
  const q = Number(exponents.reduce((unit, exponent) => unit.gcd(exponent), new Fraction(1)).d);
  if (q === 1) return { variable, rows, root: 1, degrees };
  const usable = q <= (degrees.includes(Infinity) ? LARGEST_ROOT.beside : LARGEST_ROOT.alone);
  return { variable, rows, root: usable ? q : 1, degrees: degrees.map((d) => (usable ? q * (d + 1) : d && Infinity)) };
}

/** A step keeps a denominator within half its value, so its length falls with the degree. */
const HIGH_DEGREE = 7;

/** A denominator's degree, with each function counted like x. */
function steepness(e: Expression, variable: string): number {
  if (!tree.mentions(e, variable)) return 0;
  const parts = tree.children(e).map((child) => steepness(child, variable));
  if (e.kind === "sum") return Math.max(...parts);
  if (e.kind === "product") return parts.reduce((a, b) => a + b);
  return e.kind === "power" && e.exponent.kind === "number" ? parts[0] * Math.abs(e.exponent.value.valueOf()) : 1;
}

export function equationsOf(A: Matrix<Expression>, variable: string): Equations {
  const rows = clearedRows(A, variable);
  const equations = withRows(rows, variable);
  if (rows.every(({ denominator }) => steepness(denominator, variable) <= HIGH_DEGREE)) return equations;
  const divided = rows.map(({ denominator, numerators }) => {
    const reciprocal = tree.power(denominator, tree.MINUS_ONE);
    const over = (e: Expression): Expression => (tree.isZero(e) ? e : { kind: "product", factors: [e, reciprocal] });
    return { denominator: tree.ONE, numerators: numerators.map(over) };
  });
  return { ...equations, divided: withRows(divided, variable) };
}

/** The form that steps of this precision are quickest in. Long series cost little only while the numbers are short. */
export const forSteps = (equations: Equations, bits: number): Equations =>
  (bits < SHORT_BITS && equations.divided) || equations;
