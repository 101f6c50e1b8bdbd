/** The solutions of the two ends for one real λ, carried to a point between them. docs/proofs/two-ends.md, "Eigenvalues by index". */
import { type End, OutsideMethodError, type Problem, UnprovenError } from "@asy/transform";
import type { Matrix } from "@asy/transform/engine/arithmetic";
import { Ball, chosenPower, integer, LOW, log2 } from "@asy/transform/engine/ball";
import { endText } from "@asy/transform/engine/expansion";
import { tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { multiply } from "../ball/matrix.js";
import { ON_AXIS } from "../ball/ray.js";
import { startAt } from "../bound/remainders.js";
import type { EndBasis } from "../end/end.js";
import { type OpenEnd, openEnd } from "../end/open.js";
import { quickCone } from "../end/spans.js";
import type { FarField } from "../levinson/far-field.js";
import type { Approximation } from "../method/method.js";
import { pointOf } from "../options/values.js";
import type { Equations } from "../path/equations.js";
import { stepBits } from "../path/step.js";
import { plainEquations } from "../path/straight.js";
import { Walk } from "../path/walk.js";
import { plan } from "../plan/plan.js";
import { fineness } from "../plan/profile.js";
import { type Budget, type Demand, TooCostlyError, transportTime } from "../plan/request.js";
import { applyAt } from "../plan/start.js";
import type { Sturm } from "./sturm.js";
import { signOf, ZeroCount } from "./zeros.js";

/** No solution at an end is the most recessive. */
export class OscillatingError extends OutsideMethodError {
  constructor(end: End, variable: string) {
    super(
      "oscillatory",
      `as ${endText(end, variable)} the solutions oscillate for this λ, so it does not lie below the essential spectrum`,
    );
  }
}

interface Launch {
  readonly x: Ball;
  /** y and y′ of a solution that is positive between x and the end, or just inside an end at x. */
  readonly values: readonly Ball[];
  readonly precision: number;
}

/** X moves out by at most so many steps, until the solution is proven to have no zero beyond it. */
const MOST_MOVES = 60;

function demandAt(end: EndBasis, point: Ball, budget: Budget): Demand {
  const { t } = end.axis.onAxis({ ball: point }, end.pointBits(budget));
  return { ...budget, low: t, high: t, spans: [1], separatesPowers: false, model: end.model };
}

function fromCone(end: EndBasis, point: Ball, budget: Budget): Launch | undefined {
  const request = demandAt(end, point, budget);
  const start = quickCone(end, request);
  if (!start) return undefined;
  // Within the cone y is 1 + w with |w| < 1, times factors that are not 0.
  const { frame, mixing } = start.cone.basisAt(start.X, start.slope, 1);
  const basis = end.inUnknowns(
    multiply(frame, mixing, budget.precision),
    { modulus: start.X, angle: ON_AXIS },
    budget.precision,
  );
  return launched(end, start.X, basis, request);
}

export function* recessiveStart({ basis: end }: OpenEnd, point: Ball, budget: Budget): Work<Launch> {
  const quick = fromCone(end, point, budget);
  if (quick) return quick;
  const request = demandAt(end, point, budget);
  if ((yield* end.roughTheorem()).ranking[1].below === 0)
    throw new OscillatingError(end.chart.end, end.chart.given.variable);
  let field: FarField<Approximation> | Error = yield* plan(end.method, request);
  const { theorem, X } = field;
  const unit = fineness(end.method.scale.growth) / 4;
  for (
    let move = 1;
    field instanceof Error || !theorem.form.isZeroFree(startAt(field.X), theorem.ranking[0].k, field.eta[0]);
    move++
  ) {
    if (move > MOST_MOVES)
      throw new UnprovenError("zeros", "the zeros of a solution near an end could not be ruled out");
    field = applyAt(theorem, chosenPower(log2(X) + unit * move * Math.ceil(move / 8), 16));
  }
  return launched(end, field.X, end.basisAt(field, field.X), request);
}

function launched(end: EndBasis, X: Ball, [[y], [slope]]: Matrix<Ball>, request: Demand): Launch {
  if (transportTime(request, log2(X)) > request.effort) throw new TooCostlyError();
  const precision = request.precision + end.axis.lostBits(X);
  // It is the only solution of its size, so it is a multiple of its conjugate.
  const values = [Ball.ONE, slope.div(y, precision).realPart()];
  return { x: end.axis.at({ modulus: X, angle: ON_AXIS }, end.pointBits({ precision })), values, precision };
}

function* carried(equations: Equations, { x, values: [y, slope], precision }: Launch, point: Ball, counts: boolean) {
  const zeros = new ZeroCount(y.isZero());
  const basis = [
    [y, y.isZero() ? Ball.ONE : Ball.ZERO],
    [slope, y.isZero() ? Ball.ZERO : Ball.ONE],
  ];
  const [{ basis: reached, link }] = yield* new Walk(equations, x, basis, precision, {
    observe: counts ? zeros.observe : undefined,
    kept: 1,
  }).through([{ ball: point }]);
  const sign = integer(signOf(link[0][0]));
  return { values: reached.map(([entry]) => entry.realPart().mul(sign, 2 * precision)), zeros: zeros.count };
}

export interface Shot {
  /** How many eigenvalues lie below. If the zeros were not counted, only its parity is right. */
  readonly count: number;
  /** About the tangent of the angle between the two solutions. It increases with μ, through 0 at an eigenvalue. */
  readonly tangent: Ball;
  /** Whether that is known to a few digits. */
  readonly isSharp: boolean;
}

/**
 * @param shared Ends that were opened for a range of λ that holds this one.
 * @throws `IndeterminateError` if λ cannot be told from an eigenvalue.
 */
export function* shoot(
  { pencil, starts }: Sturm,
  problem: Problem,
  at: { x: Ball; wave: number },
  budget: Budget,
  counts: boolean,
  shared: readonly (OpenEnd | undefined)[] = [],
): Work<Shot> {
  const equations = plainEquations(problem);
  const { precision } = budget;
  const bits = stepBits(equations, precision) + LOW;
  const halves = [];
  for (const [j, end] of pencil.ends.entries()) {
    const [own, wide] = [starts[j], shared[j]];
    const start = own
      ? { x: pointOf(end.point ?? tree.ZERO, bits).ball, values: own.map((e) => pointOf(e, bits).ball), precision }
      : ((wide && fromCone(wide.basis, at.x, budget)) ??
        (yield* recessiveStart(yield* openEnd(problem, end), at.x, budget)));
    halves.push(yield* carried(equations, start, at.x, counts));
  }
  const [[u, du], [v, dv]] = halves.map(({ values }) => values);
  const wronskian = Ball.dot(
    [
      { a: u, b: dv },
      { a: du, b: v, negate: true },
    ],
    bits,
  );
  const zeros = halves[0].zeros + halves[1].zeros;
  const parity = signOf(wronskian) > 0 ? 1 : 0;
  const k = chosenPower(Math.log2(at.wave), 8);
  const cosine = Ball.dot(
    [
      { a: du, b: dv },
      { a: u.mul(k, bits), b: v.mul(k, bits) },
    ],
    bits,
  ).midpoint();
  return {
    count: zeros + ((zeros + parity) % 2),
    tangent: wronskian
      .mul(k, bits)
      .div(cosine.isZero() ? wronskian.shifted(-LOW).midpoint() : cosine, bits)
      .midpoint(),
    isSharp: wronskian.radius().shifted(10).isCertainlyBelow(wronskian.absLower()),
  };
}
