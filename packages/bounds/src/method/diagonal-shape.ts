/** What a solution that the paper's transformations found looks like, in formulas and in words. */

import type { Behaviour, Expression } from "@asy/transform";
import { imaginaryUnit, toExpression } from "@asy/transform/engine/algebra";
import { Ball, fromFraction } from "@asy/transform/engine/ball";
import {
  type Chart,
  type FormalSolution,
  inTermsOf,
  integrate,
  isWall,
  slopeOf,
  termsExpression,
  tidyExpression,
} from "@asy/transform/engine/expansion";
import { timesEach, tree } from "@asy/transform/engine/expression";
import { isRefusal, type Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { toEnclosure } from "../ball/decimal.js";
import type { Setting } from "../coefficients/setting.js";
import { constantRates } from "../levinson/far-field.js";
import { isExponential } from "../levinson/levinson.js";
import type { NormalForm } from "../levinson/normal-form.js";
import { type Trend, trendOf } from "../levinson/trend.js";
import type { Height } from "./heights.js";
import type { AsymptoticForm } from "./method.js";
import type { Combination, Rates } from "./rates.js";

type Form = NormalForm & { readonly setting: Setting; readonly combinations: Rates };

export function* behaviourOf(chart: Chart, form: Form, { most, steady }: Height, k: number): Work<Behaviour> {
  const { algebra, combinations } = form;
  function* trend(combination: Combination): Work<Trend | undefined> {
    try {
      return yield* trendOf(form, combinations.terms(combination));
    } catch (error) {
      if (isRefusal(error)) return undefined;
      throw error;
    }
  }
  const { weights } = combinations.difference(k);
  const upper = yield* trend({ weights, reciprocal: most });
  const lower = most.equals(steady) ? upper : yield* trend({ weights, reciprocal: steady });
  const size = upper?.sign === lower?.sign ? upper : undefined;
  const phase = yield* trend({ weights: weights.map((weight) => algebra.mul(weight, imaginaryUnit(algebra))) });
  return {
    size: size ? (["decays", "level", "grows"] as const)[size.sign + 1] : "undecided",
    // At a wall, a power of t is an exponential of x.
    exponentially: size !== undefined && (isExponential(size) || (isWall(chart) && size.sign !== 0)),
    oscillates: phase !== undefined && phase.sign !== 0,
  };
}

const SHOWN_DIGITS = 10;

function rounded(ball: Ball): Expression {
  // Each part is rounded by itself, since a tiny real part decides whether the solution decays.
  const [a, b] = [ball.realPart(), ball.imagPart()].map((part): Expression => {
    const { re, rad } = toEnclosure(part, SHOWN_DIGITS);
    return re.abs().gt(rad) ? { kind: "number", value: new Fraction(re.toFixed()), decimal: true } : tree.ZERO;
  });
  return tree.sum([a, tree.product([b, tree.I])]);
}

/** t^power · exp(exponent), or with periodic factors exp(∫ integrand dt), for a component with the scale t^scale. */
type Growth = (scale: Fraction) => Pick<AsymptoticForm, "factor" | "integrand">;

function growthOf(form: Form, k: number, formal: FormalSolution | undefined): Growth {
  const { reduction, basis, bits, algebra } = form.setting;
  const t = tree.symbol(algebra.variable);
  if (reduction.wave) {
    const rho = termsExpression(algebra, [{ order: reduction.gamma.neg(), coefficient: reduction.phi }]);
    const integrand = formal ? termsExpression(algebra, formal.rate) : tree.product([rounded(basis.roots[k]), rho]);
    return (scale) => ({ factor: tree.power(t, tree.number(scale)), integrand });
  }
  const classical = (power: Expression, exponent: Expression) => ({
    factor: tree.product([tree.power(t, power), tree.call("exp", exponent)]),
    integrand: undefined,
  });
  if (formal) {
    const { growing, logarithm } = integrate(algebra, formal.rate);
    return (scale) =>
      classical(
        toExpression(algebra, algebra.add(logarithm, algebra.rational(scale))),
        termsExpression(algebra, growing),
      );
  }
  const terms = constantRates(form, k);
  const exponent = terms
    .filter(({ order }) => order.lt(1))
    .map(({ order, coefficient }) => {
      const power = order.neg().add(1);
      return tree.product([
        rounded(coefficient.mul(fromFraction(power.inverse(), bits), bits)),
        tree.power(t, tree.number(power)),
      ]);
    });
  const logarithm = terms.find(({ order }) => order.equals(1))?.coefficient ?? Ball.ZERO;
  return (scale) => classical(rounded(logarithm.add(fromFraction(scale, bits), bits)), tree.sum(exponent));
}

/** `formal` is there if the roots are exact. */
export function formOf(
  chart: Chart,
  form: Form,
  { most, least, direction }: Height,
  k: number,
  formal: FormalSolution | undefined,
): AsymptoticForm {
  const { reduction, basis, algebra } = form.setting;
  const { powers, factors } = reduction;
  const inX = (e: Expression) => inTermsOf(chart, e, "x");
  const component = basis.pivots[k];
  const growth = growthOf(form, k, formal);
  const { factor, integrand } = growth(powers[component]);
  const periodic = (j: number) => toExpression(algebra, factors[j]);
  const scalar = {
    component,
    exact: formal !== undefined,
    integrand:
      integrand &&
      inX(chart.problem === chart.given ? integrand : timesEach(integrand, tree.quotient(tree.ONE, slopeOf(chart)))),
    factor: inX(tree.product([periodic(component), factor])),
  };
  if (reduction.problem.form.kind === "equation" || !most.equals(least)) return scalar;
  const entries =
    direction?.map((entry) => tidyExpression(algebra, entry)) ??
    powers.map((power, j) =>
      power.equals(most) ? tree.product([rounded(basis.vectors[j][k]), periodic(j)]) : tree.ZERO,
    );
  return { ...scalar, vector: { factor: inX(growth(most).factor), direction: entries.map(inX) } };
}
