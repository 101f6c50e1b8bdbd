/** What is to be found: the eigenvalue with an index, or the one near a guess. */
import { type Expression, InputError, LIMITS, OutsideMethodError, printExpression } from "@asy/transform";
import { vector } from "@asy/transform/engine/arithmetic";
import { type Ball, closeValue, LOW } from "@asy/transform/engine/ball";
import { elementary, pastLimit, tree } from "@asy/transform/engine/expression";
import { type Work, within } from "@asy/transform/engine/task";
import type { Accuracy } from "../options/accuracy.js";
import { pointOf, readCount, realPointOf } from "../options/values.js";
import { budgetFor } from "../plan/refine.js";
import { Determinant } from "./determinant.js";
import type { Levels } from "./levels.js";
import { forBall, type Pencil } from "./pencil.js";
import { ZeroFinder } from "./rouche.js";
import { checkRecessive } from "./sturm.js";

/** One eigenvalue that is to be found. */
export interface Search {
  readonly label: { readonly index: number } | { readonly guess: Expression };
  enclose(bits: number): Work<Ball>;
  approximation?(): Ball | undefined;
}

export function levelSearch(levels: Levels, index: number): Search {
  let known: Ball | undefined;
  return {
    label: { index },
    *enclose(bits) {
      const isFirst = !known;
      known = yield* levels.enclose(index, Math.ceil(bits), known);
      if (isFirst) yield* checkRecessive(levels.sturm, forBall(levels.sturm.pencil, known));
      return known;
    },
  };
}

export function guessSearch(pencil: Pencil, guess: Expression, asked: Accuracy): Search {
  const start = pointOf(guess, LOW).ball.midpoint();
  const determinant = new Determinant(pencil, start);
  const progress = { stage: "closing in on the eigenvalue", fraction: 0 };
  const finder = new ZeroFinder(
    (z, accuracy) => within(progress, determinant.at(z, budgetFor(asked, accuracy))),
    start,
  );
  return {
    label: { guess },
    enclose: (bits) => finder.enclose(Math.ceil(bits)),
    approximation: () => finder.approximation,
  };
}

export function readIndices(index: number | readonly number[]): number[] {
  const indices = [index].flat();
  readCount(indices.length, "the number of indices", LIMITS.points);
  if (!indices.every((each) => Number.isSafeInteger(each) && each >= 0))
    throw new InputError("option", "an index is a whole number, 0 or more");
  return indices;
}

export function* indicesBelow(levels: Levels, below: Expression): Work<number[]> {
  const { sign, threshold } = levels.sturm;
  realPointOf(below, LOW, "the bound");
  if (sign < 0)
    throw new OutsideMethodError(
      "weight",
      "with this sign of λ the eigenvalues fall without end, so there is no list of those under a bound",
    );
  if (
    threshold &&
    closeValue(elementary(tree.difference(below, threshold)))
      ?.realPart()
      .isCertainlyPositive()
  )
    throw new OutsideMethodError(
      "essential-spectrum",
      `the essential spectrum starts at ${printExpression(threshold)}, and the bound must not lie above that`,
    );
  const count = yield* levels.countBelow(below);
  if (count > LIMITS.points) throw pastLimit("the number of eigenvalues", LIMITS.points);
  return vector(count, (index) => index);
}
