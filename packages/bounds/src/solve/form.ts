/** What a solution looks like as x → ∞, in formulas and in words. */
import type { Expression } from "@asy/transform";
import { imaginaryUnit, toExpression } from "@asy/transform/engine/algebra";
import { Ball, fromFraction } from "@asy/transform/engine/ball";
import { type FormalSolution, integrate, termsExpression, tidyExpression } from "@asy/transform/engine/expansion";
import { tree } from "@asy/transform/engine/expression";
import { isRefusal, type Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { toEnclosure } from "../ball/decimal.js";
import { constantRates } from "../levinson/far-field.js";
import type { Levinson } from "../levinson/levinson.js";
import type { Combination } from "../levinson/rates.js";
import { type Trend, trendOf } from "../levinson/trend.js";

/**
 * One component of a solution is asymptotic to a constant times `factor` · exp(∫ `integrand`).
 * Under the classical normalisation there is no integrand, and the constant is 1.
 */
export interface AsymptoticForm {
  /** Which component, from 0. For an equation it is y itself. */
  readonly component: number;
  /** The closed part of the form. */
  readonly factor: Expression;
  /** With periodic factors, the terms of the exponent's derivative that are not integrable. */
  readonly integrand: Expression | undefined;
  /** False where the characteristic roots have no cheap exact form, so the constants are rounded, and an integrand has only its leading term. */
  readonly exact: boolean;
  /**
   * For a system, the form of the whole vector, which `unique` refers to: it is the same constant times `factor` ·
   * exp(∫ `integrand`) · (`direction` + o(1)). It is absent where roots with no exact form leave the largest component in doubt.
   */
  readonly vector?: { readonly factor: Expression; readonly direction: readonly Expression[] };
}

/** How a solution behaves: y for an equation, and the whole vector for a system. */
export interface Behaviour {
  /** `"level"` means that its modulus stays between two positive constants. */
  readonly size: "decays" | "grows" | "level" | "undecided";
  /** Whether it decays or grows faster than every power. */
  readonly exponentially: boolean;
  /** Whether its phase is proven to turn without end. */
  readonly oscillates: boolean;
}

export function* behaviourOf({ setting, rates, heights }: Levinson, k: number): Work<Behaviour> {
  const { algebra } = setting.reduction;
  function* trend(combination: Combination): Work<Trend | undefined> {
    try {
      return yield* trendOf(setting, rates.terms(combination));
    } catch (error) {
      if (isRefusal(error)) return undefined;
      throw error;
    }
  }
  const { weights } = rates.difference(k);
  const { most, steady } = heights[k];
  const upper = yield* trend({ weights, reciprocal: most });
  const lower = most.equals(steady) ? upper : yield* trend({ weights, reciprocal: steady });
  const size = upper?.sign === lower?.sign ? upper : undefined;
  const phase = yield* trend({ weights: weights.map((weight) => algebra.mul(weight, imaginaryUnit(algebra))) });
  return {
    size: size ? (["decays", "level", "grows"] as const)[size.sign + 1] : "undecided",
    exponentially: size?.order?.lt(1) ?? false,
    oscillates: phase !== undefined && phase.sign !== 0,
  };
}

function rounded(ball: Ball): Expression {
  const { re, im, rad } = toEnclosure(ball, 10);
  const [a, b] = [re, im].map(
    (part): Expression =>
      part.abs().gt(rad) ? { kind: "number", value: new Fraction(part.toFixed()), decimal: true } : tree.ZERO,
  );
  return tree.sum([a, tree.product([b, tree.I])]);
}

/** x^power · exp(exponent), or with periodic factors exp(∫ integrand), for a component with the scale x^scale. */
type Growth = (scale: Fraction) => Pick<AsymptoticForm, "factor" | "integrand">;

function growthOf(theorem: Levinson, formal: readonly FormalSolution[] | undefined, place: number): Growth {
  const { reduction, basis, bits } = theorem.setting;
  const { algebra } = reduction;
  const { k } = theorem.ranking[place];
  const x = tree.symbol(algebra.variable);
  if (reduction.wave) {
    const rho = termsExpression(algebra, [{ order: reduction.gamma.neg(), coefficient: reduction.phi }]);
    const integrand = formal ? termsExpression(algebra, formal[k].rate) : tree.product([rounded(basis.roots[k]), rho]);
    return (scale) => ({ factor: tree.power(x, tree.number(scale)), integrand });
  }
  const classical = (power: Expression, exponent: Expression) => ({
    factor: tree.product([tree.power(x, power), tree.call("exp", exponent)]),
    integrand: undefined,
  });
  if (formal) {
    const { growing, logarithm } = integrate(algebra, formal[k].rate);
    return (scale) =>
      classical(
        toExpression(algebra, algebra.add(logarithm, algebra.rational(scale))),
        termsExpression(algebra, growing),
      );
  }
  const terms = constantRates(theorem)[place];
  const exponent = terms
    .filter(({ order }) => order.lt(1))
    .map(({ order, coefficient }) => {
      const power = order.neg().add(1);
      return tree.product([
        rounded(coefficient.mul(fromFraction(power.inverse(), bits), bits)),
        tree.power(x, tree.number(power)),
      ]);
    });
  const logarithm = terms.find(({ order }) => order.equals(1))?.coefficient ?? Ball.ZERO;
  return (scale) => classical(rounded(logarithm.add(fromFraction(scale, bits), bits)), tree.sum(exponent));
}

/** The forms, in the order of the ranking. `formal` is there if the roots are exact. */
export function formsOf(theorem: Levinson, formal: readonly FormalSolution[] | undefined): AsymptoticForm[] {
  const { reduction, basis } = theorem.setting;
  const { algebra, powers, factors } = reduction;
  return theorem.ranking.map(({ k }, place) => {
    const component = basis.pivots[k];
    const growth = growthOf(theorem, formal, place);
    const { factor, integrand } = growth(powers[component]);
    const periodic = (j: number) => toExpression(algebra, factors[j]);
    const form = {
      component,
      exact: formal !== undefined,
      integrand,
      factor: tree.product([periodic(component), factor]),
    };
    const { most, least, direction } = theorem.heights[k];
    if (reduction.problem.form.kind === "equation" || !most.equals(least)) return form;
    const entries =
      direction?.map((entry) => tidyExpression(algebra, entry)) ??
      powers.map((power, j) =>
        power.equals(most) ? tree.product([rounded(basis.vectors[j][k]), periodic(j)]) : tree.ZERO,
      );
    return { ...form, vector: { factor: growth(most).factor, direction: entries } };
  });
}
