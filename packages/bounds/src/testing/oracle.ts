/** MPFR as the judge of balls, and exact comparisons in decimal. */

import { Ball } from "@asy/transform/engine/ball";
import { Decimal } from "decimal.js";
import { init } from "gmp-wasm";
import { expect } from "vitest";
import { toEnclosure } from "../ball/decimal.js";

export const EXAMPLE_3 = "y'''' = x^4*(2+sin(x))*y";
export const Wide = Decimal.clone({ precision: 400 });

const gmp = await init();

/** Runs a calculation in MPFR at 1100 bits. It returns a real number or a pair of parts, and gets them back in decimal. */
export function mpfr(calculate) {
  const context = gmp.getContext({ precisionBits: 1100 });
  const from = (value) =>
    value instanceof Ball
      ? context.Float(`${value.re}`).mul(context.Float(2).pow(value.exp))
      : context.Float(`${value}`);
  const [re, im = 0] = [calculate(from, context)].flat().map(String);
  context.destroy();
  return [re, im];
}

export const enclosureOf = (value) => (value instanceof Ball ? toEnclosure(value, 380) : value);
export const modulus = ([re, im = 0]) => new Wide(re).pow(2).add(new Wide(im).pow(2)).sqrt();

/** How far a point is from the centre, in radii. `slack` is the relative error of the point itself. */
export function offset(value, [re, im = 0], slack = "1e-320") {
  const ball = enclosureOf(value);
  const distance = modulus([new Wide(re).sub(ball.re), new Wide(im).sub(ball.im)]);
  return distance.isZero() ? 0 : distance.div(modulus([re, im]).mul(slack).add(ball.rad)).toNumber();
}

export const expectInside = (value, point, slack) => expect(offset(value, point, slack)).toBeLessThanOrEqual(1);

export function expectOverlap(a, b) {
  const [p, q] = [a, b].map(enclosureOf);
  expectInside({ ...p, rad: new Wide(p.rad).add(q.rad) }, [q.re, q.im]);
}

export function expectDigits(values, digits) {
  const size = Wide.max(...values.map(({ re, im }) => modulus([re, im])));
  expect(
    Wide.max(...values.map(({ rad }) => rad))
      .div(size)
      .toNumber(),
  ).toBeLessThanOrEqual(10 ** -digits);
}

/** An enclosure as a ball that holds it. */
export function ballOf({ re, im, rad }) {
  const part = (value) => Ball.ratio(...new Wide(value).toFraction().map((n) => BigInt(n.toFixed())), 600);
  return part(re).add(part(im).timesI(), 600).widened(part(rad), 600);
}

export async function failureOf(call) {
  try {
    await call();
  } catch (error) {
    return error;
  }
  throw new Error("it did not fail");
}
