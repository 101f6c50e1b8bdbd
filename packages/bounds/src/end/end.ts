/** The basis at an end: for any accuracy, balls for the solutions' values at points near the end, in the user's unknowns. */

import type { Expression } from "@asy/transform";
import { type Matrix, mapMatrix, remembered } from "@asy/transform/engine/arithmetic";
import { Ball, evaluate, LOW } from "@asy/transform/engine/ball";
import { type Analysis, bindForm, type Chart, chainRule, isWall, systemMatrix } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import { multiply } from "../ball/matrix.js";
import { type Polar, rotation } from "../ball/ray.js";
import { type FarBasis, type FarField, farBasis } from "../levinson/far-field.js";
import type { Levinson } from "../levinson/levinson.js";
import { diagonalisation } from "../method/diagonalisation.js";
import { frobeniusMethod } from "../method/frobenius.js";
import type { Approximation, Method } from "../method/method.js";
import { Axis } from "../options/axis.js";
import { type Equations, equationsOf } from "../path/equations.js";
import { stepBits } from "../path/step.js";
import { CostModel } from "../plan/cost.js";
import { Profile } from "../plan/profile.js";
import type { Budget } from "../plan/request.js";
import { theoremAt } from "../plan/theorem.js";
import { Sector } from "./sector.js";

export class EndBasis<Form extends Approximation = Approximation> {
  readonly axis: Axis;
  /** Y′ = A Y, in x. */
  readonly A: Matrix<Expression>;
  readonly equations: Equations;
  readonly model: CostModel;
  private rough: Levinson<Form> | undefined;
  private readonly sheets = new Map<string, Equations>();
  private around: Sector | null | undefined;

  constructor(
    readonly chart: Chart,
    readonly method: Method<Form>,
  ) {
    const { given, problem, end } = chart;
    this.axis = new Axis(chart, method.scale.growth);
    this.A = systemMatrix(bindForm(given));
    this.equations = equationsOf(this.A, given.variable);
    const local = problem === given ? this.A : systemMatrix(bindForm(problem));
    const profile = new Profile(
      local,
      problem.variable,
      method.scale.leading,
      end.point !== undefined || isWall(chart),
      method.scale.growth,
    );
    this.model = new CostModel(method.scale, this.equations, profile, method.wave);
  }

  get sector(): Sector | undefined {
    if (this.around === undefined) this.around = Sector.of(this.chart, this.A, this.equations) ?? null;
    return this.around ?? undefined;
  }

  /** The equations with their roots as they are continued from the axis to about this angle. */
  equationsNear(angle: Fraction): Equations {
    const { sector } = this;
    if (!sector?.hasRoots) return this.equations;
    return remembered(this.sheets, angle.toFraction(), () =>
      equationsOf(sector.continued(angle), this.chart.given.variable),
    );
  }

  /** The theorem at a low order, which is enough to rank the solutions. */
  *roughTheorem(): Work<Levinson<Form>> {
    const { method, model } = this;
    this.rough ??= yield* theoremAt(
      method,
      { model, accuracy: 2 * LOW, high: Ball.ONE, separatesPowers: !method.wave },
      model.order(2),
    );
    return this.rough;
  }

  /** The bits that points need, for a path of this precision. */
  pointBits({ precision }: Pick<Budget, "precision">): number {
    return stepBits(this.equations, precision) + 64 * Math.ceil(this.method.scale.growth + 1);
  }

  /** In the user's unknowns. */
  farBasis(field: FarField, modulus: Ball): FarBasis {
    const { form, angle } = field.theorem;
    const { frame, mixing } = farBasis(field, modulus);
    return { frame: this.inUnknowns(frame, { modulus, angle }, form.bits), mixing };
  }

  /** The same as one matrix. */
  basisAt(field: FarField, modulus: Ball): Matrix<Ball> {
    const { frame, mixing } = this.farBasis(field, modulus);
    return multiply(frame, mixing, field.theorem.form.bits);
  }

  /** Columns in the unknowns of the problem in t, as columns in those of the user's. */
  inUnknowns(local: Matrix<Ball>, { modulus, angle }: Polar, bits: number): Matrix<Ball> {
    const { chart, method } = this;
    if (chart.given.form.kind !== "equation" || (chart.problem === chart.given && method.derivatives === "plain"))
      return local;
    const t = modulus.mul(rotation(angle, bits), bits);
    const rule = mapMatrix(chainRule(chart, local.length, method.derivatives), (e) => evaluate(e, bits, t));
    return multiply(rule, local, bits);
  }
}

export const endBasisOf = ({ chart, reduction, basis }: Analysis): EndBasis =>
  new EndBasis<Approximation>(chart, reduction ? diagonalisation(chart, reduction) : frobeniusMethod(basis));
