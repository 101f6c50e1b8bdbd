import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../index.js";
import { expectDigits, expectInside, mpfr, offset } from "../testing/oracle.js";

const check = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 14, numRuns });
const quarters = (min, max) => fc.integer({ min: 4 * min, max: 4 * max }).map((n) => n / 4);
const valuesAt = async (source, options) => (await solve(source, options)).solutions.map(({ values }) => values[0].y);

const airy = (x) => mpfr((from, g) => from(x).ai().mul(g.Pi().sqrt()).mul(2));

/** √(π/2) e^(i(nπ/2 + π/4)) H_n(x), which is asymptotic to e^(ix)/√x. */
const hankel = (n, x) =>
  mpfr((from, g) => {
    const [J, Y, angle] = [
      from(x).jn(n),
      from(x).yn(n),
      g
        .Pi()
        .mul(2 * n + 1)
        .div(4),
    ];
    return [J.mul(angle.cos()).sub(Y.mul(angle.sin())), J.mul(angle.sin()).add(Y.mul(angle.cos()))].map((part) =>
      part.mul(g.Pi().div(2).sqrt()),
    );
  });

/** W_κ,μ(x) from two series of Kummer's (DLMF 13.14.33), for 2μ not whole. */
const whittaker = (kappa, mu, x) =>
  mpfr((from) => {
    const part = (m) => {
      const [a, b] = [from(0.5).add(from(m)).sub(from(kappa)), from(m).mul(2).add(1)];
      let [term, sum] = [from(1), from(1)];
      for (let k = 0; k < 330; k++) {
        term = term
          .mul(a.add(k))
          .div(b.add(k))
          .mul(from(x))
          .div(k + 1);
        sum = sum.add(term);
      }
      return sum
        .mul(from(x).pow(from(m).add(from(0.5))))
        .mul(from(m).mul(-2).gamma())
        .div(a.sub(from(m).mul(2)).gamma());
    };
    return part(mu).add(part(-mu)).mul(from(x).div(-2).exp());
  });

const BESSEL = "x^2 y'' + x y' + (x^2 - n^2) y = 0";
const WHITTAKER = "y'' + (-1/4 + kappa/x + (1/4 - mu^2)/x^2) y = 0";

test("Airy, at any point and to any digits", () =>
  check(12, quarters(-30, 30), fc.integer({ min: 1, max: 80 }), async (at, digits) => {
    const [y] = await valuesAt("y'' = x y", { at, digits });
    expectInside(y[0], airy(at));
    expectDigits(y, digits);
  }));

test("Airy to 300 digits", async () => {
  const [y] = await valuesAt("y'' = x y", { at: -1, digits: 300 });
  expectInside(y[0], airy(-1));
  expectDigits(y, 300);
});

test("Hankel, at any point", () =>
  check(10, fc.nat(6), quarters(0.25, 60), async (n, at) => {
    const [y] = await valuesAt(BESSEL, { at, digits: 25, parameters: { n } });
    expectInside(y[0], hankel(n, at));
    expectDigits(y, 25);
  }));

test("at low orders the ball holds the truth, and its radius is of the size of the true error", async () => {
  const fills = [];
  const order = fc.integer({ min: 2, max: 7 });
  await check(
    15,
    order,
    quarters(5, 40),
    async (K, at) => void fills.push(offset((await valuesAt("y'' = x y", { at, order: K }))[0][0], airy(at))),
  );
  await check(15, order, fc.nat(2), quarters(15, 80), async (K, n, at) => {
    fills.push(offset((await valuesAt(BESSEL, { at, order: K, parameters: { n } }))[0][0], hankel(n, at)));
  });
  await check(
    15,
    order,
    quarters(-1, 1),
    fc.constantFrom(0.1, 0.3, 0.7),
    quarters(20, 40),
    async (K, kappa, mu, at) => {
      fills.push(
        offset(
          (await valuesAt(WHITTAKER, { at, order: K, parameters: { kappa, mu } }))[0][0],
          whittaker(kappa, mu, at),
          "1e-100",
        ),
      );
    },
  );
  expect(Math.max(...fills)).toBeLessThanOrEqual(1);
  expect(Math.max(...fills)).toBeGreaterThan(0.15);
});

