/** Reports of the commands that prove numbers: bound, solve and weyl. */
import type {
  AsymptoticForm,
  Behaviour,
  BoundResult,
  Choices,
  Solution,
  SolveResult,
  SturmLiouville,
  WeylResult,
} from "@asy/bounds";
import type { Expression, Problem } from "@asy/transform";
import {
  type Block,
  display,
  type Formula,
  heading,
  type Inline,
  lazily,
  list,
  math,
  matrixBlocks,
  prose,
  tex,
} from "./document.js";
import { isNumber, variableOf } from "./expressions.js";
import { enclosureFormula, numberFormula } from "./numbers.js";
import { componentName, EXP, formulas, INTEGRAL, powerOf, problemBlocks, reductionBlocks, SIM } from "./problem.js";

const AT_MOST = tex("≤", "\\le");
const AT_LEAST = tex("≥", "\\ge");
const LAMBDA = tex("λ", "\\lambda");

export function boundBlocks(result: BoundResult): Block[] {
  const { problem, order, errorOrder } = result;
  const norm = tex("‖E_M‖", "\\|E_M\\|");
  return [
    ...problemBlocks(problem),
    ...reductionBlocks(problem, result.reduction),
    heading(result.method === "paper" ? "Bound, by Algorithm 4.3" : "Sharp bound"),
    prose(
      "With ",
      math`K = ${order}`,
      ", for all ",
      math`${variableOf(problem)} ${AT_LEAST} ${result.from}`,
      ", in the largest-entry norm:",
    ),
    display(math`${norm} ${AT_MOST} ${numberFormula(result.bound)}`),
    display(math`${norm} ${AT_MOST} c_M ${powerOf(problem, errorOrder.neg())}`),
    display(math`c_M = ${numberFormula(result.constant)}`),
    ...(problem.functions.size ? [prose("This holds for every function with the given rule and ranges.")] : []),
  ];
}

function inWords({ size, exponentially, oscillates }: Behaviour): string {
  const speed = exponentially ? "exponentially" : "like a power";
  if (size === "undecided") return oscillates ? "oscillates" : "growth undecided";
  if (size === "level") return oscillates ? "oscillates" : "stays level";
  return oscillates ? `oscillates, and ${size} ${speed}` : `${size} ${speed}`;
}

function formFormula(problem: Problem, { component, factor, integrand, vector }: AsymptoticForm): Formula {
  const times = tex(" * ", " ");
  const closed = vector?.factor ?? factor;
  const front = isNumber(closed, 1) ? tex("") : math`${closed}${times}`;
  const growth = integrand && math`C${times}${front}${EXP}(${INTEGRAL}(${integrand}) d${variableOf(problem)})`;
  if (!vector) return math`${componentName(problem, component)} ${SIM} ${growth ?? closed}`;
  const whole = tex(problem.form.kind === "system" ? "Y" : "Z");
  return math`${whole} = ${growth ? math`${growth}${times}` : front}((${list(formulas([vector.direction])[0])}) + o(1))`;
}

/** What the form leaves open. It can only be said of a form that shows the whole solution. */
function uniqueness({ form }: Problem, { unique, form: { vector, integrand, exact } }: Solution): string {
  const isWhole = (form.kind === "equation" || vector) && (exact || !integrand);
  if (!isWhole)
    return unique
      ? "No solution is smaller."
      : "A smaller solution could be added; the values are those of one such sum.";
  if (!unique) return "Adding a smaller solution leaves this form as it is; the values are those of one such solution.";
  return "No other solution has this form.";
}

function solutionBlocks(problem: Problem, solution: Solution, number: number): Block[] {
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
    heading(`Solution ${number}: ${inWords(solution.behaviour)}`),
    display(formFormula(problem, form)),
    prose(...notes),
    ...values.flatMap(
      ({ x: point, y }) =>
        y?.map((value, j) => display(math`${componentName(problem, j)}(${point}) = ${enclosureFormula(value)}`)) ?? [],
    ),
    ...(solution.note ? [prose(`Some values are left out: ${solution.note}.`)] : []),
  ];
}

const choicesOf = ({ order, from, eta }: Choices): Inline[] => [
  math`K = ${order}`,
  ", ",
  math`X = ${numberFormula(from)}`,
  " and ",
  math`${tex("|η|", "|\\eta|")} ${AT_MOST} ${numberFormula(eta)}`,
];

export function solveBlocks({ problem, reduction, choices, solutions }: SolveResult): Block[] {
  return [
    ...problemBlocks(problem),
    ...reductionBlocks(problem, reduction),
    ...solutions.flatMap((solution, j) => solutionBlocks(problem, solution, j + 1)),
    heading("Proof"),
    prose(
      "Levinson's theorem holds with ",
      ...choicesOf(choices),
      ". Points below X are reached by validated Taylor steps.",
    ),
  ];
}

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

export function weylBlocks({ problem, endpoint, angle, form, values }: WeylResult): Block[] {
  const fourth = problem.form.kind === "equation" && problem.form.coefficients.length > 3;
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
    prose(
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
      ? [prose("The limit-point case is proven, with ", ...choicesOf(choices), ".")]
      : []),
  ];
}
