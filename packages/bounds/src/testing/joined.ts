/** Seeded parameters, and comparisons of discs and their matrices with closed forms. */
import { mapMatrix } from "@asy/transform/engine/arithmetic";
import fc from "fast-check";
import { expect } from "vitest";
import { expectSame, number } from "./ends.js";
import { ballOf, failureOf } from "./oracle.js";

export const digits = 8;

export const check = (numRuns, ...parts) =>
  fc.assert(fc.asyncProperty(...parts), { seed: 29, numRuns, unbiased: true, endOnFailure: true });

/** An odd multiple of 1/16 between two whole numbers. It is exact both as a float and in decimal. */
export const between = (low, high) => fc.integer({ min: 8 * low, max: 8 * high - 1 }).map((k) => (2 * k + 1) / 16);

export const expectDisc = (disc, truth) => expectSame(ballOf(disc), number(truth), digits - 1);

export function expectDiscs(discs, truths) {
  expect(discs).toHaveLength(truths.length);
  for (const [j, truth] of truths.entries()) expectDisc(discs[j], truth);
}

export const ballMatrix = ({ matrix }) => mapMatrix(matrix, ballOf);

export function expectSameMatrix(found, truth) {
  for (const [j, row] of truth.entries()) for (const [k, entry] of row.entries()) expectSame(found[j][k], entry, 4);
}

/** The class and the code of a failure, as in "Input conditions". */
export async function refusalOf(call) {
  const { name, code } = await failureOf(call);
  return `${name.replace("Error", "")} ${code}`;
}
