/** Reads the numbers that callers give as options. */
import type { Fraction } from "fraction.js";
import { InputError } from "../errors.js";
import { LIMITS, pastLimit } from "../limits.js";
import { readConstant, type Value } from "./problem.js";

export function readRational(value: Value, what: string): Fraction {
  const e = readConstant(value);
  if (e.kind === "number") return e.value;
  throw new InputError("option", `${what} must be a rational number, such as 5 or 7/2, and ${value} is not`);
}

export function readPositive(value: Value, what: string): Fraction {
  const rational = readRational(value, what);
  if (rational.gt(0)) return rational;
  throw new InputError("option", `${what} must be positive, and ${value} is not`);
}

export function readOrder(value: Value): Fraction {
  const order = readPositive(value, "the order");
  if (order.gt(LIMITS.order)) throw pastLimit("the order", LIMITS.order);
  return order;
}
