/** The report of weyl. */

import type { SturmLiouville, WeylResult } from "@asy/bounds";
import type { Expression, Problem } from "@asy/transform";
import { dimensionOf } from "@asy/transform/engine/expression";
import { type Block, display, heading, lazily, math, matrixBlocks, prose, tex } from "./document.js";
import { isNumber, variableOf } from "./expressions.js";
import { EXP, INTEGRAL } from "./notation.js";
import { enclosureFormula } from "./numbers.js";
import { problemBlocks } from "./problem.js";
import { choicesInWords } from "./solve-blocks.js";

const LAMBDA = tex("λ", "\\lambda");

function weightBlocks(
  problem: Problem,
  endpoint: Expression,
  { p, weight, integrand }: SturmLiouville,
  fourth: boolean,
): Block[] {
  const x = variableOf(problem);
  const limits = lazily(
    (notation) => (notation === "text" ? math`_(${endpoint})^${x} ` : math`_{${endpoint}}^{${x}}`)[notation],
  );
  const whole = (closed: Expression) => {
    if (!integrand) return closed;
    const front = isNumber(closed, 1) ? tex("") : math`(${closed})${tex(" * ", " ")}`;
    return math`${front}${EXP}(${INTEGRAL}${limits}(${integrand}) d${x})`;
  };
  return [...(fourth ? [] : [display(math`p = ${whole(p)}`)]), display(math`w = ${whole(weight)}`)];
}

export function weylBlocks({ problem, endpoint, angle, form, singular, values }: WeylResult): Block[] {
  const fourth = dimensionOf(problem) > 2;
  const psi = tex("ψ", "\\psi");
  const [cos, sin] = ["cos", "sin"].map((name) => math`${tex(name, `\\${name}`)}(${angle})`);
  const rotated = math`m = (${cos} p ${psi}' - ${sin} ${psi}) / (${cos} ${psi} + ${sin} p ${psi}')`;
  const definition = fourth
    ? math`(-${psi}''', ${psi}'') = M (${psi}, ${psi}')`
    : isNumber(angle, 0)
      ? math`m = p ${psi}' / ${psi}`
      : rotated;
  const [{ choices }] = values;
  return [
    ...problemBlocks(problem),
    heading(fourth ? "Titchmarsh-Weyl matrix" : "Titchmarsh-Weyl function"),
    singular
      ? prose(
          "The solution that is square integrable at infinity is a multiple of ",
          math`y_2 / k + m y_1`,
          ", where ",
          math`y_1, y_2`,
          " are the solutions at ",
          math`${variableOf(problem)} = ${endpoint}`,
          " as solve gives them, and ",
          math`k`,
          " is the leading coefficient of ",
          math`y_2 y_1' - y_2' y_1`,
          " there.",
        )
      : prose(
          definition,
          " at ",
          math`${variableOf(problem)} = ${endpoint}`,
          ", where ",
          psi,
          " is square integrable with the weight ",
          math`w`,
          form ? ":" : " of the Sturm-Liouville form.",
        ),
    ...(form ? weightBlocks(problem, endpoint, form, fourth) : []),
    ...values.flatMap(({ lambda, m, failure }) => {
      const name = math`${tex(fourth ? "M" : "m")}(${lambda})`;
      const rows = m?.map((row) => row.map(enclosureFormula));
      const shown = rows ? (fourth ? matrixBlocks(name, rows) : [display(math`${name} = ${rows[0][0]}`)]) : [];
      return failure ? [...shown, prose("At ", math`${LAMBDA} = ${lambda}`, `: ${failure.message}.`)] : shown;
    }),
    ...(values.length === 1 && choices
      ? [
          prose(
            "The limit-point case is proven",
            ...(choices.cones ? [] : [", with ", ...choicesInWords(choices)]),
            ".",
          ),
        ]
      : []),
  ];
}
