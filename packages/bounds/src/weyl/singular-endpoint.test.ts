import { expect, test } from "vitest";
import { weyl } from "../index.js";
import { digits, expectDisc } from "../testing/joined.js";
import { expectInside, mpfr } from "../testing/oracle.js";

const mOf = async (source, lambda) => (await weyl(source, { endpoint: 0, lambda, digits })).values[0].m[0][0];

test("for Bessel's equation of the order ν, m = −(√−λ/2)^(2ν) Γ(1 − ν) / (2ν Γ(1 + ν))", async () => {
  const m = await mOf("-y'' - 3/(16 x^2) y = lambda y", -64);
  expectInside(
    m,
    mpfr((from) => from(0.75).gamma().div(from(1.25).gamma()).mul(-4)),
  );
  expect(m.rad.toNumber()).toBeLessThan(1e-7);
});

test("for the order 0, where θ = −√x log x + …, m = −γ − log(√−λ/2)", async () => {
  const m = await mOf("-y'' - 1/(4 x^2) y = lambda y", -4);
  // Euler's constant is mpmath's.
  expectDisc(m, "-0.57721566490153286060651209");
});
