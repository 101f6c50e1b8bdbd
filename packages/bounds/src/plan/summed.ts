/** Where the series at an end converge and many digits are wanted, their sums take the place of a high order. */
import { Ball, log2 } from "@asy/transform/engine/ball";
import { immediately, type Work } from "@asy/transform/engine/task";
import type { FarField } from "../levinson/far-field.js";
import type { Approximation, Method } from "../method/method.js";
import type { Demand } from "./request.js";
import { theoremAt } from "./theorem.js";

/** Below this accuracy, a cut series costs too little to be worth saving. */
const LEAST_ACCURACY = 200;
/** The constants are this much finer than the sums. */
const GUARD_BITS = 160;

/** The theorem at a low order still ranks the solutions, and gives their forms. Its frame is the whole sum, so η is 0. */
export function* summedField(
  method: Method,
  request: Demand,
): Work<(FarField<Approximation> & { isSummed: true }) | undefined> {
  const { accuracy, order, from, high, model } = request;
  if (order || from || accuracy < LEAST_ACCURACY) return undefined;
  const size = model.equations.rows.length;
  const summation = yield* method.summation?.(accuracy + GUARD_BITS + size * Math.ceil(Math.max(0, log2(high)))) ??
    immediately(undefined);
  if (!summation) return undefined;
  const theorem = yield* theoremAt(method, request, model.order(2));
  if (!theorem.separatesPowers) return undefined;
  const { form } = theorem;
  return {
    theorem: { ...theorem, form: { ...form, frameAt: (t) => summation.frameAt(t, form.bits) } },
    X: summation.X,
    eta: theorem.ranking.map(() => Ball.ZERO),
    isSummed: true,
  };
}
