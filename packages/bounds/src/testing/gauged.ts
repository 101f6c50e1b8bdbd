/** Systems whose solutions are known in closed form, though their matrices at two points do not commute. */
import { parseExpression } from "@asy/transform";
import { mapMatrix, matrix } from "@asy/transform/engine/arithmetic";
import { evaluate } from "@asy/transform/engine/ball";
import { differentiate, tree } from "@asy/transform/engine/expression";
import { identity, multiply, solveLinear, transpose } from "../ball/matrix.js";
import { equationsOf } from "../path/equations.js";
import { expectSame, number } from "./ends.js";

const BITS = 400;
const parsed = (a) => mapMatrix(a, (entry) => parseExpression(`${entry}`));
const slopes = (a) => mapMatrix(a, (e) => differentiate(e, "x"));
const product = (a, b) => matrix(a.length, (j, k) => tree.sum(a[j].map((e, l) => tree.product([e, b[l][k]]))));

export const systemOf = (A) => equationsOf(parsed(A), "x");

/**
 * Y = G Z, where G is I with `shear` in its lower left corner. Z turns by the angle `turn` in its first two components,
 * and any others are the exponentials of `exponents`.
 */
export function gauged({ turn, shear, exponents = [] }) {
  const n = 2 + exponents.length;
  const blocks = (corner, own) =>
    parsed(matrix(n, (j, k) => (j < 2 && k < 2 ? corner[j][k] : j === k ? own(exponents[j - 2]) : 0)));
  const [G, inverse] = ["", "-"].map((sign) =>
    parsed(matrix(n, (j, k) => (j === n - 1 && k === 0 ? `${sign}(${shear})` : Number(j === k)))),
  );
  const generator = slopes(
    blocks(
      [
        [0, turn],
        [`-(${turn})`, 0],
      ],
      (e) => e,
    ),
  );
  const Z = blocks(
    [
      [`cos(${turn})`, `sin(${turn})`],
      [`-sin(${turn})`, `cos(${turn})`],
    ],
    (e) => `exp(${e})`,
  );
  const turned = product(G, generator);
  const A = product(
    mapMatrix(slopes(G), (e, j, k) => tree.sum([e, turned[j][k]])),
    inverse,
  );
  const valuesAt = (a, x) => mapMatrix(a, (e) => evaluate(e, BITS, x));
  return {
    equations: equationsOf(A, "x"),
    solutionsAt: (x) => valuesAt(product(G, Z), x),
    /** Takes values at one point to values at another. */
    transfer: (from, to) =>
      multiply(
        valuesAt(product(G, Z), to),
        multiply(solveLinear(valuesAt(Z, from), identity(n), BITS), valuesAt(inverse, from), BITS),
        BITS,
      ),
  };
}

/** Each column agrees, to so many digits of its largest entry. */
export function expectSameColumns(found, truth, digits) {
  for (const [k, column] of transpose(truth).entries()) {
    const top = Math.max(...column.map(({ ceiling }) => ceiling));
    for (const [j, entry] of column.entries()) expectSame(found[j][k].shifted(-top), entry.shifted(-top), digits);
  }
}

export const pointsOf = (...texts) => texts.map(number);
