/** The basis at an end, made-up normal forms, and comparisons of solutions with closed forms. */
import { parseExpression, readProblem } from "@asy/transform";
import { Ball, evaluate } from "@asy/transform/engine/ball";
import { analyse, readEnd } from "@asy/transform/engine/expansion";
import { immediately, perform } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { expect } from "vitest";
import { constantCoefficients } from "../coefficients/coefficients.js";
import { endBasisOf } from "../end/end.js";
import { ballOf, expectDigits, expectOverlap } from "./oracle.js";
import { above, BITS } from "./setting.js";

export const number = (text) => evaluate(parseExpression(`${text}`), 400);
export const valueAt = (text, x) => evaluate(parseExpression(text), 400, number(x));

export function analysisAt(source, near = "inf") {
  const problem = readProblem(source);
  return perform(analyse(problem, readEnd(problem, near), "any"));
}

export const endAt = async (source, near) => endBasisOf(await analysisAt(source, near));

/** The values of one solution at one of its points. */
export const ballsOf = ({ values }, at = 0) => values[at].y.map(ballOf);

/** The two agree, and the first is tight enough for that to mean something. */
export function expectSame(found, truth, digits = 12) {
  expectOverlap(found, truth);
  expect(above(found.radius())).toBeLessThanOrEqual(10 ** -digits * Math.max(1, above(truth.absUpper())));
}

export function expectValues({ values }, truth, digits, at = 0) {
  for (const [j, entry] of truth.entries()) expectOverlap(values[at].y[j], entry);
  expectDigits(values[at].y, digits);
}

/** A bound that is attained: it is no less than the truth, and hardly more. */
export function expectSharp(bound, truth) {
  expect(above(bound)).toBeGreaterThanOrEqual(truth * (1 - 1e-14));
  expect(above(bound)).toBeLessThanOrEqual(truth * 1.001);
}

/** From { order: coefficient }. */
export const termsOf = (terms) =>
  Object.entries(terms)
    .map(([order, c]) => ({ order: new Fraction(order), coefficient: c instanceof Ball ? c : number(c) }))
    .sort((a, b) => a.order.compare(b.order));

/** A normal form with these Λ_k, each as { order: coefficient }, and the same ε at every X. */
export function formWith(diagonal, epsilon = 0, excess = 4) {
  return {
    size: diagonal.length,
    bits: BITS,
    excess: new Fraction(excess),
    coefficients: constantCoefficients(BITS),
    epsilon: () => number(epsilon),
    rates(j, k, reciprocal = new Fraction(0)) {
      const [own, other, extra] = [diagonal[j], diagonal[k] ?? {}, { 1: reciprocal.toFraction() }];
      const sum = Object.keys({ ...own, ...other, ...extra }).map((order) => [
        order,
        `${own[order] ?? 0} - (${other[order] ?? 0}) + (${extra[order] ?? 0})`,
      ]);
      return termsOf(Object.fromEntries(sum))
        .filter(({ coefficient }) => !coefficient.isZero())
        .map((term) => ({ ...term, exact: () => immediately(undefined) }));
    },
  };
}
