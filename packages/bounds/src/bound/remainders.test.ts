import { AsyError } from "@asy/transform";
import { mapMatrix } from "@asy/transform/engine/arithmetic";
import { Ball, evaluate } from "@asy/transform/engine/ball";
import { mapTerms, perturbation } from "@asy/transform/engine/expansion";
import { Fraction } from "fraction.js";
import { describe, expect, test } from "vitest";
import { identity, multiply } from "../ball/matrix.js";
import { rotation } from "../ball/ray.js";
import {
  BITS,
  expectSize,
  expressionIn,
  grid,
  modulusBelow,
  normBelow,
  point,
  settingFor,
  sumAt,
  trueError,
} from "../testing/setting.js";
import { provisoCheck } from "./provisos.js";
import { remainderSizes, startAt, TooNearError } from "./remainders.js";
import { restBound } from "./rest.js";

const POINTS = [...grid(1, 24, 8), ...grid(32, 512, 1)];

function expanded(text, order) {
  const setting = settingFor(text.includes("sin(x)") ? "y'' = (x^2 + sin(x)) y" : "y'' = y");
  const e = expressionIn(setting, text);
  return { setting, e, ...setting.reduction.expander.to(e, new Fraction(order)) };
}

/** The function differs from its terms by no more than the recipe says, wherever the provisos are accepted. */
function expectRemainder(text, order) {
  const { setting, e, terms, rest, provisos } = expanded(text, order);
  const { coefficients } = setting;
  const [check, { size }] = [provisoCheck(coefficients, provisos), remainderSizes(coefficients)];
  const lifted = mapTerms(terms, coefficients.lift);
  expectSize(
    POINTS,
    (x) => modulusBelow(evaluate(e, BITS, x).sub(sumAt(setting, lifted, x), BITS)),
    (start) => {
      check(start);
      return rest ? size(rest, start) : Ball.ZERO;
    },
    rest?.order ?? 0,
  );
}

describe("the size of a remainder is above the true remainder", () => {
  test.each([
    ["1/x^2 + 3/x^3 + 5/x^7", 2],
    ["(2 + sin(x))/x^2", 2],
    ["(3 + 4 i)/x^2", 2],
    ["(1 + 1/x^3) (2 + 1/x^4)", 1],
    ["(2 + 1/x^4) (1 + 1/x^3)", 1],
    ["(1 + 9/x^3)^2", 1],
    ["(1 + 1/x^2) (1 + 9/x^2)", 3],
    ["exp(1/x^3) + 1/x^7", 4],
  ])("of the sum or product %s below order %i", expectRemainder);

  test.each([
    ["1/(1 - 8/x^3)", 1],
    ["1/(1 - 8/x^3)", 4],
    ["(1 - 8/x^3)^(-5)", 1],
    ["(1 - 8/x^3)^(-5)", 4],
    ["(1 - 8/x^3)^(1/100)", 1],
    ["(1 + 1/x^3)^(7/2)", 1],
    ["(1 - 2/x - 9/x^2)^(-1/2)", 3],
    ["(x^2 - 30/x)^(3/2)", 2],
    ["1/(2 + sin(x) - 8/x^3)", 1],
    ["1/(1/10 - 1/x^3)", 1],
    ["1/(1 - 1/(1000 x) - 8/x^3)", 1],
    ["1/(1 - 8/x^3 + 1/(1000 x^9))", 4],
    ["exp(1/(1000 x^2) + 8/x^4)", 5],
    ["exp(8/x^3)", 1],
    ["exp(8/x^3)", 4],
    ["exp(1/x + 30/x^2)", 3],
    ["sin(x + 8/x^3) + sin(x)", 1],
  ])("of the power or exponential %s below order %i", expectRemainder);

  test.each([
    ["exp(-x)", 6],
    ["exp(-x/50)", 1],
    ["exp(-sqrt(x))", 3],
    ["exp(-x^2/40)", 5],
    ["exp(-x + 4 sqrt(x))", 2],
    ["exp(-x/9 - 3 sqrt(x))", 9],
    ["exp(-x^2/20 + x - 3 sqrt(x))", 1],
    ["exp(-x^3/10000 + x)", 1],
    ["7 x^3 exp(-x)", 2],
    ["exp(-x)/x^5", 2],
    ["tanh(x/4)", 3],
    ["1/(1 + exp(x/3))", 2],
    ["exp(x) exp(-x^2/4)", 2],
    ["sqrt(exp(-x) + exp(-2 x))", 2],
    ["exp(3 exp(-x))", 2],
    ["exp(x) + exp(-x) - exp(x)", 2],
  ])("of the decaying %s below order %i", expectRemainder);

  test.each([
    "sqrt(x^2 - 10 x + 25)",
    "sqrt(-1 + i/10 - i/x)",
    "sqrt(-100 + 10 i - 100 i/x)",
    "sqrt(-3 + i (2 + sin(x)) - 20 i/x)",
    "sqrt(-3 - i (2 + sin(x)) + 20 i/x)",
    "sqrt(sin(x) + i (11/10 + sin(x)) - 3 i/x)",
    "sqrt(i (2 + sin(x)) + 1/x)",
    "sqrt(-1 + 1/x)",
    "sqrt(-1 + i/x)",
    "sqrt(-1 - i/x)",
    "(-1 - i/x^5)^(1/3)",
    "sqrt(-1 + i/x - 10 i/x^2)",
    "sqrt(-1 + i/x - 3000 i/x^4)",
    "sqrt(-1 - sqrt(1 - x)/x)",
    "sqrt(-sqrt(1 + i/x))",
    "sqrt(-1 - log(-2)/x)",
    "sqrt(-exp(i/x))",
  ])("of %s, on its principal branch", (text) => {
    expectRemainder(text, 1);
    expectRemainder(text, 3);
  });
});

