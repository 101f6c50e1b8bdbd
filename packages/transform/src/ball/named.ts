/** Symbols that stand for one number each, such as a root of a polynomial that has no formula. */

import { NAMED_ESTIMATES } from "../expression/estimate.js";
import { type Expression, symbol } from "../expression/tree.js";
import type { Ball } from "./ball.js";
import { toEstimate } from "./estimate.js";

const ESTIMATE_BITS = 64;
const VALUES = new WeakMap<Expression, (bits: number) => Ball>();

/** A symbol with a value. It is this one object that has it, and rewriting a tree keeps the objects at its leaves. */
export function namedNumber(name: string, enclose: (bits: number) => Ball): Expression {
  const node = symbol(name);
  VALUES.set(node, enclose);
  NAMED_ESTIMATES.set(node, () => toEstimate(enclose(ESTIMATE_BITS)));
  return node;
}

export const enclosureOfName = (node: Expression): ((bits: number) => Ball) | undefined => VALUES.get(node);
