/** The reduction of a problem to Z′ = ρ (D + R) Z. */
import type { End, Problem, ReducedForm } from "@asy/transform";
import { type Block, display, heading, list, math, matrixBlocks, prose, tex } from "./document.js";
import { powerOf, smallOf } from "./end.js";
import { isNumber, localOf } from "./expressions.js";
import { diagonal, EXP, formulas, INTEGRAL, RHO } from "./notation.js";
import { componentName } from "./problem.js";

const OMEGA = tex("Ω", "\\Omega");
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
