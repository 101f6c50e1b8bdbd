/** What a problem is. */

import { InputError } from "../errors.js";
import { type Expression, nodes } from "../expression/tree.js";
import type { Condition } from "./conditions.js";
import type { GenericFunction } from "./generic.js";
import { parseExpression } from "./parse.js";

/** An exact value: text in the input syntax, or a number, which stands for the decimal that it prints as. */
export type Value = string | number | bigint;

/** A problem as a plain object. A JSON problem file has the same shape. */
export type ProblemObject = (
  | { readonly equation: string }
  | { readonly rho: Value; readonly D: readonly Value[]; readonly R: readonly (readonly Value[])[] }
  | { readonly A: readonly (readonly Value[])[] }
) & {
  readonly variable?: string;
  readonly definitions?: Readonly<Record<string, Value>>;
  readonly conditions?: readonly string[];
  readonly parameters?: Readonly<Record<string, Value>>;
  readonly functions?: Readonly<
    Record<string, { readonly rule?: string; readonly ranges?: Readonly<Record<string, readonly Value[]>> }>
  >;
};

type Rows = readonly (readonly Expression[])[];

/** The differential equation of a problem. */
export type Form =
  /** Σ coefficients[k] · unknown^(k) = 0. */
  | { readonly kind: "equation"; readonly unknown: string; readonly coefficients: readonly Expression[] }
  /** Z′ = ρ (D + R) Z. */
  | { readonly kind: "perturbed"; readonly rho: Expression; readonly D: readonly Expression[]; readonly R: Rows }
  /** Y′ = A Y. */
  | { readonly kind: "system"; readonly A: Rows };

/** A problem that has been read. Make one with `readProblem`. */
export interface Problem {
  /** The name of the independent variable. */
  readonly variable: string;
  /** The equation or system, with its parameters still in it. */
  readonly form: Form;
  /** The values given to parameters. */
  readonly parameters: ReadonlyMap<string, Expression>;
  /** The generic functions, by name. */
  readonly functions: ReadonlyMap<string, GenericFunction>;
  /** What each defined name stands for. They are already written out in `form` and `conditions`. */
  readonly definitions?: ReadonlyMap<string, Expression>;
  /** The conditions on the solution. */
  readonly conditions?: readonly Condition[];
}

/** An equation as text, the text or bytes of a problem file, an object of that shape, or a problem already read. */
export type ProblemSource = string | Uint8Array | ProblemObject | Problem;

/** Options for reading a problem. */
export interface ProblemOptions {
  /** Values of parameters, or definitions such as `{ V: "x^2" }`. They override those in the problem itself. */
  readonly parameters?: Readonly<Record<string, Value>>;
  /** Conditions, such as `"y(0) = 1"`, beside any in the problem itself. */
  readonly where?: readonly string[];
}

/** Reads an expression that holds no variable and no parameter. */
export function readConstant(value: Value): Expression {
  const text = String(value);
  const constant = parseExpression(text, { variable: "" });
  const free = nodes(constant).find((node) => node.kind === "symbol");
  if (!free) return constant;
  const start = Math.max(0, text.indexOf(free.name));
  const hint = free.name === "j" ? "; the imaginary unit is i" : "";
  throw new InputError("syntax", `expected a constant, but ${free.name} has no value${hint}`, {
    text,
    start,
    end: start + free.name.length,
  });
}

export function expressionsOf(form: Form): readonly Expression[] {
  if (form.kind === "equation") return form.coefficients;
  return form.kind === "system" ? form.A.flat() : [form.rho, ...form.D, ...form.R.flat()];
}

/** The names that have no value, in a problem's equation and in any `more` expressions. */
export function freeNames(problem: Problem, more: readonly Expression[]): string[] {
  const rules = [...problem.functions.values()].flatMap(({ rule }) => (rule ? [rule.value] : []));
  const names = [...expressionsOf(problem.form), ...rules, ...more]
    .flatMap((e) => nodes(e))
    .flatMap((e) => (e.kind === "symbol" ? [e.name] : []));
  return [...new Set(names)].filter((name) => name !== problem.variable && !problem.parameters.has(name));
}

/** The order of the equation, or the size of the system. */
export const dimensionOf = ({ form }: Problem): number =>
  form.kind === "equation" ? form.coefficients.length - 1 : form.kind === "system" ? form.A.length : form.D.length;

/** The names in a problem that have no value. */
export function freeParameters(problem: Problem): string[] {
  return freeNames(problem, []);
}
