/** A ball in decimal digits. All rounding is outwards, and in integers. */
import type { Ball } from "./ball.js";
import { log2Of, shiftNearest, shiftUp } from "./integers.js";
import { wholePower } from "./whole-power.js";

/** The disc (re + i·im ± rad) · 10^place. */
export interface Digits {
  readonly re: bigint;
  readonly im: bigint;
  readonly rad: bigint;
  readonly place: number;
}

/** It only chooses the place. */
const log10 = (ball: Ball) => log2Of(ball.absUpper()) * Math.log10(2);

/** With at most `digits` significant digits, and none far below the radius. The radius covers the rounding of the centre. */
export function decimalDigits(ball: Ball, ten: Ball, digits: number): Digits {
  if (ball.isZero()) return { re: 0n, im: 0n, rad: 0n, place: 0 };
  const size = log10(ball);
  const place = Math.floor(Math.max(size - digits + 1, log10(ball.radius()) - 1));
  const bits = Math.ceil(Math.max(0, size - place) * Math.log2(10)) + 32;
  const { re, im, rad, exp } = place === 0 ? ball : ball.mul(wholePower(ten, BigInt(-place), bits), bits);
  const [x, y] = [re, im].map((part) => shiftNearest(part, exp));
  const exact = rad === 0n && (exp >= 0 || (x << BigInt(-exp) === re && y << BigInt(-exp) === im));
  // Rounding both parts moves the midpoint by less than one unit.
  return { re: x, im: y, rad: exact ? 0n : shiftUp(rad, exp) + 1n, place };
}

/** units · 10^place, as JavaScript writes numbers. */
export function decimalText(units: bigint, place: number): string {
  if (units <= 0n) return units === 0n ? "0" : `-${decimalText(-units, place)}`;
  const digits = `${units}`.replace(/0+$/, "");
  const exponent = `${units}`.length - 1 + place;
  const pointed = (whole: string, rest: string) => (rest ? `${whole}.${rest}` : whole);
  if (exponent < -6 || exponent > 20) return `${pointed(digits[0], digits.slice(1))}e${exponent}`;
  if (exponent < 0) return pointed("0", "0".repeat(-exponent - 1) + digits);
  return pointed(digits.slice(0, exponent + 1).padEnd(exponent + 1, "0"), digits.slice(exponent + 1));
}

/** A disc, given as the text of its three numbers. */
export function discText({ re, im, rad }: { readonly re: string; readonly im: string; readonly rad: string }): string {
  const centre = im === "0" ? re : `${re} ${im.startsWith("-") ? `- ${im.slice(1)}` : `+ ${im}`}*i`;
  return rad === "0" ? centre : `${centre} ± ${rad}`;
}
