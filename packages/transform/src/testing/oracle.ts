/** MPFR as the judge of balls. */
import { Decimal } from "decimal.js";
import { init } from "gmp-wasm";
import { expect } from "vitest";
import { Ball } from "../ball/ball.js";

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

export const magnitude = ([re, im = 0]) => new Wide(re).pow(2).add(new Wide(im).pow(2)).sqrt();

/** `slack` is the relative error of the point itself. */
export function expectInside(ball, [re, im = 0], slack = "1e-320") {
  const [x, y, radius] = [ball.re, ball.im, ball.rad].map((part) => new Wide(2).pow(ball.exp).mul(`${part}`));
  const distance = magnitude([x.sub(re), y.sub(im)]);
  const room = magnitude([re, im]).mul(slack).add(radius);
  expect(distance.isZero() ? 0 : distance.div(room).toNumber()).toBeLessThanOrEqual(1);
}
