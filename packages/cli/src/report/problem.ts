/** The opening of a report: the problem as it was understood, and its reduction to Z′ = ρ (D + R) Z. */
import type { Assumed, End, Expression, Problem, ReducedForm } from "@asy/transform";
import { tree } from "@asy/transform/engine/expression";
import { type Block, display, type Formula, heading, list, math, matrixBlocks, prose, tex } from "./document.js";
import { powerOf, smallOf } from "./end.js";
import { isNumber, leftSide, localOf, variableOf } from "./expressions.js";

export const RHO = tex("ρ", "\\rho");
const OMEGA = tex("Ω", "\\Omega");
export const INTEGRAL = tex("∫", "\\int ");
export const EXP = tex("exp", "\\exp");
export const SIM = tex("~", "\\sim");
export const AT_MOST = tex("≤", "\\le");
export const AT_LEAST = tex("≥", "\\ge");
const DG = tex("dg", "\\operatorname{dg}");

export const formulas = (rows: readonly (readonly Expression[])[]): Formula[][] =>
  rows.map((row) => row.map((e) => math`${e}`));
export const diagonal = (entries: readonly Expression[]): Formula => math`${DG}(${list(formulas([entries])[0])})`;

/** The name of a component of a solution: y, y′, … or Y_1, Y_2, …. */
export function componentName({ form }: Problem, j: number): Formula {
  if (form.kind !== "equation") {
    const letter = form.kind === "system" ? "Y" : "Z";
    return tex(`${letter}_${j + 1}`, `${letter}_{${j + 1}}`);
  }
  const { text, latex } = math`${{ kind: "symbol", name: form.unknown }}`;
  return j < 4 ? tex(text + "'".repeat(j), latex + "'".repeat(j)) : tex(`${text}^(${j})`, `${latex}^{(${j})}`);
}

/** `obeyed` says whether the report is about the solution that obeys the conditions. */
export function problemBlocks(problem: Problem, obeyed = false): Block[] {
  const { form, definitions = new Map<string, Expression>(), conditions = [] } = problem;
  const values = [...problem.parameters]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, value]) => math`${{ kind: "symbol", name }} = ${value}`);
  const defined = [...definitions].map(([name, value]) => math`${{ kind: "symbol", name }} = ${value}`);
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

const SHOWN_TERMS = 3;

/** With `full`, the terms of R are written out even where each entry needs a line. */
export function reductionBlocks(
  { problem, end, reduction }: { problem: Problem; end: End; reduction: ReducedForm },
  full = false,
): Block[] {
  const { form } = problem;
  const x = localOf(end);
  const blocks = [heading("Reduction", "reduction")];
  const taken = [form.kind === "equation" && form.unknown, problem.variable, end.variable];
  const u = ["u", "v", "w", "s"].find((name) => !taken.includes(name)) ?? "";
  if (end.point && form.kind === "equation")
    blocks.push(
      prose(
        "In this reduction, a prime on ",
        math`Z`,
        " is a derivative in ",
        math`${x}`,
        ", and any other is one in ",
        math`1/${x}`,
        ".",
      ),
    );
  else if (end.variable !== problem.variable)
    blocks.push(prose("In this reduction, a prime is a derivative in ", math`${x}`, "."));
  let unknowns = tex("Y");
  if (form.kind === "equation") {
    const reduced = reduction.removed ? { ...problem, form: { ...form, unknown: u } } : problem;
    unknowns = math`(${list(reduction.scales.map((_, j) => componentName(reduced, j)))})`;
  }
  if (reduction.removed) {
    const change = math`${componentName(problem, 0)} = ${EXP}(${INTEGRAL}(${reduction.removed}) d${x}) ${tex(u)}`;
    blocks.push(prose("The first derivative is removed by ", change, "."));
  }
  const scaling = reduction.scales.every((scale) => isNumber(scale, 1))
    ? tex("")
    : math`${diagonal(reduction.scales)} `;
  if (form.kind === "perturbed")
    blocks.push(prose("With ", RHO, " cut to its leading term, the system is ", math`Z' = ${RHO} (D + R) Z`, " for"));
  else
    blocks.push(
      prose("Put ", math`${unknowns} = ${scaling}${OMEGA} Z`, ". Then ", math`Z' = ${RHO} (D + R) Z`, " with"),
    );
  blocks.push(display(math`${RHO} = ${reduction.rho}`));
  if (!reduction.diagonal) {
    const definition = math`${OMEGA} D ${OMEGA}${tex("^(-1)", "^{-1}")}`;
    return [
      ...blocks,
      ...matrixBlocks(definition, formulas(reduction.leading)),
      prose("Its eigenvalues have no cheap exact form, so they are enclosed as numbers."),
    ];
  }

  const { D, omega, R, restOrder } = reduction.diagonal;
  blocks.push(display(math`D = ${diagonal(D)}`));
  if (form.kind !== "perturbed") blocks.push(...matrixBlocks(OMEGA, formulas(omega)));
  const parts = R.slice(0, SHOWN_TERMS).map((term, j) => matrixBlocks(tex(`R_${j + 1}`), formulas(term.coefficient)));
  const count = full || parts.every((part) => part.length === 1) ? parts.length : 0;
  const rest = R[count] ? powerOf(end, R[count].power) : restOrder && smallOf(end, restOrder);
  const terms = R.slice(0, count).map((term, j) => math`${powerOf(end, term.power)} R_${j + 1}`);
  const all = rest ? [...terms, math`O(${rest})`] : terms;
  return [
    ...blocks,
    display(math`R = ${all.length ? all.reduce((a, b) => math`${a} + ${b}`) : 0}`),
    ...parts.slice(0, count).flat(),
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
  const names = list(real.map((name) => math`${{ kind: "symbol", name }}`));
  return [
    ...(real.length
      ? [prose(names, real.length > 1 ? " are taken to be real constants." : " is taken to be a real constant.")]
      : []),
    ...(conditions.length
      ? [prose("This assumes ", list(conditions), ...(always ? [" for all ", math`${variableOf(problem)}`] : []), ".")]
      : []),
  ];
}
