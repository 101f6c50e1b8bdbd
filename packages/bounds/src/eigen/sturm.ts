/** A real second-order problem as y″ + P y′ + (μ W − Q) y = 0 with W ≥ 0, where μ is λ or −λ. docs/proofs/two-ends.md, "Eigenvalues by index". */

import { type Condition, type Expression, InputError, type Problem } from "@asy/transform";
import { LOW } from "@asy/transform/engine/ball";
import { analyse, type Chart } from "@asy/transform/engine/expansion";
import { differentiate, elementary, partsOf, tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { boundConditions, demandsAt, isOrdinary, type Relation, relationsOf, sitesOf } from "../conditions/boundary.js";
import { isRealAround } from "../end/borel.js";
import { isSameSite, meetingPoint, openEnd } from "../end/open.js";
import { isProvenNonzero, isProvenZero, SOME_LAMBDA } from "../options/constants.js";
import { pointOf } from "../options/values.js";
import { plainEquations } from "../path/straight.js";
import { type Pencil, withLambda } from "./pencil.js";
import { GUESS, refuse } from "./refusals.js";
import { lowerOf, thresholdAt } from "./threshold.js";
import { signOfWeight } from "./weight.js";

export interface Sturm {
  readonly pencil: Pencil;
  /** μ over λ. */
  readonly sign: 1 | -1;
  readonly W: Expression;
  readonly Q: Expression;
  /** Q + P²/4 + P′/2, which is what is left when the first derivative is removed. */
  readonly G: Expression;
  /** At an ordinary end, y and y′ there. The solution is positive just inside. */
  readonly starts: readonly (readonly [Expression, Expression] | undefined)[];
  /** The least μ above which solutions oscillate at an end: the start of the essential spectrum. */
  readonly threshold: Expression | undefined;
}

/** For α y + β y′ = 0 at an end. */
function startOf({ terms }: Relation, side: number): [Expression, Expression] {
  const [alpha, beta] = [0, 1].map((order) =>
    tree.sum(terms.flatMap(({ coefficient, component }) => (component === order ? [coefficient] : []))),
  );
  if (isProvenZero(beta) && isProvenNonzero(alpha)) return [tree.ZERO, tree.number(side)];
  if (!isProvenNonzero(beta)) throw new InputError("conditions", "a condition says nothing: its coefficients are 0");
  const slope = elementary(tree.negate(tree.quotient(alpha, beta)));
  if (!pointOf(slope, LOW).ball.isReal) throw refuse("not-real", `a condition is not real; ${GUESS}`);
  return [tree.ONE, slope];
}

export function* sturmForm(pencil: Pencil): Work<Sturm> {
  const { problem, name, ends } = pencil;
  const { form, variable, parameters } = problem;
  if (form.kind !== "equation" || form.coefficients.length !== 3)
    throw refuse("not-spectral", `only an equation of second order has eigenvalues by index; ${GUESS}`);
  const [a0, a1, a2] = form.coefficients.map((e) => elementary(tree.substitute(e, parameters)));
  const slope = differentiate(a0, name);
  const inConditions = (problem.conditions ?? []).flatMap((condition) =>
    condition.kind === "values" ? partsOf(condition) : [],
  );
  if ([slope, a1, a2, ...inConditions].some((e) => tree.mentions(e, name)))
    throw refuse(
      "not-spectral",
      `for an index, ${name} must occur linearly, only with ${form.unknown} itself, and not in a condition; ${GUESS}`,
    );
  const [P, weight] = [a1, slope].map((e) => tree.quotient(e, a2));
  const Q = tree.negate(tree.quotient(tree.substitute(a0, new Map([[name, tree.ZERO]])), a2));
  const G = tree.sum([
    Q,
    tree.product([P, P, tree.number(1, 4)]),
    tree.product([differentiate(P, variable), tree.number(1, 2)]),
  ]);
  const inside = pointOf(
    tree.sum([
      meetingPoint(...ends),
      tree.product([
        tree.number(1, 1021),
        ends[0].point && ends[1].point ? tree.difference(ends[1].point, ends[0].point) : tree.ONE,
      ]),
    ]),
    4 * LOW,
  )
    .ball.realPart()
    .midpoint()
    .rounded(2 * LOW)
    .midpoint();
  if (!isRealAround([[P, Q, weight]], inside))
    throw refuse("not-real", `the coefficients are not real on the interval; ${GUESS}`);

  const sample = withLambda(pencil, SOME_LAMBDA);
  const equations = plainEquations(sample);
  const charts: (Chart | undefined)[] = [];
  for (const end of ends)
    charts.push(isOrdinary(equations, end) ? undefined : (yield* analyse(sample, end, "any")).chart);
  const sign = yield* signOfWeight({ ...pencil, problem: sample }, weight, charts, inside);
  const W = tree.product([tree.number(sign), weight]);
  const thresholds = charts.flatMap((chart) => (chart && thresholdAt(chart, W, G)) ?? []);
  const conditions = boundConditions(problem);
  const starts = ends.map((end, j) => {
    if (charts[j]) return undefined;
    const own = conditions.flatMap((condition) =>
      condition.kind === "values" && condition.terms.every((term) => isSameSite(term, end))
        ? relationsOf(condition, 2)
        : [],
    );
    if (own.length > 1 || own.some(({ value }) => !isProvenZero(value)))
      throw new InputError("conditions", "each end takes one homogeneous condition, such as y'(0) = 0");
    return own.length ? startOf(own[0], end.side) : ([tree.ZERO, tree.number(end.side)] as const);
  });
  const isSeparated = (condition: Condition) =>
    ends.some(
      (end, j) =>
        (charts[j] || condition.kind === "values") && sitesOf(condition).every((site) => isSameSite(site, end)),
    );
  if (!conditions.every(isSeparated))
    throw refuse(
      "not-separated",
      `for an index, each condition must be on the values at one end of the interval; ${GUESS}`,
    );
  return { pencil, sign, W, Q, G, starts, threshold: lowerOf(thresholds) };
}

/** A condition at a singular end must ask for just the solution that was used there. */
export function* checkRecessive({ pencil, starts }: Sturm, problem: Problem): Work<void> {
  for (const [j, end] of pencil.ends.entries()) {
    const own = boundConditions(problem).filter((condition) => isSameSite(sitesOf(condition)[0], end));
    if (starts[j] || own.length === 0) continue;
    const { places, relations } = yield* demandsAt(problem, yield* openEnd(problem, end), own);
    if (places.length !== 1 || places[0] !== 0 || relations.some(({ isScale }) => !isScale))
      throw refuse(
        "not-recessive",
        `for an index, a singular end keeps its most recessive solution, and ${own.map(({ text }) => text).join(", ")} does not single that out; leave it out, or ${GUESS}`,
      );
  }
}
