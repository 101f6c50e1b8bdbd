/** The report of solve. */

import type { AsymptoticForm, Choices, Enclosure, Solution, SolveResult } from "@asy/bounds";
import type { Expression, Problem } from "@asy/transform";
import { type Block, display, type Formula, heading, type Inline, math, prose, tex } from "./document.js";
import { elsewhereBlocks, endBlocks, inWords, isPlain, rootBlocks } from "./end.js";
import { isNumber, localOf, variableOf } from "./expressions.js";
import { AT_MOST, EXP, expressionList, INTEGRAL, SIM } from "./notation.js";
import { enclosureFormula, numberFormula } from "./numbers.js";
import { componentName, problemBlocks, unknownName } from "./problem.js";
import { reductionBlocks } from "./reduction-blocks.js";

export function formFormula(problem: Problem, { component, factor, integrand, vector }: AsymptoticForm): Formula {
  const times = tex(" * ", " ");
  const closed = vector?.factor ?? factor;
  const front = isNumber(closed, 1) ? tex("") : math`${closed}${times}`;
  const growth = integrand && math`C${times}${front}${EXP}(${INTEGRAL}(${integrand}) d${variableOf(problem)})`;
  if (!vector) return math`${componentName(problem, component)} ${SIM} ${growth ?? closed}`;
  return math`${unknownName(problem)} = ${growth ? math`${growth}${times}` : front}((${expressionList(vector.direction)}) + o(1))`;
}

const CANONICAL = {
  series:
    "A smaller solution could be added; this is the canonical one, whose series has no term at a smaller one's leading monomial.",
  borel:
    "It hides an exponentially smaller solution; this is the canonical one, which keeps its series off the axis too, where the hidden one is the larger (for algebraic coefficients, the Borel sum).",
  median:
    "It hides an exponentially smaller solution; this is the canonical one, the median of the two that keep its series on either side of the axis (the median sum).",
};

/** What the form leaves open. It can only be said of a form that shows the whole solution. */
function uniqueness(
  { form }: Problem,
  { unique, canonical, fixedBy, form: { vector, integrand, exact } }: Solution,
): string {
  if (canonical && fixedBy !== "form" && fixedBy !== "point") return CANONICAL[fixedBy];
  const isWhole = (form.kind === "equation" || vector) && (exact || !integrand);
  if (!isWhole)
    return unique
      ? "No solution is smaller."
      : "A smaller solution could be added; the values are those of one such sum.";
  if (!unique) return "Adding a smaller solution leaves this form as it is; the values are those of one such solution.";
  return "No other solution has this form.";
}

export const valueBlocks = (problem: Problem, point: Expression, y: readonly Enclosure[]): Block[] =>
  y.map((value, j) => display(math`${componentName(problem, j)}(${point}) = ${enclosureFormula(value)}`));

export const pathBlocks = (via: readonly Expression[]): Block[] =>
  via.length ? [prose("The path goes through ", expressionList(via), ".")] : [];

function solutionBlocks(problem: Problem, solution: Solution): Block[] {
  const { form, values, unitComponent } = solution;
  const notes: Inline[] = [];
  if (!form.exact)
    notes.push(
      form.integrand ? "Only the leading term is shown, rounded. " : "The constants in this form are rounded. ",
    );
  if (unitComponent !== undefined)
    notes.push("C makes ", math`${componentName(problem, unitComponent)}(${values[0].x}) = 1`, ". ");
  notes.push(uniqueness(problem, solution));
  return [
    heading(`Solution ${solution.rank}: ${inWords(solution.behaviour)}`, "solution"),
    display(formFormula(problem, form)),
    prose(...notes),
    ...values.flatMap(({ x: point, y }) => (y ? valueBlocks(problem, point, y) : [])),
    ...(solution.note ? [prose(`Some values are left out: ${solution.note}.`)] : []),
  ];
}

export const choicesInWords = ({ order, from, eta }: Choices): Inline[] => [
  math`K = ${order}`,
  ", ",
  math`X = ${numberFormula(from)}`,
  " and ",
  math`${tex("|η|", "|\\eta|")} ${AT_MOST} ${numberFormula(eta)}`,
];

/** What the values start from. */
function startInWords(choices: Choices): Inline[] {
  const start = math`X = ${numberFormula(choices.from)}`;
  if (choices.summed) return ["The series converge, and are summed with a proven rest, with ", start];
  if (!choices.cones) return ["Levinson's theorem holds with ", ...choicesInWords(choices)];
  const slope = numberFormula(choices.eta);
  return [
    "Levinson's theorem gives the forms. The recessive solutions lie in cones of the slope ",
    slope,
    ", with ",
    start,
  ];
}

export function solveBlocks(result: SolveResult): Block[] {
  const { problem, end, choices, solutions, via } = result;
  return [
    ...problemBlocks(problem),
    ...endBlocks(problem, end),
    ...pathBlocks(via),
    ...rootBlocks(result.roots),
    ...solutions.flatMap((solution) => solutionBlocks(problem, solution)),
    ...(result.note ? [prose(`The larger solutions are left out, since among them ${result.note}.`)] : []),
    ...elsewhereBlocks(problem, end, result.singularPoints),
    ...(result.method === "frobenius" ? [] : reductionBlocks(result)),
    heading("Proof", "proof"),
    prose(
      ...startInWords(choices),
      ...(isPlain(end) ? [] : [", between ", math`${localOf(end)} = X`, " and the end"]),
      `. Other points are reached by steps with proven remainders${choices.opposite ? ", or by the same theorem at the opposite infinity" : ""}.`,
    ),
  ];
}
