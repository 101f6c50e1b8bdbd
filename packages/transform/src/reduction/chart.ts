/**
 * Every end is +∞ of another variable t: x = ±t, x = a ± 1/t, or t = exp(cx) at a wall. This is the one place where
 * that change is made. In each case d/dx = scale · t^weight · θ, with θ = t d/dt.
 */

import { Fraction } from "fraction.js";
import { isReal } from "../algebra/atoms.js";
import { cancel } from "../algebra/division.js";
import { seemsNegative } from "../algebra/factor.js";
import { inverse } from "../algebra/powers.js";
import { toExpression } from "../algebra/to-expression.js";
import { type Matrix, mapMatrix, matrix, vector } from "../arithmetic/matrix.js";
import { differentiate, elementary } from "../expression/calculus.js";
import type { Expression } from "../expression/tree.js";
import * as X from "../expression/tree.js";
import { expressionsOf, type Problem } from "../text/problem.js";
import { bindForm, plainExpander } from "./bind.js";
import { type End, endWith, freshName } from "./end.js";

export interface Chart {
  readonly end: End;
  /** The problem as the user gave it. */
  readonly given: Problem;
  /** The same problem in t. */
  readonly problem: Problem;
  readonly scale: Expression;
  readonly weight: -1 | 0 | 1;
  /** An expression in x, with its parameters' values put in, as one in t. */
  localise(e: Expression): Expression;
}

/** Whether t = exp(scale · x). */
export const isWall = ({ end }: Pick<Chart, "end">): boolean => end.local.kind === "call";

/** The integers of θ (θ + w) (θ + 2w) … to j factors: in powers of θ, or in the t^l (d/dt)^l, which are falling powers of θ. */
function factorials(n: number, weight: number, basis: Derivatives): bigint[][] {
  const rows = [[1n]];
  for (let j = 1; j < n; j++) {
    const last = rows[j - 1];
    const own = (l: number) => BigInt((j - 1) * weight + (basis === "plain" ? l : 0));
    rows.push(vector(j + 1, (l) => (last[l - 1] ?? 0n) + own(l) * (last[l] ?? 0n)));
  }
  return rows;
}

/** Whether derivatives in t are the powers of d/dt, or those of θ. */
export type Derivatives = "plain" | "theta";

/** Row j gives the j-th derivative in x through those in t. */
export function chainRule(
  { scale, weight, problem }: Pick<Chart, "scale" | "weight" | "problem">,
  n: number,
  basis: Derivatives,
): Matrix<Expression> {
  const rows = factorials(n, weight, basis);
  return matrix(n, (j, l) =>
    X.product([
      X.number(rows[j][l] ?? 0n),
      X.power(scale, X.number(j)),
      X.power(X.symbol(problem.variable), X.number(j * weight + (basis === "plain" ? l : 0))),
    ]),
  );
}

/** dx/dt times t^extra. */
export const slopeOf = (
  { scale, weight, problem }: Pick<Chart, "scale" | "weight" | "problem">,
  extra = 0,
): Expression => X.quotient(X.power(X.symbol(problem.variable), X.number(extra - weight - 1)), scale);

/** Σ coefficients[j] · (d/dx)^j, as coefficients of the derivatives in t. */
export function inDerivativesOf(
  chart: Pick<Chart, "scale" | "weight" | "problem">,
  coefficients: readonly Expression[],
  basis: Derivatives,
): Expression[] {
  const rule = chainRule(chart, coefficients.length, basis);
  return coefficients.map((_, l) => X.sum(coefficients.map((a, j) => X.product([a, rule[j][l]]))));
}

function chartWith(given: Problem, end: End, t: string, change: Pick<Chart, "scale" | "weight" | "localise">): Chart {
  const { localise } = change;
  const bare = { ...change, problem: { ...given, variable: t } };
  const slope = slopeOf(bare);
  let form = bindForm(given);
  if (form.kind === "equation")
    form = { ...form, coefficients: inDerivativesOf(bare, form.coefficients.map(localise), "plain") };
  else if (form.kind === "system") form = { ...form, A: mapMatrix(form.A, (a) => X.product([localise(a), slope])) };
  else form = { ...form, rho: X.product([localise(form.rho), slope]), R: mapMatrix(form.R, localise) };
  // A rule is in terms of the function's own argument, whatever that is called.
  const renamed = new Map([[given.variable, X.symbol(t)]]);
  const functions = [...given.functions].map(
    ([name, f]) => [name, { ...f, rule: f.rule && { ...f.rule, value: X.substitute(f.rule.value, renamed) } }] as const,
  );
  return { ...change, end, given, problem: { ...bare.problem, form, functions: new Map(functions) } };
}

