import { Ball, sqrt } from "@asy/transform/engine/ball";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { weyl } from "../index.js";
import { ballOf, expectDigits, expectInside, expectOverlap, failureOf, mpfr } from "../testing/oracle.js";

const HARMONIC = "-y'' + x^2 y = lambda y";
const check = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 17, numRuns });
const first = async (source, options) => (await weyl(source, { endpoint: 0, ...options })).values[0];

test("for q = x², m = −2 Γ((3 − λ)/4) / Γ((1 − λ)/4)", () =>
  check(
    12,
    fc.integer({ min: -40, max: 200 }),
    fc.constantFrom({ digits: 30 }, { order: 6 }, { order: 10, from: 12 }),
    async (k, options) => {
      const lambda = k / 5 + 0.125;
      const gamma = (from, shift) => from(shift).sub(from(lambda)).div(4).gamma();
      const { m } = await first(HARMONIC, { lambda, ...options });
      expectInside(
        m[0][0],
        mpfr((from) => gamma(from, 3).div(gamma(from, 1)).mul(-2)),
      );
      expectDigits(m[0], options.digits ?? 4);
    },
  ));

// From mpmath's special functions, and from a Riccati iteration with Taylor integration in PARI/GP.
test.each([
  [
    HARMONIC,
    "3+i/100",
    ["-0.346253154915573216099535575287925414261827501", "225.680708872354837170606291439086100869919584"],
  ],
  [
    "-y'' - x y = lambda y",
    "1+i",
    ["-0.546668039368487558252311647143214537919643152", "1.20383808369470950191745656400773925299367704"],
  ],
  [
    "-y'' - x^(1/2) y = lambda y",
    "i",
    ["-0.660186755334719255366033507062946920525639119", "0.963729646123236664127552455426141603501920359"],
  ],
  [
    "-y'' + x (2 + sin(x)) y = lambda y",
    "2+i",
    ["-0.117906383284552381446519082498239673885756704", "0.677979636414152995193717837437520206623732605"],
  ],
  [
    "y'''' - x^(4/3) y = lambda y",
    "i",
    ["-0.2790325824022903502033625026693788320900724", "1.83234482117607929432171634576930430202789468"],
  ],
])("%s at %s", async (source, lambda, reference) => {
  const { m } = await first(source, { lambda, digits: 25 });
  expectInside(m[0][0], reference, "1e-42");
  expectDigits(m.flat(), 25);
});

const upperHalf = fc
  .tuple(fc.integer({ min: -6, max: 9 }), fc.constantFrom("1", "1/10", "1e-25"))
  .map(([re, im]) => `${re} + (${im})*i`);

test("Im m > 0, however near λ is to the real axis, and for any angle", () =>
  check(
    12,
    fc.constantFrom("-x", "-x^2", "x^(3/2)", "-x^(2/3)", "1/(1+x)"),
    upperHalf,
    fc.constantFrom(0, 1, "pi/2"),
    async (q, lambda, angle) => {
      fc.pre(q !== "1/(1+x)" || !lambda.startsWith("0"));
      const { m } = await first(`-y'' + (${q}) y = lambda y`, { lambda, angle, digits: 45 });
      expect(m[0][0].im.gt(m[0][0].rad)).toBe(true);
    },
  ));

test("M is symmetric, with a positive imaginary part", () =>
  check(5, fc.constantFrom("-x", "x", "x^2", "-x^(1/2)"), fc.integer({ min: -3, max: 3 }), async (q, re) => {
    const { m } = await first(`y'''' + (${q}) y = lambda y`, { lambda: `${re} + i`, digits: 12 });
    expectOverlap(m[0][1], m[1][0]);
    expectDigits(m.flat(), 12);
    expect(m[0][0].im.gt(0) && m[0][0].im.mul(m[1][1].im).gt(m[0][1].im.pow(2))).toBe(true);
  }));

