/** Reports of the exact commands: recurrences, expand and series. */
import type { ExpansionValues } from "@asy/bounds";
import type { Generator } from "@asy/ncalg";
import type { Recurrences, SeriesResult } from "@asy/transform";
import {
  type Block,
  display,
  entryOf,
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
import { elsewhereBlocks, endBlocks, inWords, powerOf, rootBlocks, smallOf } from "./end.js";
import { finalDiagonal, isNumber, localOf, powerSum, prefactor, variableOf } from "./expressions.js";
import { formulas, RHO, SIM } from "./notation.js";
import { enclosureFormula } from "./numbers.js";
import { assumptionBlocks, componentName, problemBlocks } from "./problem.js";
import { reductionBlocks } from "./reduction-blocks.js";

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
  const { problem, end, steps, sigma, values } = result;
  const M = sigma.length + 1;
  const [Z, D, E] = ["Z", "D", "E"].map((letter) => indexed(letter, M));
  const x = variableOf(problem);
  return [
    ...problemBlocks(problem),
    ...endBlocks(problem, end),
    ...assumptionBlocks(result),
    ...reductionBlocks(result, true),
    ...steps.flatMap(({ m, power, S, P }) => [
      heading(`Transformation ${m}`),
      ...matrixBlocks(indexed("S", m), formulas(S), powerOf(end, power)),
      ...matrixBlocks(indexed("P", m), formulas(P), powerOf(end, power)),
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
      math`${E} = O(${smallOf(end, result.errorOrder)})`,
      ".",
    ),
    ...finalDiagonal(result).map((entry, k) => display(math`${entryOf(D, k, k)} = ${entry}`)),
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
  const { problem, end, solutions } = result;
  const u = localOf(end);
  const isRanked = solutions.every(({ rank }) => rank !== undefined);
  const ordered = isRanked ? solutions.toSorted((a, b) => (a.rank ?? 0) - (b.rank ?? 0)) : solutions;
  return [
    ...problemBlocks(problem),
    ...endBlocks(problem, end),
    ...assumptionBlocks(result),
    ...rootBlocks(result.roots),
    ...(isRanked
      ? []
      : [prose("The order of size of the solutions depends on the parameters, so solve may number them otherwise.")]),
    ...ordered.flatMap((solution, k) => {
      const factor = prefactor(u, solution);
      const front = isNumber(factor, 1) ? tex("") : math`${factor}${tex(" * ", " ")}`;
      return [
        heading(`Solution ${k + 1}: ${inWords(solution.behaviour)}`, "solution"),
        ...(solution.components ?? [solution.terms]).map((terms, j) =>
          display(math`${componentName(problem, j)} ${SIM} ${front}(${powerSum(u, terms)} + ${tex("...", "\\cdots")})`),
        ),
      ];
    }),
    ...elsewhereBlocks(problem, end, result.singularPoints),
    ...(result.method === "frobenius" ? [] : reductionBlocks(result)),
  ];
}
