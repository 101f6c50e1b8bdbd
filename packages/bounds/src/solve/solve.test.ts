import { OutsideMethodError } from "@asy/transform";
import { Ball } from "@asy/transform/engine/ball";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "../index.js";
import { ballOf, EXAMPLE_3, expectDigits, expectInside, expectOverlap, failureOf } from "../testing/oracle.js";

// The reference values come from a Riccati iteration and Taylor integration in PARI/GP, from two starts that agree to 45 digits.
describe("against an independent solver", () => {
  test.each([
    [EXAMPLE_3, 40, "-51.4316469301568167516620501611268224056673019"],
    [EXAMPLE_3, 0, "-1.48838255094815266662930665893687716943227619"],
    ["y'' = (x + 1/(1 + x^2)) y", 30, "-5.48562790224505304743274035072196352926215085"],
    ["y'' = sqrt(1 + x^2) y", 30, "-5.48703917136548610831021932995798210244550187"],
    ["y'' = (1 - 2 exp(-x)/x) y", 30, "-0.999999999999997943136415195993352670972120192"],
    ["y'' = x^2 (2 + cos(pi x)) y", 100, "-173.20770637428834753404325760816872507022783"],
    ["y''' = 3 x^2 y' + x^3 y", 20, "-30.7284628755817343148564373997636604887329155"],
    ["y''' = x y' + y", 40, "-6.33078997025744867285398007641811045639786458"],
    [
      {
        A: [
          ["1/x", "x"],
          ["4*x + 1", "sin(x)"],
        ],
      },
      30,
      "-2.02538110514399689218403424416196189670215911",
    ],
    [
      {
        rho: "x^(1/2)*(2+sin(x^(1/2)))",
        D: [-1, 1],
        R: [
          [0, "cos(x^(1/2))/x+1/x^(3/2)"],
          ["2/x-sin(x^(1/2))/x^(3/2)", "1/x^(3/2)"],
        ],
      },
      100,
      "-0.0102644155274532626072095703690766450951443464",
    ],
  ])("the recessive direction of %j at %i", async (source, at, ratio) => {
    const { solutions, shortfall } = await solve(source, { at, digits: 18 });
    const { y } = solutions[0].values[0];
    expectInside(ballOf(y[1]).div(ballOf(y[0]), 300), [ratio], "1e-42");
    for (const { values } of solutions) expectDigits(values[0].y, 18);
    expect(shortfall).toBeUndefined();
  });

  test("Example 3: forms, order, uniqueness, and the growth between two points", async () => {
    const { solutions } = await solve(EXAMPLE_3, { at: [40, 41], digits: 10 });
    expect(solutions.map(({ unique, behaviour: b }) => [unique, b.size, b.exponentially, b.oscillates])).toEqual([
      [true, "decays", true, false],
      [false, "decays", false, true],
      [false, "decays", false, true],
      [false, "grows", true, false],
    ]);
    expectInside(solutions[0].values[1].y[0], ["2.35979609518129217694576991266405893890485598e-22"], "1e-42");
    // Every solution that does not grow lies in this plane.
    const normal = [
      "136346.702887214058690508291135939924359056528",
      "2647.17929810089645352893119220132950998075666",
      "51.4316469301568167516620501611268224056673019",
      "1",
    ];
    const products = solutions[1].values[0].y.map((entry, j) => ({
      a: ballOf(entry),
      b: ballOf({ re: normal[j], im: 0, rad: "1e-38" }),
    }));
    expectInside(Ball.dot(products, 300), [0]);
  });
});

const constant = fc.constantFrom("1", "-2", "1/3", "i", "1+i", "pi");
const equation = fc
  .tuple(
    fc.constantFrom("x", "-x^2", "x^2 (2 + cos(x))", "-x^(3/2)", "3"),
    constant,
    fc.constantFrom("1/(2 + x^2)", "exp(-x)", "1/x", "sqrt(1 + 1/x)"),
  )
  .map(([lead, c, small]) => `y'' = (${lead} + (${c}) ${small}) y`);

test("enclosures at different orders, and by the two ways to transform, agree", async () => {
  const property = fc.asyncProperty(equation, fc.integer({ min: 4, max: 7 }), async (source, order) => {
    const results = await Promise.all(
      [{ order }, { order: order + 2 }, { digits: 14 }].map((options) => solve(source, { at: 25, ...options })),
    );
    const [first, ...others] = results.map(({ solutions }) =>
      solutions.filter(({ unique }) => unique).flatMap(({ values }) => values[0].y),
    );
    for (const other of others) for (const [j, entry] of first.entries()) expectOverlap(entry, other[j]);
  });
  await fc.assert(property, { seed: 15, numRuns: 14 });
});

