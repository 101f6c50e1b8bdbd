/** What a solution looks like as x → ∞, in formulas and in words. */
import { AsyError, type Expression } from "@asy/transform";
import { imaginaryUnit, toExpression } from "@asy/transform/engine/algebra";
import { type Ball, fromFraction } from "@asy/transform/engine/ball";
import { exactSolutions, integrate, type Term, termsExpression } from "@asy/transform/engine/expansion";
import { tree } from "@asy/transform/engine/expression";
import { OutOfTimeError, type Work } from "@asy/transform/engine/task";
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
}

/** How that component behaves. */
export interface Behaviour {
  /** `"level"` means that its modulus stays between two positive constants. */
  readonly size: "decays" | "grows" | "level" | "undecided";
  /** Whether it decays or grows faster than every power. */
  readonly exponentially: boolean;
  /** Whether its phase is proven to turn without end. */
  readonly oscillates: boolean;
}

export function* behaviourOf({ setting, rates }: Levinson, k: number): Work<Behaviour> {
  const { algebra, powers } = setting.reduction;
  function* trend(combination: Combination): Work<Trend | undefined> {
    try {
      return yield* trendOf(setting, rates.terms(combination));
    } catch (error) {
      if (error instanceof AsyError && !(error instanceof OutOfTimeError)) return undefined;
      throw error;
    }
  }
  const { weights } = rates.difference(k);
  const size = yield* trend({ weights, reciprocal: powers[setting.basis.pivots[k]] });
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

/** The forms, in the order of the ranking. */
export function* formsOf(theorem: Levinson): Work<AsymptoticForm[]> {
  const { setting, ranking } = theorem;
  const { reduction, basis, bits } = setting;
  const { algebra, powers, factors } = reduction;
  const x = tree.symbol(algebra.variable);
  const classical = (power: Expression, exponent: Expression) =>
    tree.product([tree.power(x, power), tree.call("exp", exponent)]);
  const formal = reduction.roots && (yield* exactSolutions(reduction, new Fraction(0)));

  return ranking.map(({ k }, place) => {
    const component = basis.pivots[k];
    const common = { component, exact: formal !== undefined, integrand: undefined };
    const scale = termsExpression(algebra, [{ order: powers[component].neg(), coefficient: factors[component] }]);
    if (formal && reduction.wave)
      return { ...common, factor: scale, integrand: termsExpression(algebra, formal[k].rate) };
    if (formal) {
      const { growing, logarithm } = integrate(algebra, formal[k].rate);
      return {
        ...common,
        factor: classical(
          toExpression(algebra, algebra.add(logarithm, algebra.rational(powers[component]))),
          termsExpression(algebra, growing),
        ),
      };
    }
    if (reduction.wave) {
      const rho = termsExpression(algebra, [{ order: reduction.gamma.neg(), coefficient: reduction.phi }]);
      return { ...common, factor: scale, integrand: tree.product([rounded(basis.roots[k]), rho]) };
    }
    const terms: Term<Ball>[] = constantRates(theorem)[place];
    const exponent = terms
      .filter(({ order }) => order.lt(1))
      .map(({ order, coefficient }) => {
        const power = order.neg().add(1);
        return tree.product([
          rounded(coefficient.mul(fromFraction(power.inverse(), bits), bits)),
          tree.power(x, tree.number(power)),
        ]);
      });
    const shear = fromFraction(powers[component], bits);
    const power = terms.find(({ order }) => order.equals(1))?.coefficient.add(shear, bits) ?? shear;
    return { ...common, factor: classical(rounded(power), tree.sum(exponent)) };
  });
}