test("where the error term is diagonal, the true error fills nearly all of the ball", () =>
  check(
    10,
    fc.integer({ min: 2, max: 6 }),
    fc.integer({ min: 1, max: 9 }),
    quarters(200, 400),
    async (order, c, at) => {
      const [y] = await valuesAt(
        {
          rho: 1,
          D: [-1, 1],
          R: [
            [`-${c}/x^${order}`, 0],
            [0, 0],
          ],
        },
        { at, order },
      );
      const fill = offset(
        y[0],
        mpfr((from) =>
          from(at)
            .pow(1 - order)
            .mul(c)
            .div(order - 1)
            .sub(from(at))
            .exp(),
        ),
      );
      expect(fill > 0.85 && fill <= 1).toBe(true);
    },
  ));

test("points closer than their balls each get their own value", async () => {
  const { values } = (await solve("y'' = y", { at: ["1000 - 1e-90", 1000], order: 200, from: 1000 })).solutions[0];
  expectInside(
    values[0].y[0],
    mpfr((from) => from("1e-90").sub(1000).exp()),
  );
});

test("a ball from a low order stays true when it is carried inwards", () =>
  check(10, fc.integer({ min: 3, max: 9 }), quarters(-8, 3), async (order, at) => {
    expectInside((await valuesAt("y'' = x y", { at, order, from: 6 }))[0][0], airy(at));
  }));

test("Whittaker, near the origin", () =>
  check(6, quarters(-2, 2), fc.constantFrom(0.1, 0.3, 1.2), quarters(0.25, 8), async (kappa, mu, at) => {
    const [y] = await valuesAt(WHITTAKER, { at, digits: 30, parameters: { kappa, mu } });
    expectInside(y[0], whittaker(kappa, mu, at), "1e-100");
  }));

test("thousands of oscillations cost no digits", async () => {
  const [y] = await valuesAt(BESSEL, { at: 2, from: 20000, digits: 20, parameters: { n: 1 } });
  expectInside(y[0], hankel(1, 2));
  expectDigits(y, 20);
});

test("the growing solution is √π Bi where the series can tell", async () => {
  // From mpmath's airybi.
  expectInside(
    (await valuesAt("y'' = x y", { at: 20, digits: 20 }))[1][0],
    ["37288264636545330828797741.861722"],
    "1e-28",
  );
});

test("a reflectionless well, a branch point at the end, and a value far below any float", async () => {
  // e^(−2x) (2 + tanh x)/3 solves y″ = (4 − 2 sech² x) y.
  expectInside(
    (await valuesAt("y'' = (4 - 2 sech(x)^2) y", { at: -3, digits: 30 }))[0][0],
    mpfr((from) => from(6).exp().mul(from(-3).tanh().add(2)).div(3)),
  );
  // √(8/(5π)) √x K_(2/5)(4x^(5/4)/5) at 0.
  const limit = mpfr((from, g) =>
    from(8)
      .div(g.Pi().mul(5))
      .sqrt()
      .mul(from("0.4").gamma())
      .mul(from("2.5").pow(from("0.4")))
      .div(2),
  );
  expectInside((await valuesAt("y'' = sqrt(x) y", { at: 0, digits: 30 }))[0][0], limit);
  // From mpmath's airyai.
  expectInside(
    (await valuesAt("y'' = x y", { at: 1e6, digits: 30 }))[0][0],
    ["7.90373034563867671027956684434163133226228148e-289529657"],
    "1e-43",
  );
});

test("periodic factors: an exact solution, over more periods than steps could cover", async () => {
  // y = exp(−x² − x sin x) is the decaying solution.
  const source = "y'' = ((2x + sin(x) + x cos(x))^2 - (2 + 2 cos(x) - x sin(x))) y";
  const { solutions } = await solve(source, { at: [1, 5, 3000], digits: 6 });
  for (const [j, x] of [1, 5, 3000].entries()) {
    const logarithm = mpfr((from) => from(1).sin().add(1).sub(from(x).sin().add(x).mul(x)).div(from(10).ln()))[0];
    const whole = Math.floor(Number(logarithm));
    expectInside(
      solutions[0].values[j].y[0],
      [`${mpfr((from) => from(logarithm).sub(whole).exp10())[0]}e${whole}`],
      "1e-100",
    );
    expectDigits(solutions[0].values[j].y, 6);
  }
});
