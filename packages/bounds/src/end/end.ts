/** The basis at an end: for any accuracy, balls for the solutions' values at points near the end, in the user's unknowns. */

import type { Expression } from "@asy/transform";
import { type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import { type Ball, evaluate } from "@asy/transform/engine/ball";
import { type Analysis, bindForm, type Chart, chainRule, isWall, systemMatrix } from "@asy/transform/engine/expansion";
import { multiply } from "../ball/matrix.js";
import { type Polar, rotation } from "../ball/ray.js";
import { basisAt, type FarField } from "../levinson/far-field.js";
import { diagonalisation } from "../method/diagonalisation.js";
import { frobeniusMethod } from "../method/frobenius.js";
import type { Approximation, Method } from "../method/method.js";
import { Axis } from "../options/axis.js";
import { type Equations, equationsOf } from "../path/equations.js";
import { stepBits } from "../path/step.js";
import { CostModel } from "../plan/cost.js";
import { Profile } from "../plan/profile.js";
import type { Budget } from "../plan/request.js";
import { Sector } from "./sector.js";

export class EndBasis<Form extends Approximation = Approximation> {
  readonly axis: Axis;
  /** Y′ = A Y, in x. */
  readonly A: Matrix<Expression>;
  readonly equations: Equations;
  readonly model: CostModel;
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

  /** The bits that points need, for a path of this precision. */
  pointBits({ precision }: Pick<Budget, "precision">): number {
    return stepBits(this.equations, precision) + 64 * Math.ceil(this.method.scale.growth + 1);
  }

  /** The columns are the solutions in the order of the ranking, each divided by its exp(∫Λ_k). */
  basisAt(field: FarField, modulus: Ball): Matrix<Ball> {
    const { form, angle } = field.theorem;
    return this.inUnknowns(basisAt(field, modulus), { modulus, angle }, form.bits);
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
