/** Rows of expressions, each over one denominator, so that rational coefficients give short recurrences. */

import type { Fraction } from "fraction.js";
import type { Matrix } from "../arithmetic/matrix.js";
import { remembered } from "../arithmetic/remembered.js";
import { estimate } from "./estimate.js";
import { printExpression } from "./print.js";
import type { Expression } from "./tree.js";
import * as X from "./tree.js";

/** The entries are the numerators over the denominator. */
export interface ClearedRow {
  readonly denominator: Expression;
  readonly numerators: readonly Expression[];
}

/** A product of whole powers of factors, each filed under its text. */
type Factors = ReadonlyMap<string, { readonly base: Expression; readonly exponent: number }>;

function combine(parts: readonly Factors[], exponentOf: (exponents: number[]) => number): Factors {
  const bases = new Map(parts.flatMap((part) => [...part]));
  return new Map(
    [...bases].map(([key, { base }]) => [
      key,
      { base, exponent: exponentOf(parts.map((part) => part.get(key)?.exponent ?? 0)) },
    ]),
  );
}

const total = (exponents: number[]) => exponents.reduce((a, b) => a + b);
const quotient = (a: Factors, b: Factors) => combine([a, b], ([j, k]) => j - k);

/** The z of exp(z). Exponentials have no zeros, so they are never left in a denominator. */
const rateOf = (e: Expression) => (e.kind === "call" && e.name === "exp" ? e.argument : undefined);
const only = (factors: Factors, exponentials: boolean): Factors =>
  new Map([...factors].filter(([, { base }]) => (rateOf(base) !== undefined) === exponentials));

/** The exponent of a fractional power of the variable, or of a constant multiple of it. */
export function rootExponent(e: Expression, variable: string): Fraction | undefined {
  if (e.kind !== "power" || e.exponent.kind !== "number" || e.exponent.value.d === 1n) return undefined;
  const varying = (e.base.kind === "product" ? e.base.factors : [e.base]).filter((factor) =>
    X.mentions(factor, variable),
  );
  return varying.length === 1 && varying[0].kind === "symbol" ? e.exponent.value : undefined;
}

/** Over one denominator, a continued fraction doubles in length every other level. Past this length a sum stays as it is. */
const LONGEST_SUM = 4000;

export function clearedRows(A: Matrix<Expression>, variable: string): ClearedRow[] {
  // Equal subexpressions become one object, so that a step evaluates each once.
  const shared = new Map<string, Expression>();
  const share = (e: Expression) => remembered(shared, printExpression(e), () => e);
  const single = (base: Expression, exponent = 1): Factors =>
    new Map(X.isOne(base) ? [] : [[printExpression(base), { base: share(base), exponent }]]);
  const expression = (factors: Factors) => {
    const parts = [...factors.values()];
    const powers = parts.flatMap(({ base, exponent }) => (rateOf(base) ? [] : [X.power(base, X.number(exponent))]));
    const rates = parts.flatMap(({ base, exponent }) => X.product([X.number(exponent), rateOf(base) ?? X.ZERO]));
    return share(X.product([...powers, X.call("exp", X.sum(rates))].map(share)));
  };
  const farOut = new Map([[variable, 1000]]);
  const growth = (factors: Factors) =>
    total([
      0,
      ...[...factors.values()].map(({ base, exponent }) => exponent * estimate(rateOf(base) ?? X.ZERO, farOut).re),
    ]);

  function factorsOf(e: Expression): Factors {
    if (e.kind === "number")
      return combine([single(X.number(e.value.s * e.value.n)), single(X.number(e.value.d), -1)], total);
    if (e.kind === "product") return combine(e.factors.map(factorsOf), total);
    if (e.kind === "power" && e.exponent.kind === "number" && e.exponent.value.d === 1n) {
      const times = e.exponent.value.valueOf();
      return combine([factorsOf(e.base)], ([k]) => k * times);
    }
    const exponent = rootExponent(e, variable);
    if (e.kind === "power" && exponent?.lt(0)) {
      const whole = exponent.floor();
      return combine(
        [factorsOf(X.power(e.base, X.number(whole))), single(X.power(e.base, X.number(exponent.sub(whole))))],
        total,
      );
    }
    if (e.kind !== "sum") return single(e);
    const terms = e.terms.map(factorsOf);
    // With the largest exponential drawn out, cosh x leaves 1 + e^(−2x), which varies little over a long step.
    const largest = terms.reduce((a, b) => (growth(b) > growth(a) ? b : a));
    const common = new Map([
      ...only(
        combine(terms, (exponents) => Math.min(...exponents)),
        false,
      ),
      ...only(largest, true),
    ]);
    const cleared = X.sum(terms.map((term) => expression(quotient(term, common))));
    if (printExpression(cleared).length > LONGEST_SUM + 4 * printExpression(e).length) return single(e);
    return combine([common, single(cleared)], total);
  }

  return A.map((row) => {
    const entries = row.map(factorsOf);
    const poles = only(
      combine(entries, (exponents) => Math.min(0, ...exponents)),
      false,
    );
    return {
      denominator: expression(quotient(new Map(), poles)),
      numerators: entries.map((entry) => expression(quotient(entry, poles))),
    };
  });
}

/** A product with the rational powers of equal factors collected. */
export function collected(e: Expression): Expression {
  const powers = new Map<string, { base: Expression; exponent: Expression }>();
  for (const factor of e.kind === "product" ? e.factors : [e]) {
    const isPower = factor.kind === "power" && factor.exponent.kind === "number";
    const { base, exponent } = isPower ? factor : { base: factor, exponent: X.ONE };
    const key = printExpression(base);
    powers.set(key, { base, exponent: X.sum([exponent, powers.get(key)?.exponent ?? X.ZERO]) });
  }
  return X.product([...powers.values()].map(({ base, exponent }) => X.power(base, exponent)));
}

/** A sum times a monomial, term by term. */
export const timesEach = (e: Expression, factor: Expression): Expression =>
  X.sum((e.kind === "sum" ? e.terms : [e]).map((term) => collected(X.product([term, factor]))));