test("Wronskians are constant, so the points describe the same solutions", async () => {
  const property = fc.asyncProperty(equation, async (source) => {
    const { solutions } = await solve(source, { at: [7, "1/2", "pi", 40], digits: 14 });
    const wronskians = [0, 1, 2, 3].map((at) => {
      const [u, v] = solutions.map(({ values }) => values[at].y.map(ballOf));
      return Ball.dot(
        [
          { a: u[0], b: v[1] },
          { a: u[1], b: v[0], negate: true },
        ],
        300,
      );
    });
    expect(wronskians.every((w) => w.isCertainlyNonzero())).toBe(true);
    for (const w of wronskians) expectOverlap(w, wronskians[0]);
  });
  await fc.assert(property, { seed: 16, numRuns: 10 });
});

test.each([
  ["y'' = x y", [5, 9]],
  ["y''' = x y", [-2, 3]],
  ["y'' = x^2 (2 + sin(x)) y", [12, 13]],
  ["y''' + x^2 y' + x^3 y", [4]],
])("more digits do not change which solutions of %s are meant", async (source, at) => {
  const results = await Promise.all([4, 24].map((digits) => solve(source, { at, digits })));
  const [rough, fine] = results.map(({ solutions }) => solutions.flatMap(({ values }) => values.flatMap(({ y }) => y)));
  for (const [j, entry] of rough.entries()) expectOverlap(entry, fine[j]);
});

test.each([
  ["y'' = x^(3/2) y", ["1/3", "1000/3"], 120],
  ["y'' = -x^2 (2 + sin(x)) y", ["100000/3"], 70],
])("%s reaches many digits at points that are no binary fractions", async (source, at, digits) => {
  const { solutions } = await solve(source, { at, digits });
  for (const { y } of solutions.flatMap(({ values }) => values)) expectDigits(y, digits);
});

test("a narrow bump is felt as its integral says", async () => {
  // To first order in its width, it makes y′/y jump by 1.
  const { y } = (await solve("y'' = (1 + 1e6/sqrt(pi) exp(-1e12 (x - 5)^2)) y", { at: 4.999, digits: 12 })).solutions[0]
    .values[0];
  expect(y[1].re.div(y[0].re).toNumber()).toBeCloseTo(-2 + 3e-3, 4);
});

test("a first component that is 0 gives way to the largest", async () => {
  const { solutions } = await solve(
    {
      rho: "x*(2+sin(x))",
      D: [1, -1],
      R: [
        [0, 0],
        ["1/x", 0],
      ],
    },
    { at: 20, digits: 6 },
  );
  expect(solutions.map(({ unitComponent }) => unitComponent)).toEqual([1, 0]);
});

test("digits that cannot be reached give the best proven result", async () => {
  const { shortfall, solutions } = await solve("y'' = x y", { at: 4, from: 4, digits: 30 });
  expect(shortfall).toContain("30 digits were not reached");
  expectDigits(solutions[0].values[0].y, 3);
});

const oscillating = (rho) => ({
  rho,
  D: ["i", "-i"],
  R: [
    ["sin(x)/x", "1/x"],
    ["1/x", 0],
  ],
});

test("the dichotomy is proven, not assumed", async () => {
  expect((await solve(oscillating("x"), { at: 20, digits: 5 })).solutions.map(({ unique }) => unique)).toEqual([
    true,
    true,
  ]);
  const error = await failureOf(() => solve(oscillating("x^2"), { at: 20, digits: 5 }));
  expect([error instanceof OutsideMethodError, error.code]).toEqual([true, "dichotomy"]);
  // The real parts of the exponents differ by 10⁻⁴⁰/√x, and that is enough.
  expect((await solve("y'' + (x + 1e-40 i) y", { at: 20, digits: 5 })).solutions.map(({ unique }) => unique)).toEqual([
    true,
    false,
  ]);
});

