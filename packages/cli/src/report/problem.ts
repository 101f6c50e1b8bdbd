/** The opening of a report: the problem as it was understood, and what is assumed of it. */
import type { Assumed, Expression, Problem } from "@asy/transform";
import { tree } from "@asy/transform/engine/expression";
import {
  type Block,
  display,
  type Formula,
  indexed,
  list,
  math,
  matrixBlocks,
  prose,
  symbol,
  tex,
} from "./document.js";
import { leftSide, variableOf } from "./expressions.js";
import { diagonal, formulas, RHO } from "./notation.js";

/** The name of a whole solution. */
export const unknownName = ({ form }: Problem): Formula =>
  form.kind === "equation" ? symbol(form.unknown) : tex(form.kind === "system" ? "Y" : "Z");

/** The name of a component of a solution: y, y′, … or Y_1, Y_2, …. */
export function componentName(problem: Problem, j: number): Formula {
  if (problem.form.kind !== "equation") return indexed(unknownName(problem).text, j + 1);
  const { text, latex } = unknownName(problem);
  return j < 4 ? tex(text + "'".repeat(j), latex + "'".repeat(j)) : tex(`${text}^(${j})`, `${latex}^{(${j})}`);
}

/** `obeyed` says whether the report is about the solution that obeys the conditions. */
export function problemBlocks(problem: Problem, obeyed = false): Block[] {
  const { form, definitions = new Map<string, Expression>(), conditions = [] } = problem;
  const values = [...problem.parameters]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, value]) => math`${symbol(name)} = ${value}`);
  const defined = [...definitions].map(([name, value]) => math`${symbol(name)} = ${value}`);
  const texts = conditions.map(({ text }) => text).join("; ");
  const given = [
    ...(values.length ? [prose("with ", list(values), ".")] : []),
    ...(defined.length ? [prose("The definitions are written out: ", list(defined), ".")] : []),
    ...(texts
      ? [prose(obeyed ? `The conditions are: ${texts}.` : `These conditions are not used here: ${texts}.`)]
      : []),
  ];
  if (form.kind === "equation")
    return [display(math`${leftSide(problem, form.unknown, form.coefficients)} = 0`), ...given];
  if (form.kind === "system") return [display(math`Y' = A Y`), ...matrixBlocks(tex("A"), formulas(form.A)), ...given];
  return [
    display(math`Z' = ${RHO} (D + R) Z`),
    display(math`${RHO} = ${form.rho}`),
    display(math`D = ${diagonal(form.D)}`),
    ...matrixBlocks(tex("R"), formulas(form.R)),
    ...given,
  ];
}

export function assumptionBlocks({
  problem,
  assumptions,
  real = [],
}: Assumed & { readonly problem: Problem }): Block[] {
  const conditions = assumptions.map(
    ({ expression, is }) => math`${expression} ${is === "positive" ? tex(">") : tex("≠", "\\neq")} 0`,
  );
  const always = assumptions.some(({ expression }) => tree.mentions(expression, problem.variable));
  const names = list(real.map(symbol));
  return [
    ...(real.length
      ? [prose(names, real.length > 1 ? " are taken to be real constants." : " is taken to be a real constant.")]
      : []),
    ...(conditions.length
      ? [prose("This assumes ", list(conditions), ...(always ? [" for all ", math`${variableOf(problem)}`] : []), ".")]
      : []),
  ];
}
