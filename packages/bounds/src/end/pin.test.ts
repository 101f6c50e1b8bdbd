import { mapMatrix } from "@asy/transform/engine/arithmetic";
import { Ball } from "@asy/transform/engine/ball";
import { immediately, perform } from "@asy/transform/engine/task";
import { expect, test } from "vitest";
import { multiply } from "../ball/matrix.js";
import * as Q from "../testing/exact.js";
import { ballMatrix, exactMatrix, expectHoldsMatrix, inverse, product } from "../testing/matrices.js";
import { above } from "../testing/setting.js";
import { pinAt, pinned } from "./pin.js";

const FRAME = [
  [3, 1, -2],
  [7, -4, 1],
  [2, 5, 6],
];
const LOWER = [
  [1, 0, 0],
  [2, 1, 0],
  [-1, 3, 1],
];
const FORMAL = [
  [2, 1, 0],
  [-1, 3, 1],
  [1, 0, 2],
];
const RANKING = [2, 0, 1];

/** At a made-up end, whose formal solutions have this matrix. */
function pinWith(formal, t = Ball.ONE) {
  const end = { model: { orderWith: (terms) => terms }, inUnknowns: (frame) => frame };
  const form = { bits: 100, size: 3, algebra: {}, formalFrame: () => immediately(formal && ballMatrix(formal, false)) };
  return perform(pinAt(end, { form, ranking: RANKING.map((k) => ({ k })) }, t));
}

test.each([
  [1, [5], true],
  [1, [-2, 1], true],
  [2, [3], true],
  [2, [3], false],
])(
  "a solution that hides %i, with the coordinates %j, has no part along their formal solutions (a flag: %s)",
  async (hidden, given, hasFlag) => {
    const flag = { frame: ballMatrix(FRAME, false), lower: ballMatrix(LOWER, false) };
    for (const [j, k] of [
      [1, 0],
      [2, 0],
      [2, 1],
    ])
      flag.lower[j][k] = ballMatrix(LOWER, true)[j][k];
    const station = { basis: multiply(flag.frame, flag.lower, 100), ...(hasFlag && { flag }) };
    const [own, place] = [given.map((c) => [c]), hidden + given.length - 1];
    const { coordinates, values } = pinned(
      await pinWith(FORMAL),
      station,
      ballMatrix(own, false),
      { hidden, place },
      100,
    );

    const basis = product(exactMatrix(FRAME), exactMatrix(LOWER));
    const columns = (a, from, to) => a.map((row) => row.slice(from, to));
    const parts = product(
      RANKING.slice(0, hidden).map((k) => inverse(exactMatrix(FORMAL))[k]),
      basis,
    );
    const rest = product(columns(parts, hidden, place + 1), exactMatrix(own));
    const truth = mapMatrix(product(inverse(columns(parts, 0, hidden)), rest), Q.neg);
    expectHoldsMatrix(coordinates, truth);
    expectHoldsMatrix(
      values.map((value) => [value]),
      product(columns(basis, 0, place + 1), [...truth, ...exactMatrix(own)]),
    );
  },
);

test("the values do not depend on how the hidden solutions lie within their span", async () => {
  const lower = ballMatrix(LOWER.with(2, [0, 0, 1]), false);
  lower[1][0] = lower[1][0].widened(Ball.from(1n, -8), 100, true);
  const flag = { frame: ballMatrix(FRAME, false), lower };
  const station = { basis: multiply(flag.frame, lower, 100), flag };
  const { values } = pinned(await pinWith(FORMAL), station, [[Ball.ONE]], { hidden: 2, place: 2 }, 100);
  expect(Math.max(...values.map((value) => above(value.radius())))).toBeLessThan(1e-20);
});

test.each([
  ["there is no formal frame", undefined, Ball.ONE],
  ["the point is not positive", FORMAL, Ball.ONE.neg()],
])("where %s, a solution is orthogonal to those that it hides", async (_, formal, t) => {
  const basis = [
    [Ball.ONE, Ball.ZERO],
    [Ball.I, Ball.from(2n)],
  ];
  const { values } = pinned(await pinWith(formal, t), { basis }, [[Ball.ONE]], { hidden: 1, place: 1 }, 100);
  expectHoldsMatrix([values], [[Q.dyadic(0n, 1n), Q.ONE]]);
});
