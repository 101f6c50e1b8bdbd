/** A real second-order problem as y″ + P y′ + (μ W − Q) y = 0 with W ≥ 0, where μ is λ or −λ. docs/proofs/two-ends.md, "Eigenvalues by index". */

import {
  type Condition,
  type Expression,
  InputError,
  OutsideMethodError,
  type Problem,
  UnprovenError,
} from "@asy/transform";
import { toExpression, varies } from "@asy/transform/engine/algebra";
import { Ball, closeValue, evaluate, LOW } from "@asy/transform/engine/ball";
import {
  analyse,
  type Chart,
  chartAt,
  endText,
  expanderFor,
  identityProver,
  isWall,
  slopeOf,
} from "@asy/transform/engine/expansion";
import { collected, differentiate, elementary, partsOf, tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { provisoCheck, startAt, TooNearError } from "../bound/remainders.js";
import { coefficientsOf } from "../coefficients/setting.js";
import { boundConditions, demandsAt, isOrdinary, type Relation, relationsOf, sitesOf } from "../conditions/boundary.js";
import { isRealAround } from "../end/borel.js";
import { isSameSite, meetingPoint, openEnd } from "../end/open.js";
import { Axis } from "../options/axis.js";
import { isProvenNonzero, isProvenZero, SOME_LAMBDA } from "../options/constants.js";
import { type Position, pointOf } from "../options/values.js";
import { equationsOf } from "../path/equations.js";
import { Line } from "../path/line.js";
import { singularDiscs } from "../path/singular-disc.js";
import { resolutionFor } from "../path/singularities.js";
import { plainEquations } from "../path/straight.js";
import { type Pencil, withLambda } from "./pencil.js";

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

const GUESS = "give a guess for an eigenvalue in place of its index";
const refuse = (code: string, reason: string) => new OutsideMethodError(code, reason);

const PATH_BITS = 64;
/** The weight's expansion is tried from t = 2^k on, for these k. */
const STARTS = [0, 2, 4, 6, 8, 12, 16, 24, 32, 64, 128, 256, 512, 1000];

/** A point from which on to the end an expression is its leading term times 1 + v, with |v| < 1. */
function zeroFreeFrom(chart: Chart, e: Expression): Position {
  const local = chart.localise(e);
  const expander = expanderFor(chart.problem, [local]);
  const unit = tree.product([local, { kind: "power", base: local, exponent: tree.MINUS_ONE }]);
  const prove = provisoCheck(
    coefficientsOf({ algebra: expander.algebra, problem: chart.problem }, 256),
    expander.to(unit, new Fraction(4)).provisos,
  );
  for (const k of STARTS) {
    try {
      prove(startAt(Ball.from(1n, k)));
      return new Axis(chart, 0).near(Ball.from(3n, k - 1), 4 * LOW);
    } catch (error) {
      if (!(error instanceof TooNearError)) throw error;
    }
  }
  throw new UnprovenError("weight", "the weight is not proven to keep its sign near an end");
}

/** The sign of W, which is proven to be the same on the whole interval, but for zeros of even order. */
function* signOfWeight(
  { problem, ends }: Pencil,
  W: Expression,
  charts: readonly (Chart | undefined)[],
  inside: Ball,
): Work<1 | -1> {
  const whole = collected(W);
  const isSquare = (e: Expression) =>
    e.kind === "power" && e.exponent.kind === "number" && e.exponent.value.gt(0) && e.exponent.value.divisible(2);
  const odd = tree.product((whole.kind === "product" ? whole.factors : [whole]).filter((factor) => !isSquare(factor)));
  if (tree.mentions(odd, problem.variable)) {
    const equations = equationsOf(
      [
        [odd, tree.ZERO],
        [tree.ZERO, tree.quotient(tree.ONE, odd)],
      ],
      problem.variable,
    );
    for (const [j, end] of ends.entries()) {
      const chart = charts[j] ?? chartAt(problem, end);
      const last =
        end.point && isOrdinary(equations, end) ? pointOf(end.point, 8 * PATH_BITS) : zeroFreeFrom(chart, odd);
      try {
        yield* singularDiscs(equations, new Line(inside, last.ball, 4 * resolutionFor(last)), [last], PATH_BITS);
      } catch (error) {
        if (!(error instanceof OutsideMethodError)) throw error;
        throw refuse(
          "weight",
          `the weight changes its sign, or has a zero or a pole, inside the interval, so zeros do not count the eigenvalues; ${GUESS}`,
        );
      }
    }
  }
  const value = evaluate(W, 4 * LOW, inside);
  if (!value.isCertainlyNonzero()) throw new UnprovenError("weight", "the sign of the weight could not be found");
  return value.isCertainlyPositive() ? 1 : -1;
}

/** By Kneser's test, the solutions oscillate at an end if μ V − J stays above a positive constant, and not if it stays below a negative one. */
function thresholdAt(chart: Chart, W: Expression, G: Expression): Expression | undefined {
  const scale = tree.power(slopeOf(chart, 1), tree.number(2));
  const V = tree.product([scale, chart.localise(W)]);
  const J = tree.sum([tree.product([scale, chart.localise(G)]), tree.number(isWall(chart) ? 0 : 1, 4)]);
  const expander = expanderFor(chart.problem, [V, J]);
  const { algebra } = expander;
  const [v, j] = [V, J].map((e) => expander.leading(e).term);
  const where = `as ${endText(chart.end, chart.given.variable)}`;
  if (j?.order.lte(0) && (!v || j.order.lt(v.order))) {
    if (!algebra.hypotheses.holds(algebra.neg(j.coefficient), "off-cut")) return undefined;
    const isCircle = !v || v.order.mul(2).gt(j.order);
    throw refuse(
      "oscillatory",
      `${where} the solutions oscillate for every λ, so there is no least eigenvalue to count from: ${isCircle ? "this is an oscillatory limit-circle end" : "the spectrum there has no bound"}`,
    );
  }
  if (!v || v.order.gt(0)) return undefined;
  if (!j || j.order.gt(v.order)) return tree.ZERO;
  if (varies(j.coefficient) || varies(v.coefficient))
    throw refuse("periodic", `${where} the equation is periodic to leading order, so its spectrum has bands`);
  return identityProver().normalForm(
    tree.quotient(toExpression(algebra, j.coefficient), toExpression(algebra, v.coefficient)),
  );
}

function lowerOf([first, second]: readonly Expression[]): Expression | undefined {
  if (!first || !second || isProvenZero(tree.difference(second, first))) return first;
  const gap = closeValue(elementary(tree.difference(second, first)))?.realPart();
  if (gap?.isCertainlyNonzero()) return gap.isCertainlyNegative() ? second : first;
  throw new UnprovenError(
    "undecided-constant",
    "the essential spectra of the two ends seem to start at the same place, and no exact reason for that was found",
  );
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
