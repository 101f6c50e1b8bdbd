import { expect, test } from "vitest";
import { pow } from "../arithmetic/ring.js";
import { exactRing } from "../testing/values.js";
import { factor } from "./factor.js";
import { ratioOf } from "./linear.js";
import { waveRoot } from "./wave-root.js";

test.each([
  ["1", "5 + 4*cos(x)", 3],
  ["1", "2 + sin(x) + cos(x)", 2],
  ["-7/3", "5 + 4*cos(x)", 3],
  ["12", "3 - sin(x)", 4],
  ["1/5", "4 + sin(2*x) - cos(x)", 3],
  ["-2", "3 + 2*cos(x)", 6],
])("%s (%s)^%i is recognised after it is multiplied out", (constant, base, k) => {
  const { algebra, exact } = exactRing();
  const g = exact(base);
  const a = algebra.mul(exact(constant), pow(algebra.ring, g, k));
  const { root, multiplicity } = waveRoot(algebra, a);
  expect(multiplicity).toBe(k);
  expect(algebra.sub(root, algebra.scale(g, ratioOf(root, g))).size).toBe(0);

  const { unit, monomial } = factor(algebra, a);
  expect(monomial.powers.map(([atom, exponent]) => [algebra.sub(atom.value, g).size, exponent.valueOf()])).toEqual([
    [0, k],
  ]);
  expect(algebra.sub(unit, exact(constant)).size).toBe(0);
});

test.each([
  "2 + cos(x)",
  "3 + cos(2*x)",
  "(5 + 4*cos(x))^3 + 1/10^30",
  "(2 + sin(x))^2*(3 + cos(x))",
  "(2 + sin(x))^2*(3 + cos(x))^2 + sin(x)",
  "(sqrt(2) + cos(x))^2",
  "(1 + sqrt(2)*pi)*(2 + cos(x))^2",
  "sqrt(2)*(2 + cos(x))^3",
])("%s is no rational multiple of a power with rational coefficients", (source) => {
  const { algebra, exact } = exactRing();
  expect(waveRoot(algebra, exact(source))).toBeUndefined();
});
