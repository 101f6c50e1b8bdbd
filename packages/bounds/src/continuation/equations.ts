/** Y′ = A Y with each row over one denominator, so that rational coefficients give short Taylor recurrences. */
import { type Expression, printExpression } from "@asy/transform";
import { type Matrix, remembered } from "@asy/transform/engine/arithmetic";
import { estimate, tree } from "@asy/transform/engine/expression";
import { Fraction } from "fraction.js";

/** denominator · Y_j′ = Σ numerators_k Y_k. */
export interface Equation {
  readonly denominator: Expression;
  readonly numerators: readonly Expression[];
}

export interface Equations {
  readonly variable: string;
  readonly rows: readonly Equation[];
  /** The q for which the entries are polynomials in x^(1/q), if there is a small one. Otherwise 1. */
  readonly root: number;
  /** The degrees, in x^(1/root), of the denominators and numerators that are not 0. What is no polynomial has an infinite one. */
  readonly degrees: readonly number[];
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

const LARGEST_ROOT = 12;

/** The exponent of a fractional power of the variable itself. */
export function rootExponent(e: Expression): Fraction | undefined {
  const isRoot =
    e.kind === "power" && e.base.kind === "symbol" && e.exponent.kind === "number" && e.exponent.value.d > 1n;
  return isRoot && e.exponent.kind === "number" ? e.exponent.value : undefined;
}

function degree(e: Expression, variable: string): number {
  if (!tree.mentions(e, variable)) return 0;
  const parts = tree.children(e).map((child) => degree(child, variable));
  if (e.kind === "symbol") return 1;
  if (rootExponent(e)?.gt(0)) return rootExponent(e)?.valueOf() ?? 0;
  if (e.kind === "sum") return Math.max(...parts);
  if (e.kind === "product") return total(parts);
  const exponent = e.kind === "power" && e.exponent.kind === "number" ? e.exponent.value : undefined;
  return exponent?.d === 1n && exponent.s > 0n ? parts[0] * exponent.valueOf() : Infinity;
}

/** Over one denominator, a continued fraction doubles in length every other level. Past this length a sum stays as it is. */
const LONGEST_SUM = 4000;

export function equationsOf(A: Matrix<Expression>, variable: string): Equations {
  // Equal subexpressions become one object, so that a step evaluates each once.
  const shared = new Map<string, Expression>();
  const share = (e: Expression) => remembered(shared, printExpression(e), () => e);
  const single = (base: Expression, exponent = 1): Factors =>
    new Map(tree.isOne(base) ? [] : [[printExpression(base), { base: share(base), exponent }]]);
  const expression = (factors: Factors) => {
    const parts = [...factors.values()];
    const powers = parts.flatMap(({ base, exponent }) =>
      rateOf(base) ? [] : [tree.power(base, tree.number(exponent))],
    );
    const rates = parts.flatMap(({ base, exponent }) =>
      tree.product([tree.number(exponent), rateOf(base) ?? tree.ZERO]),
    );
    return share(tree.product([...powers, tree.call("exp", tree.sum(rates))].map(share)));
  };
  const farOut = new Map([[variable, 1000]]);
  const growth = (factors: Factors) =>
    total([
      0,
      ...[...factors.values()].map(({ base, exponent }) => exponent * estimate(rateOf(base) ?? tree.ZERO, farOut).re),
    ]);

  function factorsOf(e: Expression): Factors {
    if (e.kind === "number")
      return combine([single(tree.number(e.value.s * e.value.n)), single(tree.number(e.value.d), -1)], total);
    if (e.kind === "product") return combine(e.factors.map(factorsOf), total);
    if (e.kind === "power" && e.exponent.kind === "number" && e.exponent.value.d === 1n) {
      const times = e.exponent.value.valueOf();
      return combine([factorsOf(e.base)], ([k]) => k * times);
    }
    const exponent = rootExponent(e);
    if (e.kind === "power" && exponent?.lt(0)) {
      const whole = exponent.floor();
      return combine(
        [single(e.base, whole.valueOf()), single(tree.power(e.base, tree.number(exponent.sub(whole))))],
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
    const cleared = tree.sum(terms.map((term) => expression(quotient(term, common))));
    if (printExpression(cleared).length > LONGEST_SUM + 4 * printExpression(e).length) return single(e);
    return combine([common, single(cleared)], total);
  }

  const rows = A.map((row) => {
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
  const entries = rows.flatMap(({ denominator, numerators }) => [denominator, ...numerators]);
  const degrees = entries.filter((e) => !tree.isZero(e)).map((e) => degree(e, variable));
  const exponents = entries.flatMap((e) => tree.nodes(e)).flatMap((e) => rootExponent(e) ?? []);
  const q = Number(exponents.reduce((unit, exponent) => unit.gcd(exponent), new Fraction(1)).d);
  if (q === 1) return { variable, rows, root: 1, degrees };
  const usable = q <= LARGEST_ROOT && !degrees.includes(Infinity);
  return { variable, rows, root: usable ? q : 1, degrees: degrees.map((d) => (usable ? q * (d + 1) : d && Infinity)) };
}
