/** Estimates of how the paper's transformations behave on one problem. */

import { type Exact, toExpression } from "@asy/transform/engine/algebra";
import { characteristic, mul } from "@asy/transform/engine/arithmetic";
import { derivation, justAbove, perturbation, type Reduction } from "@asy/transform/engine/expansion";
import {
  ESTIMATES,
  estimate,
  estimateRoots,
  expressionsOf,
  leastGap,
  modulus,
  tree,
} from "@asy/transform/engine/expression";
import { bitsPerStep, contrast } from "../coefficients/contrast.js";
import { startsExactly } from "../coefficients/working.js";
import { latticeOf, type SeriesScale } from "./method.js";

/** Values of t at which a periodic ρ is tried. */
const SAMPLES = [1, 2, 3, 5, 8, 13];

export function diagonalScale(reduction: Reduction): SeriesScale {
  const { algebra, leading, phi, wave, gamma, problem } = reduction;
  const { slow, fast = slow } = derivation(reduction);
  const { terms } = perturbation(reduction, justAbove(slow.order.add(2)));
  const polynomials = terms[0]?.coefficient.flat().flatMap((entry) => [...entry.values()]) ?? [];
  const harmonics = Math.max(2, ...polynomials.map(({ integers }) => integers.coefficients.length - 1)) / 2;
  const calls = expressionsOf(problem.form)
    .flatMap((e) => tree.nodes(e))
    .filter((node) => node.kind === "call").length;

  const at = (a: Exact, x = 1) => estimate(toExpression(algebra, a), new Map([[algebra.variable, x]]));
  const roots =
    reduction.roots?.map((root) => at(root)) ??
    estimateRoots(characteristic(algebra.ring, leading).polynomial.map((c) => at(c)));
  const least = Math.min(...(wave ? SAMPLES : [1]).map((x) => modulus(at(phi, x))));
  const frequency = wave
    ? modulus(at(wave.frequency)) * wave.power.valueOf() * Math.sqrt(harmonics)
    : slow.order.valueOf();
  // A base that comes near to 0 has a complex zero near the real axis.
  const strip = Math.min(1, 2 ** (1 - contrast(algebra) / 2));
  const singulant = ((roots.length > 1 ? leastGap(roots) : 1) * least * strip) / frequency;
  const rho = (x: number) => mul(ESTIMATES, at(phi), { re: Math.abs(x) ** gamma.valueOf(), im: 0 });
  return {
    ...latticeOf([...terms.map((term) => term.order), slow.order, fast.order]),
    rank: slow.order,
    gain: fast.order,
    growth: slow.order.valueOf(),
    band: Infinity,
    isShort: startsExactly(reduction, justAbove(slow.order.add(2))),
    // With no R at all, nearly every term is 0.
    breadth: wave ? (Math.min(3, calls) * harmonics) ** 2 : terms.length ? 1 : 0.1,
    singulant: singulant > 0 && singulant < Infinity ? singulant : 1,
    radius: 0,
    bitsLostPerStep: bitsPerStep(algebra),
    leading: (x) => roots.map((root) => mul(ESTIMATES, root, rho(x))),
  };
}
