/** The error term that is left when all transformations are done as one. docs/proofs.md, "One transformation for all". */
import { type Checkpoint, collapse, exactSystem, justAbove, type Matrix, type Term } from "@asy/transform/engine";
import type { Fraction } from "fraction.js";
import { Ball } from "../ball/ball.js";
import { LOW, plus, times } from "../ball/real.js";
import type { Coefficient } from "../coefficients/coefficients.js";
import { type Setting, systemOf } from "../coefficients/setting.js";
import { sumWithIdentity, termsAt } from "./factor.js";
import { geometric, restBound, sizeAt } from "./remainders.js";
import type { Transformed } from "./transformed.js";

/** A factor in the bound costs only its K-th root in X, so ranges can be rough. */
const SLACK = 8;

export async function collapsed(setting: Setting, order: Fraction, checkpoint: Checkpoint): Promise<Transformed> {
  const { coefficients, reduction, bits } = setting;
  const { system, rest } = systemOf(setting, order);
  const { factor, diagonal, overflow, next } = await collapse(system, order, checkpoint);

  const norms = async (terms: readonly Term<Matrix<Coefficient>>[], norm: "rows" | "entry", slack: number) => {
    const sizes: Term<Ball>[] = [];
    for (const { order, coefficient } of terms) {
      await checkpoint("bounding", sizes.length / terms.length);
      // The first terms decide whether T is invertible.
      sizes.push({ order, coefficient: coefficients.sup(coefficient, norm, sizes.length < 2 ? 2 : slack) });
    }
    return sizes;
  };
  const T = await norms(factor, "rows", SLACK);
  const W = await norms(overflow, "rows", SLACK);
  const R = await norms(system.terms, "rows", SLACK);
  const Delta = await norms(
    diagonal.map((term) => ({ ...term, coefficient: [term.coefficient] })),
    "entry",
    SLACK,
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
    diagonal,
    errorOrder: rest.restOrder?.lt(next) ? rest.restOrder : next,
    async exactDiagonal() {
      const cut = justAbove(reduction.gamma.add(1));
      return (await collapse(exactSystem(reduction, cut).system, cut, checkpoint)).diagonal;
    },
    factorAt: (x) => sumWithIdentity(reduction.leading.length, termsAt(coefficients, factor, x), bits),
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