test("p and w count, and the angle rotates m", async () => {
  // ψ = exp(ikx)/x with k = √λ, so pψ′/ψ = 4 (ik − 1/2) at x = 2.
  const source = "-(x^2 y')' = z x^2 y";
  const options = { lambda: "2*i", endpoint: 2, spectralParameter: "z" };
  const expected = sqrt(Ball.I.shifted(1), 200).timesI().shifted(2).sub(Ball.from(2n), 200);
  expectOverlap((await first(source, options)).m[0][0], expected);
  expectInside(ballOf((await first(source, { ...options, angle: "pi/2" })).m[0][0]).mul(expected, 200), [-1]);
});

test("a sweep keeps its order, and a λ that fails costs no other", async () => {
  const { values } = await weyl(HARMONIC, { lambda: { from: 2, to: 4, steps: 3 }, endpoint: 0, digits: 5 });
  expect(values.map(({ m, failure }) => [m === null, failure?.message.includes("eigenvalue")])).toEqual([
    [false, undefined],
    [true, true],
    [false, undefined],
  ]);
});

test.each([
  ["-y'' - x^4 y = lambda y", "i", "limit-circle"],
  ["-y'' - x^(201/100) y = lambda y", "i", "limit-circle"],
  ["y'''' - x^2 y = lambda y", "i", "limit-circle"],
  ["-y'' - x y = lambda y", "1", "essential-spectrum"],
  ["y'' + x y = lambda y", "i", "weight"],
  ["-y'' + y/x^4 = lambda y", "i", "singularity"],
  ["-y'' - y/x^2 = lambda y", "i", "singularity"],
])("%s at %s fails as %s", async (source, lambda, code) => {
  expect((await first(source, { lambda })).failure.code).toBe(code);
});

test.each([
  ["-y'' + x y = 0", "missing-lambda"],
  ["-y'' + x y = lambda^2 y", "not-spectral"],
  ["y''' = lambda y", "not-spectral"],
])("%s is refused at once", async (source, code) => {
  expect((await failureOf(() => first(source, { lambda: "i" }))).code).toBe(code);
});

test("at λ = 0 the weight still counts", async () => {
  // −2 Γ(3/4)/Γ(1/4), as for the weight 1.
  const { m } = await first("-y'' + x^2 y = lambda (2 + sin(x)) y", { lambda: 0 });
  expectInside(
    m[0][0],
    mpfr((from) => from(0.75).gamma().div(from(0.25).gamma()).mul(-2)),
  );
  for (const weight of ["1/(x - 1)^2", "1/(x - 5000)^2"])
    expect((await first(`-y'' + x y = lambda ${weight} y`, { lambda: 0 })).failure.code).toBe("singularity");
});

test("a weight with a simple pole at the endpoint leaves m(0) = Ai′(0)/Ai(0)", async () => {
  const { m } = await first("-y'' + x y = lambda y/x", { lambda: 0 });
  expectInside(
    m[0][0],
    mpfr((from) => from(2).div(3).gamma().div(from(1).div(3).gamma()).mul(from(3).cbrt()).neg()),
  );
  expectDigits(m[0], 15);
});

test.each([
  ["-y'' + 2y' = lambda y", ["1", "1", "-2"]],
  ["-(x^2 y')' = lambda x y", ["x^2", "x", undefined]],
  ["x y'' + lambda y = 0", ["3", "3/x", undefined]],
])("%s says what p and w are", async (source, expected) => {
  const { form } = await weyl(source, { lambda: "i", endpoint: 3 });
  expect([form.p, form.weight, form.integrand].map((e) => e && `${e}`)).toEqual(expected);
});

test("an effort is for the whole sweep, and the values so far are kept", async () => {
  let clock = 0;
  const now = vi.spyOn(Date, "now").mockImplementation(() => ++clock);
  const { values } = await weyl(HARMONIC, { lambda: { from: "i", to: "9 + i", steps: 500 }, endpoint: 0, effort: 5 });
  now.mockRestore();
  expect([values[0].failure, values[499].failure.code]).toEqual([undefined, "too-long"]);
});

test("two tied solutions with a periodic factor are reached from near by", async () => {
  const { values } = await weyl("y'''' + x^4 (3 + cos(x)) y = lambda y", { lambda: "i", endpoint: 0, digits: 10 });
  expect(Number(`${values[0].choices.from}`)).toBeLessThan(15);
});
