/** The error term that is left when all transformations are done as one. docs/proofs/error-term.md, "One transformation for all". */

import type { Matrix } from "@asy/transform/engine/arithmetic";
import { Ball, LOW, plus, times } from "@asy/transform/engine/ball";
import { collapse, exactSystem, justAbove, mapTerms, type Term } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import type { Norm } from "../ball/matrix.js";
import type { Coefficient } from "../coefficients/coefficients.js";
import type { Setting } from "../coefficients/setting.js";
import { workingSystem } from "../coefficients/working.js";
import { sumWithIdentity, termsAt } from "./factor.js";
import { geometric, sizeAt } from "./remainders.js";
import { restBound } from "./rest.js";
import type { Transformed } from "./transformed.js";

/** A factor in the bound costs only its K-th root in X, so ranges can be rough. */
const SLACK = 4;

export function* collapsed(setting: Setting, order: Fraction): Work<Transformed> {
  const { coefficients, reduction, bits } = setting;
  const { system, rest, lift, view } = workingSystem(setting, order);
  const { diagonal, overflow, next, ...found } = yield* collapse(system, order);
  const factor = mapTerms(found.factor, view);

  // The terms grow like factorials, so products of two middle ones are far below those of a first and a last.
  function* norms(terms: readonly Term<Matrix<Coefficient>>[], norm: Norm): Work<Term<Ball>[]> {
    const sizes: Term<Ball>[] = [];
    for (const [j, { order: s, coefficient }] of terms.entries()) {
      yield { stage: "bounding", fraction: j / terms.length };
      const inside = Math.max(
        0,
        Math.min(s.valueOf(), order.sub(s).valueOf()) / (system.fast ?? system.slow).order.valueOf() - 2,
      );
      // The first terms decide whether T is invertible.
      sizes.push({
        order: s,
        coefficient: coefficients.sup(coefficient, norm, j < 2 && s.lt(order) ? 2 : SLACK * 2 ** inside),
      });
    }
    return sizes;
  }
  const T = yield* norms(factor, "rows");
  const W = yield* norms(mapTerms(overflow, view), "rows");
  const R = yield* norms(mapTerms(system.terms, view), "rows");
  const Delta = yield* norms(
    mapTerms(diagonal, (entries) => view([entries])),
    "entry",
  );
  // For each term of R and Δ, the first term of T with which its product has order K or more.
  const pairs = [R, Delta].flatMap((terms) => {
    let first = T.length;
    return terms.map((term) => {
      while (first > 0 && T[first - 1].order.add(term.order).gte(order)) first--;
      return { term, first };
    });
  });

  const restAt = restBound(setting, rest, "rows");
  return {
    order,
    terms: factor.length,
    diagonal: mapTerms(diagonal, (entries) => entries.map(lift)),
    errorOrder: rest.restOrder?.lt(next) ? rest.restOrder : next,
    *exactDiagonal() {
      const cut = justAbove(reduction.gamma.add(1));
      return (yield* collapse(exactSystem(reduction, cut).system, cut)).diagonal;
    },
    factorAt: (x, angle) => sumWithIdentity(reduction.leading.length, termsAt(coefficients, factor, x, angle), bits),
    drift: (start) => sizeAt(T, start),
    error(start) {
      const powers = T.map((term) => start.power(term.order));
      const tails = T.map(() => Ball.ZERO).concat(Ball.ZERO);
      for (let j = T.length - 1; j >= 0; j--) {
        tails[j] = Ball.dot(
          [
            { a: T[j].coefficient, b: powers[j] },
            { a: tails[j + 1], b: Ball.ONE },
          ],
          LOW,
        );
      }
      const inverse = geometric(tails[0], "the transformation is not proven invertible there");
      const products = sizeAt(
        pairs.map(({ term, first }) => ({ order: term.order, coefficient: times(term.coefficient, tails[first]) })),
        start,
      );
      return times(inverse, plus(products, sizeAt(W, start), times(restAt(start), plus(Ball.ONE, tails[0])))).upper();
    },
  };
}
