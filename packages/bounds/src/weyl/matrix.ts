/** The Weyl function from the square integrable solutions at the endpoint. */
import type { Matrix } from "@asy/transform/engine/arithmetic";
import { Ball, sinCos } from "@asy/transform/engine/ball";
import { solveLinear, transpose } from "../ball/matrix.js";

/** `basis` holds the square integrable solutions in its first columns, and `p` is positive. */
export function weylMatrix(basis: Matrix<Ball>, half: number, p: Ball, angle: Ball, bits: number): Matrix<Ball> {
  const row = (j: number, factor: Ball) => basis[j].slice(0, half).map((entry) => entry.mul(factor, bits));
  if (half === 2)
    return transpose(
      solveLinear(
        transpose([row(0, Ball.ONE), row(1, Ball.ONE)]),
        transpose([row(3, Ball.ONE.neg()), row(2, Ball.ONE)]),
        bits,
      ),
    );
  const { sin, cos } = sinCos(angle, bits);
  const [[value], [slope]] = [row(0, Ball.ONE), row(1, p)];
  const above = Ball.dot(
    [
      { a: cos, b: slope },
      { a: sin, b: value, negate: true },
    ],
    bits,
  );
  return [
    [
      above.div(
        Ball.dot(
          [
            { a: cos, b: value },
            { a: sin, b: slope },
          ],
          bits,
        ),
        bits,
      ),
    ],
  ];
}
