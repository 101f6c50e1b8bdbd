import { evaluate } from "@asy/ncalg";
import { mapMatrix, matrix } from "@asy/transform/engine/arithmetic";
import { Ball, fromFraction, integer, pow } from "@asy/transform/engine/ball";
import { exactSystem, schemeFor } from "@asy/transform/engine/expansion";
import { perform } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { identity, multiply, solveLinear } from "../ball/matrix.js";
import { LOPSIDED } from "../testing/perturbed.js";
import {
  above,
  BITS,
  expectSize,
  grid,
  normBelow,
  point,
  settingFor,
  trueError,
  unlessTooNear,
} from "../testing/setting.js";
import { chain, errorBound } from "./chain.js";
import { startAt } from "./remainders.js";

const POINTS = [...grid(1 / 4, 8, 3), ...grid(16, 256, 1)];

test.each(LOPSIDED)("the bound is above the true E_M where %s dominates", async (_, source, K) => {
  const setting = settingFor(source);
  const order = new Fraction(K);
  for (const [norm, carry] of [
    ["entry", order],
    ["rows", order],
    ["rows", order.add(2)],
  ]) {
    const found = await perform(chain(setting, { order, carry, norm, slack: 1.1 }), {});
    expectSize(POINTS, (x) => normBelow(trueError(setting, found, x), norm), found.error, found.errorOrder);
  }
});

const N = 2;
const MATRICES = {
  zero: matrix(N, () => Ball.ZERO),
  one: identity(N),
  add: (a, b) => mapMatrix(a, (entry, j, k) => entry.add(b[j][k], BITS)),
  mul: (a, b) => multiply(a, b, BITS),
  scale: (a, factor) => mapMatrix(a, (entry) => entry.mul(fromFraction(factor, BITS), BITS)),
};

/** E_M and the survivors, from the matrices of the letters that have no definition. */
function errorOf(scheme, letter) {
  const defined = new Map();
  const value = (name) => defined.get(name) ?? letter(name);
  let error = value(scheme.rest);
  for (const { transformation: step, error: next } of scheme.stages) {
    if (step) defined.set(step.A, solveLinear(MATRICES.add(MATRICES.one, value(step.P)), MATRICES.one, BITS));
    for (const { name, value: sum } of [...(step?.T ?? []), next]) defined.set(name, evaluate(sum, MATRICES, value));
    error = value(next.name);
  }
  return scheme.stages.at(-1).terms.reduce((sum, { name }) => MATRICES.add(sum, value(name)), error);
}

test.each([
  ["entry", 2, 2],
  ["rows", 2, 2],
  ["entry", 3, 3],
  ["entry", 2, 3],
])(
  "Algorithm 4.3 in the %s norm holds for any matrices of the given norms, at K = %i carried to %i",
  (norm, K, carry) => {
    let seed = 1;
    const random = () => {
      seed = (seed * 48271) % 2147483647;
      return seed / 2147483647;
    };
    const signs = () => [1, 1].map(() => (random() < 0.5 ? -1 : 1));
    const { system, rest } = exactSystem(settingFor("y'' = (1 + 1/x + 1/x^9) y").reduction, new Fraction(carry));
    const scheme = schemeFor(system, rest, new Fraction(K), new Fraction(carry));
    const X = point(1 / 2);
    const ratios = Array.from({ length: 150 }, () => {
      // Matrices of signs with rank one make the inequalities sharp, and most are zero so that single words show.
      const [sups, letters] = [new Map(), new Map()];
      const letter = (name) => {
        if (letters.has(name)) return letters.get(name);
        const size = point(name.name[0] === "P" ? random() * (norm === "entry" ? 0.6 : 1.2) : Number(random() < 0.3));
        const [u, v] = [signs(), signs()];
        const entry = norm === "entry" ? size : size.div(integer(N), BITS);
        sups.set(name, name === scheme.rest ? size : size.mul(pow(X, name.order, BITS), BITS));
        letters.set(
          name,
          matrix(N, (j, k) => entry.mul(integer(u[j] * v[k]), BITS)),
        );
        return letters.get(name);
      };
      const truth = normBelow(errorOf(scheme, letter), norm);
      const cauchy = integer(norm === "entry" ? N : 1);
      const bound = unlessTooNear(() => errorBound(scheme, sups, cauchy, sups.get(scheme.rest), startAt(X)));
      return bound && truth > 0 ? truth / Math.max(0, above(bound)) : 0;
    });
    expect(ratios.some((ratio) => ratio > 0)).toBe(true);
    expect(Math.max(...ratios)).toBeLessThanOrEqual(1 + 1e-12);
  },
);
