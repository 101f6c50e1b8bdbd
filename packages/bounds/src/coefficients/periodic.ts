/** Periodic coefficients with balls for their constants, and their proven ranges. */
import { InputError, type Problem } from "@asy/transform";
import {
  expressionsOf,
  type Monomial,
  mapMatrix,
  type Reduction,
  SumRing,
  tree,
  vector,
  type Wave,
} from "@asy/transform/engine";
import { attempt, Ball } from "../ball/ball.js";
import { log2 } from "../ball/estimate.js";
import { evaluate } from "../ball/evaluate.js";
import { pi, sinCos } from "../ball/exponential.js";
import { normOf } from "../ball/matrix.js";
import { BallPolynomial, polynomialRing } from "../ball/polynomial.js";
import { integer, LOW, span } from "../ball/real.js";
import { Cell, genericKey } from "./cell.js";
import { type Coefficients, constantCoefficients } from "./coefficients.js";
import { periodicBases } from "./contrast.js";
import { proveOverPeriod } from "./hypotheses.js";
import { lifting, type Periodic, type Terms } from "./lifting.js";
import { Phase, pointSource } from "./phase.js";
import { maximum } from "./search.js";

function rangesOf(problem: Problem): Map<string, Ball> {
  const ranges = [...problem.functions].flatMap(([name, f]) =>
    [...f.ranges].map(([order, ends]) => {
      const [low, high] = ends.map((end) => evaluate(end, LOW));
      if (!low.isReal || !high.isReal || high.isCertainlyBelow(low)) {
        throw new InputError(
          "json",
          `the range of ${genericKey(name, order)} must be two real numbers, the smaller first`,
        );
      }
      return [genericKey(name, order), span(low, high, LOW)] as const;
    }),
  );
  return new Map(ranges);
}

/** A function that only touches 0 would be refined for ever in search of its sign. */
const SIGN_FLOOR = 2 ** -20;
const MEAN_PIECES = [32, 256, 4096];

export function periodicCoefficients(
  { algebra, problem }: Reduction,
  wave: Wave,
  bits: number,
  proveGeneric: boolean,
): Coefficients<Periodic, Terms> {
  const lifted = lifting(bits);
  const { lift, view } = lifted;
  const ranges = rangesOf(problem);
  const trigonometric = expressionsOf(problem.form).some((e) => tree.nodes(e).some((node) => node.kind === "call"));
  const cuts = [...(trigonometric || ranges.size === 0 ? ["u"] : []), ...ranges.keys()];
  const roots = [1, -1].map(
    (sign) => new Cell(lifted, { sign, centre: 0n, level: 0, ranges, cuts, bases: periodicBases(algebra) }),
  );
  proveOverPeriod(algebra, wave, roots, proveGeneric);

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
    constant: constantCoefficients(bits).constant,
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
