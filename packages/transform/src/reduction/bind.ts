/** Puts the parameters' values into a problem, and sets up the exact ring that its coefficients live in. */
import { Algebra } from "../algebra/algebra.js";
import type { Exact } from "../algebra/monomial.js";
import { setWave } from "../algebra/periodic.js";
import { type Matrix, mapMatrix, matrix } from "../arithmetic/matrix.js";
import { Expander } from "../asymptotic/expander.js";
import type { Rules } from "../asymptotic/expansion.js";
import { findWave } from "../asymptotic/wave.js";
import { InputError, OutsideMethodError } from "../errors.js";
import { elementary } from "../expression/calculus.js";
import { printExpression } from "../expression/print.js";
import { withinLimits } from "../expression/size.js";
import * as X from "../expression/tree.js";
import { Judge, type Symbols } from "../hypotheses/judge.js";
import { expressionsOf, type Form, freeParameters, type Problem } from "../text/problem.js";

/** A problem's equation with values for parameters, in elementary functions. */
export interface Bound {
  readonly form: Form;
  readonly expander: Expander;
  /** Y′ = A Y, where Y is (y, y′, …) for an equation. */
  readonly A: Matrix<X.Expression>;
}

function checkExponents(e: X.Expression, variable: string): X.Expression {
  for (const node of X.nodes(e)) {
    if (node.kind !== "power" || node.exponent.kind === "number" || !X.mentions(node.base, variable)) continue;
    const free = X.nodes(node.exponent).find((part) => part.kind === "symbol");
    if (free && !X.mentions(node.exponent, variable)) {
      throw new InputError(
        "missing-parameter",
        `${free.name} needs a value, because the orders of the terms depend on the exponent of ${printExpression(node)}`,
      );
    }
    throw new OutsideMethodError("coefficient", `the exponent of ${printExpression(node)} is not a rational number`);
  }
  return e;
}

export function bindExpression(problem: Problem, e: X.Expression): X.Expression {
  return elementary(checkExponents(withinLimits(X.substitute(e, problem.parameters)), problem.variable));
}

export function companion(coefficients: readonly X.Expression[]): X.Expression[][] {
  const n = coefficients.length - 1;
  return matrix(n, (j, k) =>
    j === n - 1 ? X.negate(X.quotient(coefficients[k], coefficients[n])) : k === j + 1 ? X.ONE : X.ZERO,
  );
}

export function systemMatrix(form: Form): Matrix<X.Expression> {
  if (form.kind === "system") return form.A;
  if (form.kind === "perturbed")
    return mapMatrix(form.R, (r, j, k) => X.product([form.rho, j === k ? X.sum([form.D[j], r]) : r]));
  if (!X.isZero(form.coefficients[form.coefficients.length - 1])) return companion(form.coefficients);
  throw new InputError("division-by-zero", "with these values, the coefficient of the highest derivative is 0");
}

export function bindForm(problem: Problem): Form {
  const { form } = problem;
  const bound = (e: X.Expression) => bindExpression(problem, e);
  if (form.kind === "equation") return { ...form, coefficients: form.coefficients.map(bound) };
  if (form.kind === "system") return { ...form, A: mapMatrix(form.A, bound) };
  return { ...form, rho: bound(form.rho), D: form.D.map(bound), R: mapMatrix(form.R, bound) };
}

/** Each rule's right side as a function of t, worked out once. */
function rulesOf(problem: Problem, expander: () => Expander): Rules {
  const values = new Map<string, Exact | "pending">();
  const rules = [...problem.functions].flatMap(([name, { rule }]) => {
    if (!rule) return [];
    const value = (): Exact => {
      const known = values.get(name);
      if (known === "pending")
        throw new InputError("json", `the rule of ${name} leads back to itself through another rule`);
      if (known) return known;
      values.set(name, "pending");
      const { algebra } = expander();
      const t = new Map([[problem.variable, algebra.wave?.argument ?? X.ZERO]]);
      const found = expander().value(X.substitute(bindExpression(problem, rule.value), t));
      values.set(name, found);
      algebra.laws.push(found);
      return found;
    };
    return [[name, { order: rule.derivative, value }] as const];
  });
  return new Map(rules);
}

/** A letter that, with a number after it, names nothing in the problem. */
function rootLetter(problem: Problem): string {
  const names = [problem.variable, ...freeParameters(problem), ...problem.parameters.keys()];
  return [..."rczw"].find((letter) => names.every((name) => !name.startsWith(`${letter}_`))) ?? "root";
}

/** An exact ring of its own for some expressions of a problem, whose parameters' values have been put in. */
export function expanderFor(
  problem: Problem,
  expressions: readonly X.Expression[],
  symbols: Symbols = "proven",
): Expander {
  const algebra = new Algebra(problem.variable, (own) => new Judge(own, problem, symbols), rootLetter(problem));
  const rules = rulesOf(problem, () => expander);
  const expander: Expander = new Expander(algebra, rules);
  const wave = findWave(expander, expressions);
  if (wave) setWave(algebra, wave);

  // The rules are read before anything else, so that all that a derivative can bring in is known from the start.
  const functionsIn = (e: X.Expression) => X.nodes(e).flatMap((node) => (node.kind === "function" ? [node.name] : []));
  const used = new Set(expressions.flatMap(functionsIn));
  for (const name of used) {
    rules.get(name)?.value();
    for (const other of functionsIn(problem.functions.get(name)?.rule?.value ?? X.ZERO)) used.add(other);
  }
  return expander;
}

/** For expressions that belong to no problem, and have no periodic factor. */
export const plainExpander = (variable: string, symbols: Symbols = "proven"): Expander =>
  expanderFor({ variable, form: { kind: "system", A: [] }, parameters: new Map(), functions: new Map() }, [], symbols);

export function bind(problem: Problem, symbols: Symbols): Bound {
  const form = bindForm(problem);
  return { form, expander: expanderFor(problem, expressionsOf(form), symbols), A: systemMatrix(form) };
}
