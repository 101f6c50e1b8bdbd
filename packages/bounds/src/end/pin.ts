/**
 * Singles out one solution of an asymptotic form to which smaller ones could be added, where no canonical rule does.
 * It looks only at the problem and the innermost point, so that other digits, K or X mean the same solution.
 */

import { type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import type { Ball } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { identity, multiply, solveLinear, transpose } from "../ball/matrix.js";
import { ON_AXIS } from "../ball/ray.js";
import type { Levinson } from "../levinson/levinson.js";
import type { Approximation } from "../method/method.js";
import type { Station } from "../path/carrier.js";
import { spanOf } from "../path/flag.js";
import type { EndBasis } from "./end.js";
import { type Fixing, hiddenCoordinates, type Slot } from "./values.js";

/** The series that defines the solution has this many terms at most. */
const TERMS = { plain: 40, periodic: 8 };

/** From columns that span the solutions that are hidden, as many rows that take the values of the chosen solution to 0. */
export type Pin = (span: Matrix<Ball>) => Matrix<Ball>;

/**
 * At the innermost point. Where the formal series holds, a solution has no part along the formal solutions that it hides;
 * elsewhere it is orthogonal to those.
 */
export function* pinAt(end: EndBasis, { form, ranking }: Levinson<Approximation>, t: Ball): Work<Pin> {
  const { bits, size } = form;
  const order = end.model.orderWith(form.algebra.wave ? TERMS.periodic : TERMS.plain);
  const frame = form.formalFrame && t.isCertainlyPositive() ? yield* form.formalFrame(t, order) : undefined;
  if (!frame) return (span) => mapMatrix(transpose(span), (entry) => entry.conj());
  const dual = solveLinear(end.inUnknowns(frame, { modulus: t, angle: ON_AXIS }, bits), identity(size), bits);
  return (span) => ranking.slice(0, span[0].length).map(({ k }) => dual[k]);
}

/** The hidden coordinates of a solution at that station, and its values there. */
export function pinned(pin: Pin, { basis, flag }: Station, own: Matrix<Ball>, slot: Slot, bits: number): Fixing {
  const { hidden, place } = slot;
  // The span is often known far better than the solutions within it, and the values depend on nothing else.
  const span = flag ? spanOf(flag, hidden, bits) : basis.map((row) => row.slice(0, hidden));
  const sharp = basis.map((row, j) => [...span[j], ...row.slice(hidden, place + 1)]);
  const [coordinates, inSpan] = [basis, sharp].map((columns) =>
    hiddenCoordinates(multiply(pin(span), columns, bits), own, slot, bits),
  );
  return { coordinates, values: multiply(sharp, [...inSpan, ...own], bits).flat() };
}
