/** What can be proven of a constant: that it is not 0, in balls, or that it is 0, in the exact ring. */
import type { Expression } from "@asy/transform";
import { closeValue } from "@asy/transform/engine/ball";
import { identityProver } from "@asy/transform/engine/expansion";
import { elementary, tree } from "@asy/transform/engine/expression";

/** Enough to tell apart the numbers that people write, before the exact ring is asked. */
const GLANCE_BITS = 1024;

export const isProvenNonzero = (e: Expression, ceiling?: number): boolean =>
  closeValue(elementary(e), ceiling)?.isCertainlyNonzero() ?? false;

export const isProvenZero = (e: Expression): boolean =>
  tree.isZero(e) || (!isProvenNonzero(e, GLANCE_BITS) && identityProver().equal(e, tree.ZERO));

/** No special value of a spectral parameter, for looking at what does not depend on it. */
export const SOME_LAMBDA = tree.number(-37, 29);
