/** Reports of the commands that join two ends: solve with conditions, connect and stokes. */

import type { Basis, Connection, Decomposition, Particular, StokesResult } from "@asy/bounds";
import type { Problem } from "@asy/transform";
import { mapMatrix } from "@asy/transform/engine/arithmetic";
import {
  type Block,
  display,
  type Formula,
  heading,
  indexed,
  list,
  math,
  matrixBlocks,
  prose,
  tex,
} from "./document.js";
import { endBlocks, limitOf, rootBlocks } from "./end.js";
import { localOf } from "./expressions.js";
import { enclosureFormula } from "./numbers.js";
import { problemBlocks, unknownName } from "./problem.js";
import { formFormula, pathBlocks, valueBlocks } from "./solve-blocks.js";

const THETA = tex("θ", "\\theta");
const DELTA = tex("δ", "\\delta");

/** y_k, or for a system Y^(k), since Y_k is a component. */
function memberName(problem: Problem, rank: number, letter = unknownName(problem)): Formula {
  return problem.form.kind === "equation"
    ? indexed(letter, rank)
    : tex(`${letter.text}[${rank}]`, `{${letter.latex}}^{[${rank}]}`);
}

const FIXED_BY = {
  form: "",
  series: "fixed by its full series",
  borel: "the Borel sum",
  median: "the median sum",
  point: "",
};

const labelled = (name: Formula, formula: Formula): Block =>
  display(math`${name}${tex(":  ", "\\colon\\quad ")}${formula}`);

/** A solution that is not canonical is known only by its values, so those are shown. */
function basisBlocks(problem: Problem, { end, solutions, roots }: Basis, letter?: Formula): Block[] {
  return [
    prose("As ", limitOf(problem, end), ":"),
    ...solutions.flatMap(({ rank, form, canonical, fixedBy, values: [{ x, y }] }) => {
      const name = memberName(problem, rank, letter);
      const rule = canonical && FIXED_BY[fixedBy];
      return [
        labelled(name, formFormula(problem, form)),
        ...(rule ? [prose(name, ` is ${rule}.`)] : []),
        ...(canonical ? [] : [prose("Its form does not fix ", name, y ? ". It is the solution with" : ".")]),
        ...(canonical || !y ? [] : valueBlocks(problem, x, y)),
      ];
    }),
    ...(solutions.some(({ form }) => !form.exact) ? [prose("These forms are rounded.")] : []),
    ...rootBlocks(roots),
  ];
}

function decompositionBlocks(problem: Problem, { basis, coefficients, oscillation }: Decomposition): Block[] {
  const terms = basis.solutions.map(({ rank }) => math`${indexed("c", rank)} ${memberName(problem, rank)}`);
  const wave = oscillation && memberName(problem, oscillation.rank);
  return [
    heading("In the basis at the end"),
    display(math`${unknownName(problem)} = ${terms.reduce((a, b) => math`${a} + ${b}`)}`),
    ...basis.solutions.map(({ rank }) =>
      display(math`${indexed("c", rank)} = ${enclosureFormula(coefficients[rank - 1])}`),
    ),
    ...basisBlocks(problem, basis),
    ...(oscillation && wave
      ? [
          prose("Where ", wave, " and the other are conjugate, as for a real equation, that is"),
          display(
            math`${unknownName(problem)} = A |${wave}| ${tex("sin", "\\sin")}(${tex("arg", "\\arg")} ${wave} + ${DELTA})`,
          ),
          display(math`A = ${enclosureFormula(oscillation.amplitude)}`),
          display(math`${DELTA} = ${enclosureFormula(oscillation.phase)}`),
        ]
      : []),
  ];
}

export function particularBlocks({ problem, ends, via, values, decomposition, note }: Particular): Block[] {
  return [
    ...problemBlocks(problem, true),
    ...ends.flatMap((end) =>
      end.point ? [prose("Those at ", math`${end.point}`, " hold as ", limitOf(problem, end), ".")] : [],
    ),
    ...pathBlocks(via),
    ...(values.length ? [heading("The solution")] : []),
    ...values.flatMap(({ x, y }) => valueBlocks(problem, x, y)),
    ...(decomposition ? decompositionBlocks(problem, decomposition) : [heading("In the basis at the end")]),
    ...(note
      ? [prose(decomposition ? `For these coefficients, ${note}.` : `No coefficients are given: ${note}.`)]
      : []),
  ];
}

export function connectBlocks({ problem, via, bases, matrix: entries }: Connection): Block[] {
  const letters = problem.form.kind === "equation" ? ["f", "g"] : ["F", "G"];
  const [first, second] = letters.map(
    (letter) => math`(${list(entries.map((_, k) => memberName(problem, k + 1, tex(letter))))})`,
  );
  return [
    ...problemBlocks(problem),
    ...pathBlocks(via),
    heading("Connection matrix"),
    display(math`${first} = ${second} C`),
    ...matrixBlocks(tex("C"), mapMatrix(entries, enclosureFormula)),
    ...bases.flatMap((basis, j) => [
      heading(j ? "Second end" : "First end", "context"),
      ...basisBlocks(problem, basis, tex(letters[j])),
    ]),
  ];
}

export function stokesBlocks({ problem, end, forms, roots, values }: StokesResult): Block[] {
  const [before, after] = ["before", "after"].map((side) => tex(`Y_${side}`, `Y_{\\mathrm{${side}}}`));
  return [
    ...problemBlocks(problem),
    ...endBlocks(problem, end),
    heading("Formal solutions"),
    ...forms.map((form, k) => labelled(memberName(problem, k + 1), formFormula(problem, form))),
    ...(forms.some(({ exact }) => !exact) ? [prose("These forms are rounded.")] : []),
    ...rootBlocks(roots),
    values.length
      ? prose(
          "In each singular direction ",
          math`${tex("arg", "\\arg")} ${localOf(end)} = ${THETA}`,
          ", the Borel sums on its two sides obey ",
          math`${before} = ${after} S`,
          ".",
        )
      : prose("No direction with an argument between -π and π is singular."),
    ...values.flatMap(({ direction, ranks, matrix: entries }, j) => [
      heading(`Direction ${j + 1}`),
      display(math`${THETA} = ${enclosureFormula(direction)}`),
      display(math`Y = (${list(ranks.map((rank) => memberName(problem, rank)))})`),
      ...matrixBlocks(tex("S"), mapMatrix(entries, enclosureFormula)),
    ]),
  ];
}
