/** A sum of periodic terms times powers of x, over all x ≥ X at which the phase lies in one cell. docs/proofs/error-term.md, "The error term". */

import type { Wave } from "@asy/transform/engine/algebra";
import { type Matrix, mapMatrix, vector } from "@asy/transform/engine/arithmetic";
import {
  avoidsCut,
  Ball,
  exp,
  greatest,
  integer,
  inversePowers,
  LOW,
  log,
  log2,
  pi,
  pow,
  span,
  times,
} from "@asy/transform/engine/ball";
import type { Term } from "@asy/transform/engine/expansion";
import type { Fraction } from "fraction.js";

/** So many periods are taken one by one, each at its own x. */
const PERIODS = 3;

type Values = readonly Term<Matrix<Ball>>[];

const normAt = (values: Values, weight: (order: Fraction) => Ball, bits: number): Ball => {
  const weights = values.map(({ order }) => weight(order));
  const sums = mapMatrix(values[0].coefficient, (_, j, k) =>
    Ball.dot(
      values.map(({ coefficient }, l) => ({ a: coefficient[j][k], b: weights[l] })),
      bits,
    ),
  );
  return greatest(sums.flat().map((entry) => entry.absUpper()));
};

/** The largest entry over all x from `low` on. Against the first term, each later one has a weight between 0 and its value there. */
export function largestBeyond(values: Values, low: Ball, bits: number): Ball {
  const [{ order: first }] = values;
  const power = inversePowers(low.lower(), LOW);
  return times(
    power(first),
    normAt(
      values,
      (order) => (order.equals(first) ? Ball.ONE : span(Ball.ZERO, power(order.sub(first)).upper(), LOW)),
      bits,
    ),
  );
}

/** `turn` holds exp(it) on the cell. */
export function largestOnward(
  values: Values,
  turn: Ball,
  X: Ball,
  { power }: Wave,
  frequency: Ball,
  bits: number,
): Ball {
  const fine = LOW + Math.ceil(Math.max(0, log2(X) * power.valueOf() + log2(frequency)));
  const speed = frequency.isCertainlyNegative() ? frequency.neg() : frequency;
  const start = speed.mul(pow(X, power, fine), fine);
  const ahead = (frequency.isCertainlyNegative() ? turn.conj() : turn).mul(exp(start.timesI().neg(), fine), LOW);
  const angle = avoidsCut(ahead) ? log(ahead, LOW).imagPart() : log(ahead.neg(), LOW).imagPart().add(pi(LOW), LOW);
  const placeOf = (offset: Ball) => pow(start.add(offset, fine).div(speed, fine), power.inverse(), LOW);
  const offsets = vector(PERIODS + 2, (period) => angle.add(pi(LOW).mul(integer(2 * period - 2), LOW), LOW)).filter(
    (offset) => !offset.isCertainlyNegative(),
  );
  const places = offsets.map((offset) => placeOf(span(greatest([Ball.ZERO, offset.lower()]), offset.upper(), LOW)));
  return greatest(
    places.map((x, j) =>
      j + 1 < places.length ? normAt(values, inversePowers(x, LOW), bits) : largestBeyond(values, x, bits),
    ),
  );
}
