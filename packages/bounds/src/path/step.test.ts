/** A step's values between its ends, from a made-up series whose error leaves no room for roundings. */
import { parseExpression } from "@asy/transform";
import { Ball, BallPolynomial } from "@asy/transform/engine/ball";
import { test, vi } from "vitest";
import { taylorSolution } from "../ball/taylor.js";
import * as Q from "../testing/exact.js";
import { equationsOf } from "./equations.js";
import { taylorStep } from "./step.js";

vi.mock("../ball/taylor.js", async (original) => ({ ...(await original()), taylorSolution: vi.fn() }));

const [SMALL, LARGE] = [5n, 5005n].map((c) => Array(12).fill(c));
const NEAR_ONE = Ball.from(2n ** 20n - 1n, -20);

test.each([
  ["the roundings of one part", SMALL, undefined, 0n, NEAR_ONE],
  ["the roundings of both parts", SMALL, SMALL, 0n, NEAR_ONE],
  ["the error of the series", SMALL, undefined, 1000n, Ball.from(-3n, -2)],
  ["a complex point", LARGE, LARGE, 0n, Ball.of(1n, 3n, 0n, -2)],
  ["a wide point", LARGE, LARGE, 0n, Ball.of(-1n, undefined, 2n, -2)],
  ["the point −1", LARGE, SMALL, 3n, Ball.from(-1n)],
  ["a whole point beyond 1", LARGE, undefined, 0n, Ball.from(1n, 1)],
  ["a point beyond 1", LARGE, undefined, 0n, Ball.from(7n, -2)],
])("a value within a step allows for %s", (_, re, im, error, s) => {
  const p = new BallPolynomial(re, im, error, -10);
  vi.mocked(taylorSolution).mockReturnValue({ columns: [[p]], room: 1, rate: 1, growth: 1 });
  const step = taylorStep(equationsOf([[parseExpression("1")]], "x"), { centre: Ball.ZERO, length: Ball.ONE }, 60);
  const truths = Q.pointsOf(s).map((z) => Q.valueAt(Q.coefficientsOf(p), z));
  for (const value of [step.firstRow(s)[0], step.transition(s)[0][0]])
    Q.expectHolds(
      value,
      truths.flatMap((z) => [Q.add(z, Q.errorOf(p)), Q.sub(z, Q.errorOf(p))]),
    );
});

test("off the real axis, the error of a real series is complex", () => {
  const p = new BallPolynomial([5n], undefined, 1000n, -10);
  vi.mocked(taylorSolution).mockReturnValue({ columns: [[p]], room: 1, rate: 1, growth: 1 });
  const step = taylorStep(equationsOf([[parseExpression("1")]], "x"), { centre: Ball.ZERO, length: Ball.ONE }, 60);
  Q.expectHolds(step.transition(Ball.I)[0][0], [Q.dyadic(5n, 1000n, -10)]);
});
