/** The paper's method, for distinct characteristic roots on one scale. It alone takes periodic factors. */

import { InputError } from "@asy/transform";
import { isReal, toExpression } from "@asy/transform/engine/algebra";
import { Ball, fromFraction, integer, LOW, overlap, plus, times } from "@asy/transform/engine/ball";
import {
  type Chart,
  exactSolutions,
  type FormalSolution,
  type Reduction,
  sigmaOf,
} from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { multiply } from "../ball/matrix.js";
import { chain } from "../bound/chain.js";
import { collapsed } from "../bound/collapsed.js";
import type { Transformed } from "../bound/transformed.js";
import { gaugeAt, type Setting, settingOf } from "../coefficients/setting.js";
import { LowOrderError } from "../levinson/levinson.js";
import { type Cone, coneOf } from "./cone.js";
import { diagonalScale } from "./diagonal-scale.js";
import { behaviourOf, formOf } from "./diagonal-shape.js";
import { formalFrame } from "./formal-frame.js";
import { countsByHeight, heightsOf } from "./heights.js";
import { type Approximation, GAP_BITS, type Method } from "./method.js";
import { periodicExponents } from "./periodic-integral.js";
import { Rates } from "./rates.js";

/** A normal form that the paper's transformations made. */
export interface Diagonalised extends Approximation {
  readonly setting: Setting;
  readonly combinations: Rates;
}

/** The chain needs the ranges of many more periodic matrices than one transformation does. */
const LONGEST_PERIODIC_CHAIN = 6;

/** Whether the transformations below this order are few enough to be done one by one. */
function fitsChain(reduction: Reduction, order: Fraction): boolean {
  try {
    const { orders } = sigmaOf(reduction, order);
    return !reduction.wave || orders.length <= LONGEST_PERIODIC_CHAIN;
  } catch (error) {
    if (error instanceof InputError && error.code === "limit") return false;
    throw error;
  }
}

/** A factor in the bound costs only its K-th root in X, so ranges can be rough. */
const SLACK = { chain: 4, phi: 1.2 };

function* diagonalised(
  chart: Chart,
  setting: Setting,
  transformed: Transformed,
  formal: () => Work<FormalSolution[] | undefined>,
): Work<Diagonalised> {
  const { reduction, coefficients, algebra, wave, bits } = setting;
  const threshold = reduction.gamma.add(1);
  const excess = transformed.errorOrder.sub(threshold);
  if (excess.lte(0)) {
    throw new LowOrderError(
      `ρE_M is not integrable: E_M has order ${transformed.errorOrder.toFraction()}, and Levinson's theorem needs more than ` +
        `1 + γ = ${threshold.toFraction()}; ask for an order above that`,
    );
  }
  const combinations = new Rates(setting, transformed);
  const heights = yield* heightsOf(setting);
  const scale = times(
    coefficients.sup([[coefficients.lift(reduction.phi)]], "entry", SLACK.phi),
    fromFraction(excess.inverse(), LOW),
  );
  const form: Diagonalised = {
    setting,
    combinations,
    algebra,
    wave,
    coefficients,
    bits,
    excess,
    order: transformed.order,
    size: reduction.leading.length,
    epsilon: (start) => times(scale, transformed.error(start), start.power(threshold.neg())),
    rates: (j, k, reciprocal) => combinations.terms({ ...combinations.difference(j, k), reciprocal }),
    frameAt: ({ modulus, angle }) =>
      multiply(gaugeAt(setting, modulus, angle), transformed.factorAt(modulus, angle), bits),
    counts: (trends) => countsByHeight(form, heights, trends),
    *shape(k) {
      const solution = (yield* formal())?.[k];
      return {
        form: formOf(chart, form, heights[k], k, solution),
        behaviour: yield* behaviourOf(chart, form, heights[k], k),
      };
    },
    isZeroFree(start, _, eta) {
      // The first row of Ω is all ones, so y is the sum of the entries of T (e_k + η), times factors that are not 0.
      const drift = transformed.drift?.(start);
      return (
        drift !== undefined &&
        times(integer(form.size), plus(drift, times(plus(Ball.ONE, drift), eta))).isCertainlyBelow(Ball.ONE)
      );
    },
    formalFrame: (t, order) => formalFrame(setting, t, order),
    periodicExponents:
      wave &&
      ((which, range, accuracy) =>
        periodicExponents(
          setting,
          which.map((k) => form.rates(k)),
          transformed.terms,
          range,
          accuracy,
        )),
  };
  return form;
}

function gapsOf(reduction: Reduction): Method["gap"] {
  const { algebra, roots, phi, gamma, leading } = reduction;
  const { basis, coefficients } = settingOf(reduction, GAP_BITS);
  const isRealSystem = [phi, ...leading.flat()].every((a) => isReal(algebra, a));
  // A real polynomial has the conjugate of each root among its roots.
  const isRealRoot = (k: number) =>
    basis.roots.every((other, j) => j === k || !overlap(other, basis.roots[k].conj(), GAP_BITS));
  return (j, k) => ({
    degree: gamma.add(1),
    exact:
      roots &&
      toExpression(algebra, algebra.scale(algebra.mul(phi, algebra.sub(roots[j], roots[k])), gamma.add(1).inverse())),
    coefficient: basis.roots[j]
      .sub(basis.roots[k], GAP_BITS)
      .mul(coefficients.constant(algebra.scale(phi, gamma.add(1).inverse())), GAP_BITS),
    isReal: roots
      ? isReal(algebra, algebra.mul(phi, algebra.sub(roots[j], roots[k])))
      : isRealSystem && isRealRoot(j) && isRealRoot(k),
  });
}

export function diagonalisation(chart: Chart, reduction: Reduction): Method<Diagonalised> {
  let solutions: FormalSolution[] | undefined;
  function* formal(): Work<FormalSolution[] | undefined> {
    solutions ??= reduction.roots && (yield* exactSolutions(reduction, new Fraction(0)));
    return solutions;
  }
  let cone: { value: Cone | undefined } | undefined;
  let gaps: Method["gap"] | undefined;
  return {
    algebra: reduction.algebra,
    wave: reduction.wave,
    derivatives: "plain",
    scale: diagonalScale(reduction),
    *approximation(order, bits, asked) {
      const setting = settingOf(reduction, bits);
      const work =
        asked && fitsChain(reduction, order)
          ? chain(setting, { order, norm: "rows", slack: SLACK.chain })
          : collapsed(setting, order);
      return yield* diagonalised(chart, setting, yield* work, formal);
    },
    cone() {
      // Its width dwarfs any rounding, but a periodic factor needs bits for its phase.
      cone ??= { value: coneOf(settingOf(reduction, GAP_BITS)) };
      return cone.value;
    },
    gap(j, k) {
      gaps ??= gapsOf(reduction);
      return gaps(j, k);
    },
  };
}