test.each([
  ["y'' = x y", { at: 10, order: 1 }, "not-integrable", "1 + γ = 3/2"],
  [EXAMPLE_3, { at: 40, order: 6, from: "1/2" }, "x-too-small", "larger X"],
  ["y'' = (1 + 1/(x - 5)^2) y", { at: 1 }, "singularity", "x = 5"],
  ["y'' = (1 + 1/(x^2 - 2)^4) y", { at: [0, 3] }, "singularity", "x = 1.41421356237"],
  ["y'' = sqrt(x) y", { at: -1 }, "singularity", "x = 0"],
  ["y'' = (1 + 1/x) y", { at: 0 }, "singularity", "x = 0"],
  ["y'' = (x + sqrt(x^2)/x) y", { at: -1 }, "singularity", "x = 0"],
  ["y'' = (x + tanh(x)/x^2) y", { at: -1 }, "singularity", "x = 0"],
  ["y'' = (x + tanh(x + 1e-30)/x) y", { at: -1 }, "singularity", "x = 0"],
  ["y'' = (x^2 - 1) y", { at: -10, order: 4 }, "precision", "higher order"],
  ["y'' = x y", { at: 1e300 }, "overflow", "range"],
  ["y'' = x y", { at: 1e-301 }, "limit", "1e-300"],
  ["y'' = x y", { at: 1, order: 1e6 }, "limit", "terms"],
  ["y'' = (x + sin(x)) y", { at: -1e9 }, "too-long", "effort"],
  ["y'' = (x + 1/(2 + sin(x))) y", { at: "i" }, "complex-point", "periodic"],
  ["y'' = x y", { at: 1, digits: 1e6 }, "limit", "digits"],
  ["y'' = (x + a) y", { at: 1 }, "missing-parameter", "a has no value"],
])("refuses %s with %j", async (source, options, code, words) => {
  const error = await failureOf(() => solve(source, options));
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
});

test("an abort from outside ends long work", async () => {
  const stages = new Set();
  const work = solve("y'' = (x + sin(x)) y", {
    at: -3000,
    signal: AbortSignal.timeout(50),
    onProgress: ({ stage }) => stages.add(stage),
  });
  expect((await failureOf(() => work)).name).toBe("TimeoutError");
  expect(stages).toContain("expanding");
});

test("a point may be given twice, at a branch point too", async () => {
  const [first, second] = (await solve("y'' = sqrt(x) y", { at: [0, "pi - pi"] })).solutions[0].values;
  expectOverlap(first.y[0], second.y[0]);
  expectDigits(second.y, 15);
});

test("the stated range of a ball is real, and a far point needs no high order", async () => {
  // From mpmath's Airy function.
  const [y] = (await solve("y'' = x y", { at: 1e10 })).solutions[0].values[0].y;
  expect(y.re.toExponential(12)).toBe("4.120019270793e-289529654602171");
  expect((await solve("y'' + x y", { at: 1e100 })).choices.order.valueOf()).toBeLessThan(10);
});

test("an order that solve would choose can be given", async () => {
  const { choices } = await solve("y'' = x^1000 y", { at: "1.01" });
  expect(choices.order.valueOf()).toBeGreaterThan(1000);
  expectDigits(
    (await solve("y'' = x^1000 y", { at: "1.03", order: choices.order.toFraction() })).solutions[0].values[0].y,
    15,
  );
});

test("a long continued fraction stays short", async () => {
  const fraction = Array.from({ length: 45 }).reduce((inner) => `x + 1/(${inner})`, "x");
  // It is within 10^(−60) of its limit from x = 6 on.
  const [deep, limit] = await Promise.all(
    [fraction, "(x + sqrt(x^2 + 4))/2"].map((Q) => solve(`y'' = (${Q}) y`, { at: 6, digits: 8, only: [1] })),
  );
  expectOverlap(deep.solutions[0].values[0].y[0], limit.solutions[0].values[0].y[0]);
});

test.each([
  [
    {
      A: [
        [0, "x exp(i x)"],
        ["x exp(-i x)", 0],
      ],
    },
    1,
    ["-0.185312212947879840882483707630756791958204841", "0.9826796953902933040154619"],
  ],
  [
    {
      A: [
        ["-3x (2 + cos(x))", 0, "x (2 + cos(x))/(x + 1)"],
        [0, "x (2 + cos(x))", 0],
        [0, 0, "2x (2 + cos(x))"],
      ],
    },
    10,
    [0, 0],
  ],
])("the periodic factor of %j is found", async (source, at, ratio) => {
  // The first ratio is from Taylor integration in PARI/GP.
  expectInside((await solve(source, { at, digits: 10 })).solutions[0].values[0].y[1], ratio, "1e-24");
});
