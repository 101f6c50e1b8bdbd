/** Periodic coefficients with balls for their constants, and their proven ranges. */
import {
  constantValues,
  cover,
  lifting,
  type Monomial,
  maximum,
  type Periodic,
  Phase,
  pointSource,
  SumRing,
  type Terms,
  type Wave,
} from "@asy/transform/engine/algebra";
import { mapMatrix, vector } from "@asy/transform/engine/arithmetic";
import {
  attempt,
  Ball,
  BallPolynomial,
  evaluate,
  integer,
  LOW,
  log2,
  pi,
  polynomialRing,
  sinCos,
} from "@asy/transform/engine/ball";
import { mapTerms, type Reduction } from "@asy/transform/engine/expansion";
import { normOf } from "../ball/matrix.js";
import type { Coefficients } from "./coefficients.js";
import { largestBeyond, largestOnward } from "./onward.js";

/** A function that only touches 0 would be refined for ever in search of its sign. */
const SIGN_FLOOR = 2 ** -20;
const MEAN_PIECES = [32, 256, 4096];

export function periodicCoefficients(
  { algebra, problem }: Pick<Reduction, "algebra" | "problem">,
  wave: Wave,
  bits: number,
): Coefficients<Periodic, Terms> {
  const lifted = lifting(bits);
  const { lift, view } = lifted;
  const roots = cover(algebra, problem, lifted);
  const { ranges } = roots[0].region;

  const holdsW = ({ powers }: Monomial) => powers.some(([atom]) => atom.kind === "cofunction");
  /** If w is a factor of each entry or absent from it, the two signs of w give the same moduli. */
  const rootsFor = (entries: readonly Terms[]) => {
    const evenBases = algebra.atoms.every((atom) => atom.kind !== "base" || ![...atom.value.keys()].some(holdsW));
    const pure = entries.every((a) => new Set([...a].map(([monomial]) => holdsW(monomial))).size < 2);
    return evenBases && pure ? roots.slice(0, 1) : roots;
  };
  const budget = ranges.size ? 300 : 600;
  const atPhase = (t: Ball, precision: number) => {
    const { sin, cos } = sinCos(t, precision);
    return new Phase(lifted, wave.main === "sin" ? pointSource(sin, cos, bits) : pointSource(cos, sin, bits), bits);
  };

  return {
    bits,
    ring: new SumRing(algebra, polynomialRing(bits), lift),
    constant: constantValues(bits),
    lift,
    view,
    fromBall: (ball) => new Map(ball.isZero() ? [] : [[algebra.unit, BallPolynomial.term(ball)]]),
    at(x) {
      const turns = Math.max(0, Math.ceil(log2(x) * wave.power.valueOf()));
      return atPhase(evaluate(wave.argument, bits + turns + 16, x), bits);
    },
    sup(a, norm, slack) {
      const moduli = (phase: Phase) => mapMatrix(a, (entry) => phase.value(entry).absUpper());
      // A matrix that is zero but for rounding has no true size to approach.
      const noise = a.flat().every((entry) => [...entry].every(([, p]) => p.weight <= 2n * p.error));
      const cells = noise ? 16 : ranges.size && slack > 2 ? budget / 5 : budget;
      return maximum(rootsFor(a.flat()), (phase) => normOf(moduli(phase), norm), slack, cells);
    },
    supFrom(terms, X, slack) {
      const frequency = constantValues(bits + Math.ceil(Math.max(0, log2(X) * wave.power.valueOf())))(wave.frequency);
      const measure = (phase: Phase) => {
        const values = mapTerms(terms, (a) => mapMatrix(a, (entry) => phase.value(entry)));
        // A generic function may take its values at any x.
        if (ranges.size) return largestBeyond(values, X, bits);
        const [u, w] = phase.circular(algebra);
        return largestOnward(
          values,
          wave.main === "sin" ? w.add(u.timesI(), LOW) : u.add(w.timesI(), LOW),
          X,
          wave,
          frequency,
          bits,
        );
      };
      return maximum(roots, measure, slack, 2 * budget);
    },
    realRange(a) {
      const low = maximum(roots, (phase) => phase.value(a).neg().upper(), 2, budget, SIGN_FLOOR).neg();
      return { low, high: maximum(roots, (phase) => phase.value(a).upper(), 2, budget, SIGN_FLOOR) };
    },
    realMean(a) {
      let mean = Ball.ZERO.widened(this.sup([[a]], "entry", 2), LOW, true);
      for (const pieces of MEAN_PIECES) {
        const radius = pi(LOW).div(integer(pieces), LOW);
        const piece = (k: number) => atPhase(radius.mul(Ball.of(BigInt(2 * k + 1), undefined, 1n, 0), LOW), LOW);
        const values = attempt(() => vector(pieces, (k) => piece(k).value(a).realPart()));
        if (values) mean = Ball.sum(values, LOW).div(integer(pieces), LOW);
        if (mean.isCertainlyNonzero()) break;
      }
      return mean;
    },
  };
}
