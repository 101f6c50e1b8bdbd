import { mapMatrix } from "@asy/transform/engine/arithmetic";
import { Ball, evaluate, fromFraction, IndeterminateError, times } from "@asy/transform/engine/ball";
import { perform } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { multiply, solveLinear } from "../ball/matrix.js";
import { ON_AXIS } from "../ball/ray.js";
import { constantCoefficients } from "../coefficients/coefficients.js";
import { analysisAt, endAt } from "../testing/ends.js";
import { failureOf } from "../testing/oracle.js";
import { expectSize, grid, normBelow, sumAt } from "../testing/setting.js";
import { cutOff } from "./truncation.js";

const BITS = 700;

/** x E, with E = F⁻¹ (A F − F′) − Λ from the problem's own A. F′ is a central difference. */
function trueError(end, form, x) {
  const F = (modulus) => {
    const t = { modulus, angle: ON_AXIS };
    return end.inUnknowns(form.frameAt(t), t, BITS);
  };
  const [before, here, after] = [-1n, 0n, 1n].map((k) => F(x.add(Ball.from(k, -200), BITS)));
  const A = mapMatrix(end.A, (entry) => evaluate(entry, BITS, x));
  const residual = mapMatrix(multiply(A, here, BITS), (entry, j, k) =>
    entry.sub(after[j][k].sub(before[j][k], BITS).shifted(199), BITS),
  );
  return mapMatrix(solveLinear(here, residual, BITS), (entry, j, k) =>
    (j === k ? entry.sub(sumAt(form, form.rates(k), x), BITS) : entry).widened(Ball.from(1n, -300), BITS).mul(x, BITS),
  );
}

test.each([
  ["y' = y/x^2", "1/8"],
  ["y' = y/x^5", "2"],
  ["y' = y/(x^2 - 9 x)", "2"],
  ["(x/1000 + 1/1000) y' = y/(1000 x)", "1/2"],
  ["y' = exp(-x/9) y", "2"],
  ["y' = x^3 exp(-x/9) y/(1 + x^5)", "2"],
  ["y' = sqrt(x^2 - 40 x + 400) y/x^3", "3"],
  ["x^2 y'' + x y' = y/x", "1"],
  ["x^2 y'' + x y' = y/x^2", "3/2"],
  ["x^2 y'' + x y' = y/x^2", "2"],
  ["x^2 y'' + x y' = (1 + 1/x) y", "3"],
  ["x^3 y''' + 3 x^2 y'' + x y' = y/x^2", "3/2"],
  ["y''' - 2 y'' + y' = y'/x + y/x^2", "2"],
  ["y'' - 2 y' + y = (2/x^2 + exp(-x/9)) y", "2"],
  ["y''' = x y'' + y'/x^3 + y/x^4", "2"],
  [
    {
      A: [
        ["0", "50/x"],
        ["1/x^3", "0"],
      ],
    },
    "3/2",
  ],
  [
    {
      A: [
        ["1", "x"],
        ["1/x^4", "1"],
      ],
    },
    "2",
  ],
  [
    {
      A: [
        ["0", "x^3"],
        ["1/x^6", "0"],
      ],
    },
    "2",
  ],
  [
    {
      A: [
        ["1/x^2", "x^4"],
        ["0", "1/x^3"],
      ],
    },
    "2",
  ],
  [
    {
      A: [
        ["x^2", "-x^2"],
        ["x^2 + 1/x^5", "-x^2"],
      ],
    },
    "2",
  ],
])("the error term of %j at the order %s is within what ε says", async (source, order) => {
  const end = await endAt(source);
  const K = new Fraction(order);
  const form = await perform(end.method.approximation(K, BITS, false));
  expect(end.method.derivatives).toBe("theta");
  // ε is the integral from X of a size b (X/x)^K over x.
  expectSize(
    [...grid(1, 64, 2), ...grid(128, 2 ** 20, 1 / 3)],
    (x) => normBelow(trueError(end, form, x), "rows"),
    (start) => times(form.epsilon(start), fromFraction(K, 64)),
    form.excess,
  );
});

test("a Wronskian whose order is not known closely enough is refused", async () => {
  const { basis } = await analysisAt("x^2 y'' + x y' = (2 + 1/x^(1/10)) y");
  const exact = constantCoefficients(200);
  const [{ power }] = basis.members;
  // One exponent is rough in the sum that gives ν, by more than the step between two orders. The series have it in full.
  const rough = new Set([power]);
  const constant = (a) => exact.constant(a).widened(rough.delete(a) ? Ball.from(1n, -3) : Ball.ZERO, 200);
  const error = await failureOf(() => perform(cutOff(basis, { ...exact, constant }, new Fraction(1))));
  expect(error).toBeInstanceOf(IndeterminateError);
  expect(error.message).toContain("the order of the Wronskian");
});
