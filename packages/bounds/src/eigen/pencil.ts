/** An eigenvalue problem: an equation with a spectral parameter, on an interval. */
import { type End, type Expression, InputError, type Problem, type Value } from "@asy/transform";
import { vector } from "@asy/transform/engine/arithmetic";
import { type Ball, closeValue, LOW, namedNumber } from "@asy/transform/engine/ball";
import { analyseAsWall, endAt, endText, isWall, readSite } from "@asy/transform/engine/expansion";
import { dimensionOf, elementary, freeNames, partsOf, readName, tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { requireConcrete } from "../coefficients/setting.js";
import {
  type Boundary,
  boundaryOf,
  boundConditions,
  countOf,
  demandsAt,
  type EndDemands,
  isOrdinary,
  sitesOf,
} from "../conditions/boundary.js";
import { endBasisOf } from "../end/end.js";
import { isSameSite, openEnd } from "../end/open.js";
import { isProvenZero } from "../options/constants.js";
import { realPointOf } from "../options/values.js";
import type { Equations } from "../path/equations.js";
import { plainEquations } from "../path/straight.js";

export interface Pencil {
  /** With the spectral parameter left free. */
  readonly problem: Problem;
  readonly name: string;
  /** The left and the right end, each on the side that faces the other. */
  readonly ends: readonly [End, End];
}

/** An operator with no free name is its own eigenvalue problem. With one, that is the spectral parameter. */
function withSpectral(problem: Problem, given: string | undefined): { problem: Problem; name: string } {
  const free = freeNames(problem, (problem.conditions ?? []).flatMap(partsOf));
  const name = given === undefined ? (free.length === 1 ? free[0] : "lambda") : readName(given);
  if (problem.parameters.has(name))
    throw new InputError("parameter", `${name} is the spectral parameter, so it cannot be given a value`);
  if (free.includes(name)) return { problem, name };
  const { form } = problem;
  if (free.length || form.kind !== "equation")
    throw new InputError(
      "missing-lambda",
      `the spectral parameter ${name} does not occur in the problem${free.length ? `, whose free names are ${free.join(", ")}` : ""}`,
    );
  const coefficients = form.coefficients.with(0, tree.difference(form.coefficients[0], tree.symbol(name)));
  return { name, problem: { ...problem, form: { ...form, coefficients } } };
}

export const withLambda = ({ problem, name }: Pick<Pencil, "problem" | "name">, lambda: Expression): Problem => ({
  ...problem,
  parameters: new Map([...problem.parameters, [name, lambda]]),
});

/** The problem for every λ in a ball at once. The exact work treats it as a symbol, and proves its hypotheses on the ball. */
export const forBall = (pencil: Pencil, lambda: Ball): Problem =>
  withLambda(
    pencil,
    namedNumber(pencil.name, () => lambda),
  );

export function readPencil(given: Problem, spectral: string | undefined, on: readonly Value[]): Pencil {
  const { problem, name } = withSpectral(given, spectral);
  requireConcrete(withLambda({ problem, name }, tree.ZERO), (problem.conditions ?? []).flatMap(partsOf));
  if (on?.length !== 2) throw new InputError("option", "give the two ends of the interval, such as 0 and inf");
  const [a, b] = on.map((end) => readSite(problem, end));
  const points = [a, b, ...(problem.conditions ?? []).flatMap(sitesOf)].flatMap(({ point }) => point ?? []);
  if (points.some((point) => tree.mentions(point, name)))
    throw new InputError("option", `an end, or the point of a condition, cannot depend on ${name}`);
  for (const { point } of [a, b]) if (point) realPointOf(point, LOW, "an end of the interval");
  const isOrdered =
    a.point && b.point
      ? closeValue(elementary(tree.difference(b.point, a.point)))
          ?.realPart()
          .isCertainlyPositive()
      : (a.point || a.side === -1) && (b.point || b.side === 1);
  if (!isOrdered)
    throw new InputError("option", "the left end of the interval must come first, and lie below the right one");
  return {
    problem,
    name,
    ends: [
      endAt(problem, { point: a.point, side: a.point ? 1 : -1 }),
      endAt(problem, { point: b.point, side: b.point ? -1 : 1 }),
    ],
  };
}

/** What holds at one end of the interval. */
export interface EndCondition {
  /** The end. */
  readonly end: End;
  /** `"given"`: the problem's own conditions. Otherwise the most recessive half of the solutions is kept, which at an ordinary point is Dirichlet's condition. */
  readonly kind: "given" | "dirichlet" | "recessive";
}

export function endConditions(pencil: Pencil, sample: Problem): EndCondition[] {
  const equations = plainEquations(sample);
  const sites = boundConditions(pencil.problem).flatMap(sitesOf);
  return pencil.ends.map((end) => ({
    end,
    kind: sites.some((site) => isSameSite(site, end))
      ? "given"
      : isOrdinary(equations, end)
        ? "dirichlet"
        : "recessive",
  }));
}

/** A solution that hides another has a convergent series in exp(−cx), if the coefficients have. That is far quicker than its Borel sum. */
function* inPowersOfExponential(problem: Problem, demands: EndDemands): Work<EndDemands> {
  const { end, places, needsCanonical } = demands;
  const analysis =
    needsCanonical && places[0] > 0 && !isWall(demands.basis.chart) ? yield* analyseAsWall(problem, end) : undefined;
  if (!analysis) return demands;
  const own = boundConditions(problem).filter((condition) => isSameSite(sitesOf(condition)[0], end));
  const isSimple = own.length === 1 && own[0].kind === "asymptotic";
  return isSimple
    ? yield* demandsAt(problem, { analysis, basis: endBasisOf(analysis), end: analysis.chart.end }, own)
    : demands;
}

/** All conditions for one λ or one ball of them, those that an end has by default included. */
export function* boundaryFor(pencil: Pencil, problem: Problem): Work<{ equations: Equations; boundary: Boundary }> {
  const equations = plainEquations(problem);
  const size = dimensionOf(problem);
  const own = yield* boundaryOf(problem, equations, pencil.ends);
  const ends: EndDemands[] = [];
  for (const end of own.ends) {
    const { relations, ...quickest } = yield* inPowersOfExponential(problem, end);
    ends.push({ ...quickest, relations: relations.filter(({ isScale }) => !isScale) });
  }
  const relations = [...own.relations];
  if (ends.some(({ end }) => !pencil.ends.some((other) => isSameSite(end, other) && end.side === other.side)))
    throw new InputError("conditions", "a condition at a singular point must be at an end of the interval");
  if (![...relations, ...ends.flatMap((end) => end.relations)].every(({ value }) => isProvenZero(value)))
    throw new InputError("conditions", "the conditions of an eigenvalue problem must be homogeneous, as y(0) = 0 is");
  for (const { end, kind } of endConditions(pencil, problem)) {
    if (kind === "given") continue;
    if (size % 2 || (kind === "dirichlet" && problem.form.kind !== "equation"))
      throw new InputError(
        "conditions",
        `give the conditions as ${endText(end, problem.variable)}: there are none by default for ${size % 2 ? "an odd order" : "a system at an ordinary point"}`,
      );
    const half = vector(size / 2, (k) => k);
    if (kind === "recessive")
      ends.push({
        ...(yield* openEnd(problem, end)),
        shapes: [],
        places: half,
        relations: [],
        needsCanonical: false,
        isDefault: true,
      });
    else
      relations.push(
        ...half.map((component) => ({
          value: tree.ZERO,
          terms: [{ coefficient: tree.ONE, component, point: end.point ?? tree.ZERO }],
        })),
      );
  }
  const count = countOf(size, relations, ends);
  if (count !== size)
    throw new InputError("conditions", `${size} conditions are needed, and those at the two ends amount to ${count}`);
  return { equations, boundary: { relations, ends, count } };
}
