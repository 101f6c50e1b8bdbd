/** The report of eigen. */
import type { EigenResult, Eigenvalue, EndCondition } from "@asy/bounds";
import { vector } from "@asy/transform/engine/arithmetic";
import { dimensionOf } from "@asy/transform/engine/expression";
import { type Block, display, heading, indexed, math, prose, symbol } from "./document.js";
import { limitOf } from "./end.js";
import { enclosureFormula } from "./numbers.js";
import { componentName, problemBlocks } from "./problem.js";
import { valueBlocks } from "./solve-blocks.js";

function conditionWords({ problem }: EigenResult, { kind }: EndCondition): string {
  if (kind === "given") return "the conditions above";
  const half = dimensionOf(problem) / 2;
  if (kind === "dirichlet")
    return `Dirichlet's condition, ${vector(half, (j) => componentName(problem, j).text).join(" = ")} = 0`;
  return half === 1
    ? "the most recessive solution, which for a real problem is Friedrichs' condition"
    : `the ${half} most recessive solutions`;
}

function eigenvalueBlocks(
  { problem, spectralParameter }: EigenResult,
  { index, guess, lambda, unproven, eigenfunction, failure }: Eigenvalue,
): Block[] {
  const name = index === undefined ? symbol(spectralParameter) : indexed(symbol(spectralParameter), index);
  const first = eigenfunction?.values.find(({ y }) => y);
  return [
    ...(guess ? [prose("Near ", math`${guess}`, lambda ? ", this disc holds exactly one eigenvalue:" : ":")] : []),
    ...(lambda ? [display(math`${name} = ${enclosureFormula(lambda)}`)] : []),
    ...(failure ? [prose(index === undefined ? "" : `Index ${index}: `, `${failure.message}.`)] : []),
    ...(unproven
      ? [
          prose(
            `Unproven approximation: ${unproven.re} ${unproven.im.isNegative() ? "-" : "+"} ${unproven.im.abs()} i.`,
          ),
        ]
      : []),
    ...(eigenfunction && first
      ? [
          prose(
            "Its eigenfunction, with ",
            math`${componentName(problem, eigenfunction.unitComponent)}(${first.x}) = 1`,
            ":",
          ),
        ]
      : []),
    ...(eigenfunction?.values.flatMap(({ x, y }) => (y ? valueBlocks(problem, x, y) : [])) ?? []),
  ];
}

export function eigenBlocks(result: EigenResult): Block[] {
  const { problem, ends, threshold, below, values, potential } = result;
  return [
    ...problemBlocks(problem, true),
    heading("Eigenvalues"),
    ...(potential && values.length
      ? [prose("The index is the number of zeros inside the interval, and is proven too.")]
      : []),
    ...(below
      ? [prose(`There ${values.length === 1 ? "is" : "are"} exactly ${values.length} below `, math`${below}`, ".")]
      : []),
    ...values.flatMap((value) => eigenvalueBlocks(result, value)),
    heading("Ends", "context"),
    ...ends.map((condition) =>
      prose("As ", limitOf(problem, condition.end), `: ${conditionWords(result, condition)}.`),
    ),
    ...(threshold ? [prose("The essential spectrum starts at ", math`${threshold}`, ".")] : []),
  ];
}
