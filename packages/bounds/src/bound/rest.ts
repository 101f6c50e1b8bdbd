/** E_1, what the terms of R leave out. */

import { type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import { Ball, LOW } from "@asy/transform/engine/ball";
import type { Perturbation } from "@asy/transform/engine/expansion";
import { multiply, type Norm, normOf } from "../ball/matrix.js";
import type { Setting } from "../coefficients/setting.js";
import { provisoCheck } from "./provisos.js";
import { remainderSizes, type Start } from "./remainders.js";

/** Bounds at X on the entries of E_1 = Ω⁻¹ rests Ω, which falls like x^(−restOrder) from there. It proves the provisos too. */
export function restEntries(
  { coefficients, basis }: Setting,
  { rests, provisos }: Perturbation,
): (start: Start) => Matrix<Ball> {
  const sizes = remainderSizes(coefficients);
  const check = provisoCheck(coefficients, provisos, sizes);
  const [left, right] = [basis.inverse, basis.vectors].map((a) => mapMatrix(a, (entry) => entry.absUpper()));
  return (start) => {
    check(start);
    const entries = mapMatrix(rests, (rest) => (rest ? sizes.size(rest, start) : Ball.ZERO));
    return rests.flat().every((rest) => !rest) ? entries : multiply(left, multiply(entries, right, LOW), LOW);
  };
}

/** The same as a norm. */
export function restBound(setting: Setting, perturbation: Perturbation, norm: Norm): (start: Start) => Ball {
  const entries = restEntries(setting, perturbation);
  return (start) => normOf(entries(start), norm);
}
