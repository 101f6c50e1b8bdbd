/** Levinson's theorem at one order, with the precision that a request needs. */

import { LIMITS } from "@asy/transform";
import { log2 } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import { type Levinson, LowOrderError, levinson } from "../levinson/levinson.js";
import type { Approximation, Method } from "../method/method.js";
import { type Demand, TooCostlyError } from "./request.js";

/** To tell apart solutions that differ by a power, the order is raised up to about so many terms. */
const MOST_SEPARATING_TERMS = 1200;
/** An exponent is known well enough for every X up to 2^USUAL_START. */
const USUAL_START = 16;

export function* theoremAt<Form extends Approximation>(
  method: Method<Form>,
  request: Pick<Demand, "model" | "accuracy" | "high" | "separatesPowers"> & Partial<Demand>,
  order: Fraction,
  mayDoubt = false,
): Work<Levinson<Form>> {
  const { model, accuracy, high, from } = request;
  const furthest = Math.max(4, log2(high), from ? log2(from) : 0);
  // An exponent of size t^growth must be known to the same absolute accuracy.
  const phase = Math.max(USUAL_START, furthest) * method.scale.growth;
  const wanted = request.anyDigits ? Math.min(accuracy + order.valueOf() * furthest, 4 * LIMITS.digits) : accuracy;
  const bits = Math.ceil(wanted + phase) + model.guardBits(order);
  if (request.order && model.expansion(order, bits) > (request.effort ?? Infinity)) throw new TooCostlyError();
  const form = yield* method.approximation(order, bits, request.order !== undefined);
  const canRaise = !request.order && model.terms(order.mul(2)) < MOST_SEPARATING_TERMS;
  for (const separatesPowers of request.separatesPowers ? [true, false] : [false]) {
    try {
      return yield* levinson(form, { separatesPowers, mayDoubt, counts: form.counts });
    } catch (error) {
      if (!(error instanceof LowOrderError) || (!canRaise && !separatesPowers)) throw error;
      if (canRaise) break;
    }
  }
  return yield* theoremAt(method, request, order.mul(2), mayDoubt);
}
