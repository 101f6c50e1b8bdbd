/** Expression trees, and constructors that fold rational numbers and nothing else. */
import { Fraction } from "fraction.js";
import { InputError } from "../errors.js";
import { LIMITS, pastLimit } from "../limits.js";
import { tick } from "../task.js";

export const FUNCTIONS = [
  ...["exp", "log", "sin", "cos", "tan", "cot", "sec", "csc"],
  ...["sinh", "cosh", "tanh", "coth", "sech", "csch"],
] as const;

/** The functions that an expression may call. Roots are powers. */
export type FunctionName = (typeof FUNCTIONS)[number];

/** An immutable mathematical expression. Powers and logarithms take the principal branch. */
export type Expression =
  /** `decimal` asks for a terminating decimal to be printed as one. */
  | { readonly kind: "number"; readonly value: Fraction; readonly decimal?: boolean }
  | { readonly kind: "constant"; readonly name: "i" | "pi" }
  | { readonly kind: "symbol"; readonly name: string }
  | { readonly kind: "sum"; readonly terms: readonly Expression[] }
  | { readonly kind: "product"; readonly factors: readonly Expression[] }
  | { readonly kind: "power"; readonly base: Expression; readonly exponent: Expression }
  | { readonly kind: "call"; readonly name: FunctionName; readonly argument: Expression }
  /** A derivative (the 0th too) of the unknown or of a generic function, at `argument`. */
  | { readonly kind: "function"; readonly name: string; readonly derivative: number; readonly argument: Expression };

export function number(value: Fraction | bigint | number, denominator = 1): Expression {
  return {
    kind: "number",
    value:
      value instanceof Fraction
        ? value
        : denominator === 1
          ? new Fraction(BigInt(value))
          : new Fraction(value, denominator),
  };
}

export const ZERO = number(0);
export const ONE = number(1);
export const MINUS_ONE = number(-1);
export const I: Expression = { kind: "constant", name: "i" };
export const PI: Expression = { kind: "constant", name: "pi" };

export const symbol = (name: string): Expression => ({ kind: "symbol", name });
export const isZero = (e: Expression): boolean => e.kind === "number" && e.value.n === 0n;
export const isOne = (e: Expression): boolean => e.kind === "number" && e.value.equals(1);

export function sum(parts: readonly Expression[]): Expression {
  const terms: Expression[] = [];
  let at = -1;
  for (const term of parts.flatMap((part) => (part.kind === "sum" ? part.terms : [part]))) {
    const earlier = terms[at];
    if (term.kind === "number" && earlier?.kind === "number") {
      terms[at] = { kind: "number", value: earlier.value.add(term.value), decimal: earlier.decimal || term.decimal };
    } else if (terms.push(term) && term.kind === "number") at = terms.length - 1;
  }
  if (at >= 0 && isZero(terms[at])) terms.splice(at, 1);
  return terms.length > 1 ? { kind: "sum", terms } : (terms[0] ?? ZERO);
}

export function product(parts: readonly Expression[]): Expression {
  const factors: Expression[] = [];
  let coefficient: Fraction | undefined;
  let decimal = false;
  for (const part of parts) {
    for (const factor of part.kind === "product" ? part.factors : [part]) {
      if (factor.kind !== "number") factors.push(factor);
      else {
        coefficient = coefficient ? coefficient.mul(factor.value) : factor.value;
        decimal ||= factor.decimal === true;
      }
    }
  }
  if (coefficient?.n === 0n) return ZERO;
  if (coefficient && !coefficient.equals(1)) factors.unshift({ kind: "number", value: coefficient, decimal });
  return factors.length > 1 ? { kind: "product", factors } : (factors[0] ?? ONE);
}

export function power(base: Expression, exponent: Expression): Expression {
  if (base.kind === "call" && base.name === "exp" && isOne(base.argument)) return call("exp", exponent);
  if (exponent.kind !== "number") return { kind: "power", base, exponent };
  const { value } = exponent;
  if (value.n === 0n) return ONE;
  if (value.equals(1) || isOne(base)) return base;
  if (isZero(base)) {
    if (value.s < 0n) throw new InputError("division-by-zero", "division by zero");
    return ZERO;
  }
  if (value.d === 1n && base.kind === "number") {
    const digits = (base.value.n > base.value.d ? base.value.n : base.value.d).toString(2).length * Math.log10(2);
    if (value.n > 1n && !base.value.abs().equals(1) && digits * Number(value.n) > 1.3 * LIMITS.numberDigits) {
      throw pastLimit("the number of digits in a power", LIMITS.numberDigits);
    }
    return number(base.value.pow(value));
  }
  if (value.d === 1n && base.kind === "power" && base.exponent.kind === "number") {
    return power(base.base, number(base.exponent.value.mul(value)));
  }
  if (value.d === 1n && base.kind === "product") return product(base.factors.map((f) => power(f, exponent)));
  return { kind: "power", base, exponent };
}

export function call(name: FunctionName, argument: Expression): Expression {
  return name === "exp" && isZero(argument) ? ONE : { kind: "call", name, argument };
}

export const negate = (e: Expression): Expression => product([MINUS_ONE, e]);
export const difference = (a: Expression, b: Expression): Expression =>
  sum([a, ...(b.kind === "sum" ? b.terms : [b]).map(negate)]);
export const quotient = (a: Expression, b: Expression): Expression => product([a, power(b, MINUS_ONE)]);

export function children(e: Expression): readonly Expression[] {
  if (e.kind === "sum") return e.terms;
  if (e.kind === "product") return e.factors;
  if (e.kind === "power") return [e.base, e.exponent];
  return e.kind === "call" || e.kind === "function" ? [e.argument] : [];
}

/** The same node with other children. */
export function rebuilt(e: Expression, parts: readonly Expression[]): Expression {
  if (e.kind === "sum") return sum(parts);
  if (e.kind === "product") return product(parts);
  if (e.kind === "power") return power(parts[0], parts[1]);
  if (e.kind === "call") return call(e.name, parts[0]);
  return e.kind === "function" ? { ...e, argument: parts[0] } : e;
}

/** Rebuilds a tree from the leaves up. `visit` sees each node after its children were replaced. */
export function rewrite(e: Expression, visit: (node: Expression) => Expression): Expression {
  tick();
  return visit(
    rebuilt(
      e,
      children(e).map((child) => rewrite(child, visit)),
    ),
  );
}

/** Every node, children before their parent. */
export function nodes(e: Expression, found: Expression[] = []): Expression[] {
  for (const child of children(e)) nodes(child, found);
  found.push(e);
  return found;
}

export function mentions(e: Expression, name: string): boolean {
  if ((e.kind === "symbol" || e.kind === "function") && e.name === name) return true;
  return children(e).some((child) => mentions(child, name));
}

export function substitute(e: Expression, values: ReadonlyMap<string, Expression>): Expression {
  return rewrite(e, (node) => (node.kind === "symbol" && values.get(node.name)) || node);
}
