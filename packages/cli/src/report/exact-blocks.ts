/** Reports of the exact commands: recurrences, expand and series. */
import type { ExpansionValues } from "@asy/bounds";
import type { Generator } from "@asy/ncalg";
import type { Recurrences, SeriesResult } from "@asy/transform";
import {
  type Block,
  display,
  type Formula,
  heading,
  indexed,
  lazily,
  list,
  math,
  matrixBlocks,
  prose,
  tex,
} from "./document.js";
import { finalDiagonal, isNumber, powerSum, prefactor, variableOf } from "./expressions.js";
import { enclosureFormula } from "./numbers.js";
import {
  assumptionBlocks,
  componentName,
  formulas,
  powerOf,
  problemBlocks,
  RHO,
  reductionBlocks,
  SIM,
} from "./problem.js";

const SIGMA = tex("σ", "\\sigma");
const nameOf = ({ name, latex }: Generator): Formula => tex(name, latex);

export function recurrencesBlocks({ sigma, given, definitions, error }: Recurrences): Block[] {
  const V = tex("V_{1,m}");
  const orderOf = (term: Generator) =>
    math`${nameOf(term)} = O(${tex(`x^(-${term.order.toFraction()})`, `x^{-${term.order.toFraction()}}`)})`;
  return [
    prose(
      "The orders below K are ",
      math`${SIGMA} = ${sigma.length ? list(sigma.map((s) => math`${s}`)) : tex("none", "\\emptyset")}`,
      `, so M = ${sigma.length + 1}.`,
    ),
    prose("R is the sum of ", list(given.map(orderOf)), "."),
    prose(
      math`G_m`,
      " is the diagonal of ",
      math`S_m`,
      ", ",
      math`${V} = S_m - G_m`,
      ", ",
      math`P_m D - D P_m = ${V}`,
      ", ",
      math`A_m = (I + P_m)${tex("^(-1)", "^{-1}")}`,
      ", and the ",
      tex("W_{j,m}"),
      " are the parts of ",
      math`P_m' / ${RHO}`,
      ".",
    ),
    heading("Recurrences"),
    ...definitions.map(({ name, value }) =>
      display(
        math`${nameOf(name)} = ${lazily((notation) => (notation === "text" ? value.toString() : value.toLatex()))}`,
      ),
    ),
    heading("Error term"),
    error ? display(orderOf(error)) : prose("There is none."),
  ];
}

export function expandBlocks(result: ExpansionValues): Block[] {
  const { problem, steps, sigma, values } = result;
  const M = sigma.length + 1;
  const [Z, D, E] = ["Z", "D", "E"].map((letter) => indexed(letter, M));
  const x = variableOf(problem);
  return [
    ...problemBlocks(problem),
    ...reductionBlocks(problem, result.reduction, true),
    ...assumptionBlocks(result),
    ...steps.flatMap(({ m, power, S, P }) => [
      heading(`Transformation ${m}`),
      ...matrixBlocks(indexed("S", m), formulas(S), powerOf(problem, power)),
      ...matrixBlocks(indexed("P", m), formulas(P), powerOf(problem, power)),
    ]),
    heading("Result"),
    prose(
      math`Z = (I + P_0) ${Z}`,
      " and ",
      math`${Z}' = ${RHO} (${D} + ${E}) ${Z}`,
      ", where ",
      math`I + P_0`,
      " is the product of the ",
      math`I + P_m`,
      " above, in that order, and ",
      math`${E} = O(${powerOf(problem, result.errorOrder.neg())})`,
      ".",
    ),
    ...finalDiagonal(result).map((entry, k) =>
      display(math`${tex(`${D.text}[${k + 1},${k + 1}]`, `[${D.latex}]_{${k + 1},${k + 1}}`)} = ${entry}`),
    ),
    ...values.flatMap(({ x: point, factor }) => [
      prose("At ", math`${x} = ${point}`, ", proven:"),
      ...matrixBlocks(
        tex("(I + P_0)"),
        factor.map((row) => row.map(enclosureFormula)),
      ),
    ]),
  ];
}

export function seriesBlocks(result: SeriesResult): Block[] {
  const { problem, reduction, solutions } = result;
  const x = variableOf(problem);
  return [
    ...problemBlocks(problem),
    ...reductionBlocks(problem, reduction),
    ...assumptionBlocks(result),
    ...solutions.flatMap((solution, k) => {
      const factor = prefactor(x, solution);
      const front = isNumber(factor, 1) ? tex("") : math`${factor}${tex(" * ", " ")}`;
      return [
        heading(`Solution ${k + 1}`),
        ...(solution.components ?? [solution.terms]).map((terms, j) =>
          display(math`${componentName(problem, j)} ${SIM} ${front}(${powerSum(x, terms)} + ${tex("...", "\\cdots")})`),
        ),
      ];
    }),
  ];
}