export function chartAt(given: Problem, end: End): Chart {
  const { point, side } = end;
  if (!point && side > 0) return { end, given, problem: given, scale: X.ONE, weight: -1, localise: (e) => e };
  const name = point ? freshName(given, ...["t", "s", "z"].filter((other) => other !== end.variable)) : end.variable;
  const u = X.product([X.number(side), X.power(X.symbol(name), X.number(point ? -1 : 1))]);
  const x = new Map([[given.variable, X.sum([elementary(point ?? X.ZERO), u])]]);
  const change = { scale: X.number(point ? -side : side), weight: point ? 1 : -1 } as const;
  return chartWith(given, end, name, { ...change, localise: (e) => X.substitute(e, x) });
}

/** The c of exp(cx + d). */
function rateOf(e: Expression, variable: string): Expression | undefined {
  if (e.kind !== "call" || e.name !== "exp" || !X.mentions(e, variable)) return undefined;
  const rate = differentiate(e.argument, variable);
  return X.mentions(rate, variable) ? undefined : rate;
}

/** The chart t = exp(cx), if x occurs only in whole powers of one such real exponential, which grows towards the end. */
export function wallChart(given: Problem, { point, side }: End): Chart | undefined {
  const { variable } = given;
  const expressions = expressionsOf(bindForm(given));
  const rates = expressions.flatMap((e) => X.nodes(e)).flatMap((node) => rateOf(node, variable) ?? []);
  if (point || rates.length === 0) return undefined;
  const expander = plainExpander(variable, "assumed");
  const { algebra } = expander;
  const [first] = rates.map((rate) => expander.value(rate));
  const ratioOf = (rate: Expression) =>
    algebra.asFraction(cancel(algebra, algebra.mul(expander.value(rate), inverse(algebra, first))));
  if (first.size === 0 || !isReal(algebra, first) || !rates.every(ratioOf)) return undefined;
  const unit = rates
    .reduce((common, rate) => common.gcd(ratioOf(rate) ?? 1), new Fraction(1))
    .mul(seemsNegative(algebra, first) ? -side : side);
  const scale = toExpression(algebra, algebra.scale(first, unit));

  const end = endWith(given, { point, side }, X.call("exp", X.product([scale, X.symbol(variable)])));
  const localise = (e: Expression) =>
    X.rewrite(e, (node) => {
      const rate = rateOf(node, variable);
      const multiple = rate && ratioOf(rate)?.div(unit);
      if (!multiple) return node;
      return X.product([
        X.substitute(node, new Map([[variable, X.ZERO]])),
        X.power(X.symbol(end.variable), X.number(multiple)),
      ]);
    });
  if (expressions.some((e) => X.mentions(localise(e), variable))) return undefined;
  return chartWith(given, end, end.variable, { scale, weight: 0, localise });
}

/** A power of the end's own variable, which is positive. A power of −x is kept whole, so that it still shows that. */
export function localPower(u: Expression, exponent: Expression): Expression {
  if (u.kind === "call") return X.call("exp", X.product([exponent, u.argument]));
  return u.kind === "product" && !X.isOne(exponent) && !X.isZero(exponent)
    ? { kind: "power", base: u, exponent }
    : X.power(u, exponent);
}

/** An expression in t as one in the end's own variable u, or in x itself. */
export function inTermsOf({ end, problem }: Chart, e: Expression, variable: "u" | "x"): Expression {
  const u = variable === "u" ? X.symbol(end.variable) : end.local;
  const isT = (node: Expression) => node.kind === "symbol" && node.name === problem.variable;
  const power = (exponent: Expression) => localPower(u, end.point ? X.negate(exponent) : exponent);
  const convert = (node: Expression): Expression => {
    if (isT(node)) return power(X.ONE);
    if (node.kind === "power" && isT(node.base)) return power(node.exponent);
    return X.rebuilt(node, X.children(node).map(convert));
  };
  return isT(u) ? e : convert(e);
}
