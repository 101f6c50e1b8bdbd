/** Proves which solutions are square integrable against the weight. docs/proofs/two-ends.md, "The Weyl function". */
import { OutsideMethodError } from "@asy/transform";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import type { Levinson } from "../levinson/levinson.js";
import { trendOf } from "../levinson/trend.js";
import type { Diagonalised } from "../method/diagonalisation.js";
import type { SpectralEquation } from "./equation.js";

/** Returns only if exactly the first half of the ranking is square integrable. */
export function* requireLimitPoint(
  { form, ranking }: Levinson<Diagonalised>,
  equation: SpectralEquation,
  weightDegree: Fraction,
): Work<void> {
  const { algebra, gamma } = form.setting.reduction;
  const n = ranking.length;
  // |y_k|² w is of the size of exp(∫G)/x, where G is the real part of this combination.
  const reciprocal = weightDegree.sub(gamma.mul(n - 1)).add(1);
  const integrable: boolean[] = [];
  for (const { k } of ranking) {
    const weights = ranking.map((_, j) => algebra.rational(new Fraction(j === k ? 2 * (n - 1) : -2, n)));
    integrable.push((yield* trendOf(form, form.combinations.terms({ weights, reciprocal }))).sign < 0);
  }
  const count = integrable.filter(Boolean).length;
  if (count > equation.half) {
    const name =
      count === n ? "the limit-circle case" : `the limit-${count} case, between limit-point and limit-circle`;
    throw new OutsideMethodError(
      "limit-circle",
      `this is ${name}: ${count} of the ${n} solutions are square integrable, so there is no Weyl function without a boundary condition at infinity`,
    );
  }
  if (count < equation.half) {
    throw new OutsideMethodError(
      "essential-spectrum",
      "too few solutions are square integrable, so this lambda is in the essential spectrum; move it off that, as an imaginary part does for real coefficients",
    );
  }
}
