/** A problem's setting, and the true values of what the bounds are about. */
import { parseExpression, readProblem } from "@asy/transform";
import { mapMatrix, matrix } from "@asy/transform/engine/arithmetic";
import { Ball, evaluate, pow, toEstimate } from "@asy/transform/engine/ball";
import { bindExpression, reduce } from "@asy/transform/engine/expansion";
import { expect } from "vitest";
import { multiply, solveLinear } from "../ball/matrix.js";
import { startAt, TooNearError } from "../bound/remainders.js";
import { gaugeAt, settingOf } from "../coefficients/setting.js";

export const BITS = 240;

export const settingFor = (source) => settingOf(reduce(readProblem(source)), BITS);

export const expressionIn = ({ reduction }, text) => bindExpression(reduction.problem, parseExpression(text));
export const exactIn = (setting, text) => setting.reduction.expander.value(expressionIn(setting, text));

/** A float that is a multiple of 2^−30, as an exact ball. */
export const point = (x) => Ball.from(BigInt(Math.round(x * 2 ** 30)), -30);
export const above = (ball) => toEstimate(ball.upper()).re;
export const modulusBelow = (ball) => toEstimate(ball.absLower()).re;

/** Points in geometric progression, a little off the round numbers where functions have their poles. */
export const grid = (from, to, perOctave) =>
  Array.from(
    { length: Math.floor(Math.log2(to / from) * perOctave) + 1 },
    (_, k) => Math.round(from * 1.003 * 2 ** (k / perOctave + 30)) / 2 ** 30,
  );

/** A lower bound on the norm. */
export function normBelow(a, norm) {
  const moduli = mapMatrix(a, modulusBelow);
  return Math.max(...(norm === "entry" ? moduli.flat() : moduli.map((row) => row.reduce((p, q) => p + q))));
}

/** Σ coefficient · x^(−order), for coefficients of the setting's ring. */
export function sumAt({ coefficients }, terms, x) {
  const phase = coefficients.at(x);
  return Ball.dot(
    terms.map(({ order, coefficient }) => ({ a: phase.value(coefficient), b: pow(x, order.neg(), BITS) })),
    BITS,
  );
}

/** E = (ρF)⁻¹ (A F − F′) − D − Δ with F = gauge · T, from the problem's own A. F′ is a central difference, good to 2^−140. */
export function trueError(setting, { factorAt, diagonal }, x) {
  const { reduction, coefficients, basis } = setting;
  const F = (at) => multiply(gaugeAt(setting, at), factorAt(at), BITS);
  const [before, here, after] = [-1n, 0n, 1n].map((k) => F(x.add(Ball.from(k, -80), BITS)));
  const A = mapMatrix(reduction.A, (entry) => evaluate(entry, BITS, x));
  const residual = mapMatrix(multiply(A, here, BITS), (entry, j, k) =>
    entry.sub(after[j][k].sub(before[j][k], BITS).shifted(79), BITS),
  );
  const rho = sumAt(setting, [{ order: reduction.gamma.neg(), coefficient: coefficients.lift(reduction.phi) }], x);
  const whole = solveLinear(here, residual, BITS);
  return matrix(whole.length, (j, k) => {
    const entry = whole[j][k].div(rho, BITS).widened(Ball.from(1n, -130), BITS);
    if (j !== k) return entry;
    const delta = diagonal.map(({ order, coefficient }) => ({ order, coefficient: coefficient[k] }));
    return entry.sub(basis.roots[k], BITS).sub(sumAt(setting, delta, x), BITS);
  });
}

/** The result, unless X is refused as too small. */
export function unlessTooNear(find) {
  try {
    return find();
  } catch (error) {
    if (error instanceof TooNearError) return undefined;
    throw error;
  }
}

/** Takes each point as X. Unless it is refused, truth(x) ≤ size (X/x)^order at all points x ≥ X. Not all may be refused. */
export function expectSize(points, truth, size, order) {
  const found = points.flatMap((X) => {
    const b = unlessTooNear(() => size(startAt(point(X))));
    return b ? [{ X, b: above(b) }] : [];
  });
  expect(found.length).toBeGreaterThan(0);
  const values = points.filter((x) => x >= found[0].X).map((x) => ({ x, value: truth(point(x)) }));
  const breaches = found.flatMap(({ X, b }) =>
    values
      .filter(({ x, value }) => x >= X && !(value <= b * (X / x) ** order.valueOf() * (1 + 1e-12)))
      .map((breach) => ({ X, b, ...breach })),
  );
  expect(breaches.slice(0, 1)).toEqual([]);
}
