import { evaluate } from "@asy/ncalg";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { mapMatrix, matrix } from "../arithmetic/matrix.js";
import { scheme } from "./stages.js";

const RING = {
  zero: matrix(2, () => 0),
  one: matrix(2, (j, k) => Number(j === k)),
  add: (a, b) => mapMatrix(a, (entry, j, k) => entry + b[j][k]),
  mul: (a, b) => matrix(2, (j, k) => a[j][0] * b[0][k] + a[j][1] * b[1][k]),
  scale: (a, factor) => mapMatrix(a, (entry) => entry * factor.valueOf()),
};
const sum = (parts) => parts.reduce(RING.add, RING.zero);
const inverse = ([[a, b], [c, d]]) =>
  RING.scale(
    [
      [d, -b],
      [-c, a],
    ],
    1 / (a * d - b * c),
  );
const ROOTS = [1, -1];

const fraction = (value) => new Fraction(value);
const schemeOf = ([theta, shifts, order, carry, rest]) =>
  scheme({
    theta: theta.map(fraction),
    shifts: shifts.map(fraction),
    order: fraction(order),
    carry: fraction(carry),
    rest: rest && fraction(rest),
  });

/** θ, the shifts, K, the carry, and the order of E_1. */
const CASES = [
  [[1], [1], 2, 2, undefined],
  [[1, 2], [1, 2], 5, 5, 5],
  [[1, 2, 4], [1, 2], 3, 6, 6],
  [[2], ["3/2"], 5, 5, 7],
  [["1/2", "4/3"], ["5/6"], "9/4", "9/4", "9/4"],
].map((options) => [options]);

test.each(CASES)("the terms and the error of %j add up to the transformed matrix", (options) => {
  const { given, rest, stages } = schemeOf(options);
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647 - 0.5;
  };
  const values = new Map([...given, ...(rest ? [rest] : [])].map((name) => [name, matrix(2, random)]));
  const value = (name) => values.get(name);
  const diagonal = [matrix(2, (j, k) => (j === k ? ROOTS[j] : 0))];
  let whole = sum([...diagonal, ...values.values()]);
  for (const { transformation: step, terms, error } of stages) {
    if (step) {
      const S = value(step.S);
      const P = matrix(2, (j, k) => (j === k ? 0 : S[j][k] / (ROOTS[k] - ROOTS[j])));
      const factor = RING.add(RING.one, P);
      values.set(step.P, P).set(step.A, inverse(factor));
      values.set(
        step.G,
        matrix(2, (j, k) => (j === k ? S[j][k] : 0)),
      );
      values.set(
        step.V,
        matrix(2, (j, k) => (j === k ? 0 : S[j][k])),
      );
      for (const W of step.W) values.set(W, matrix(2, random));
      diagonal.push(value(step.G));
      whole = RING.mul(inverse(factor), RING.add(RING.mul(whole, factor), RING.scale(sum(step.W.map(value)), -1)));
    }
    const parts = [...terms, ...(error ? [error] : [])];
    for (const { name, value: words } of [...(step?.T ?? []), ...parts]) values.set(name, evaluate(words, RING, value));
    const found = sum([...diagonal, ...parts.map(({ name }) => value(name))]);
    for (const [at, entry] of found.flat().entries()) expect(entry).toBeCloseTo(whole.flat()[at], 10);
  }
});

test.each(CASES)("nothing that is left of %j has an order below σ_M", (options) => {
  const { stages, errorOrder, rest } = schemeOf(options);
  const words = stages.flatMap(({ error }) => error?.value.terms.map(({ word }) => word) ?? []);
  const left = [...words, ...stages.at(-1).terms.map(({ name }) => [name]), ...(rest ? [[rest]] : [])];
  const orders = left.map((word) => word.reduce((order, letter) => order.add(letter.order), fraction(0)));
  expect(orders.length).toBeGreaterThan(0);
  expect(orders.filter((order) => order.lt(errorOrder))).toEqual([]);
});