test.each(["1 - exp(10^(-30))", "(2 + sin(x)) (1 - exp(10^(-400)))", "1 - exp(10^(-30000))"])(
  "a radicand that is below the cut by only (%s)/x gets that side, or is refused",
  async (distance) => {
    const isBelow = async () => {
      const { setting, terms } = expanded(`sqrt(-1 + i (${distance})/x)`, 1);
      return setting.coefficients.constant(terms[0].coefficient).imagPart().isCertainlyNegative();
    };
    expect(await isBelow().catch((error) => error instanceof AsyError)).toBe(true);
  },
);

test.each(["i (2 + sin(x))", "-i (2 + sin(x))"])("the periodic lead %s is clear of the cut far out", (lead) => {
  const { setting, provisos } = expanded(`sqrt(${lead} + 5/x)`, 2);
  const check = provisoCheck(setting.coefficients, provisos);
  expect(() => check(startAt(point(4)))).toThrow(TooNearError);
  expect(() => check(startAt(point(100)))).not.toThrow();
});

test.each([
  ["y'' = (1 + 1/x^2) y", 2],
  ["y'' = 2 y' - (99/100 + 1/x^2) y", 2],
  ["y''' = (1000 + 1/x^2) y'' + y' + y", 2],
  ["y'' = (x + 1/(1 + x^2)) y", 3],
  ["y'' = (1 + 1/x^2) y + y'/x^4", 2],
  ["y'' = x^2 (2 + sin(x) + 1/x^3) y", 3],
  ["y'' = sqrt(x^2 - 10 x + 25) y", 9],
])("the bound on E_1 of %s below order %i is above the true E_1", (source, order) => {
  const setting = settingFor(source);
  const { coefficients, basis } = setting;
  const found = perturbation(setting.reduction, new Fraction(order));
  const untransformed = { factorAt: () => identity(basis.roots.length), diagonal: [] };
  const trueRest = (x) => {
    const B = mapMatrix(found.rests, (_, j, k) =>
      sumAt(
        setting,
        mapTerms(found.terms, (c) => coefficients.lift(c[j][k])),
        x,
      ),
    );
    const R = multiply(basis.inverse, multiply(B, basis.vectors, BITS), BITS);
    return mapMatrix(trueError(setting, untransformed, x), (entry, j, k) => entry.sub(R[j][k], BITS));
  };
  for (const norm of ["entry", "rows"])
    expectSize(
      grid(2, 64, 2),
      (x) => normBelow(trueRest(x), norm),
      restBound(setting, found, norm),
      found.restOrder ?? 0,
    );
});

describe("on a ray", () => {
  const sizeOn = (text, order, angle) => {
    const { setting, e, rest } = expanded(text, order);
    const { size } = remainderSizes(setting.coefficients);
    return { e, order: rest.order, size: ({ X }) => size(rest, startAt(X, new Fraction(angle))) };
  };

  test.each([
    ["exp(-x)", "2/5"],
    ["exp(-x)", "-2/5"],
    ["exp(-x^2/9)", "1/5"],
    ["exp(-sqrt(x))", "4/5"],
    ["exp(-x + 2 sqrt(x))", "1/3"],
    ["exp(-x - 9 sqrt(x))", "2/5"],
  ])("the size of %s holds at the angle %sπ", (text, angle) => {
    const { e, order, size } = sizeOn(text, 2, angle);
    const turn = rotation(new Fraction(angle), BITS);
    expectSize(POINTS, (x) => modulusBelow(evaluate(e, BITS, x.mul(turn, BITS))), size, order);
  });

  // At the last two angles the exponential is small again, but not on the rays before them.
  test.each([
    ["(2 + sin(x))/x^2", "1/100"],
    ["exp(-x)", "1/2"],
    ["exp(-x^2)", "1"],
    ["exp(-x^2)", "-1"],
  ])("%s has no size up to the angle %sπ", (text, angle) => {
    expect(() => sizeOn(text, 2, angle).size({ X: point(100) })).toThrow(TooNearError);
  });
});
