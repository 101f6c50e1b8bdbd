/** Periodic coefficients with balls for their constants, and their proven ranges. */
import { InputError, OutsideMethodError, type Problem, printExpression } from "@asy/transform";
import {
  type Algebra,
  type Exact,
  expressionsOf,
  isSymbolic,
  type Monomial,
  mapMatrix,
  type Product,
  type Reduction,
  remembered,
  SumRing,
  tree,
  type Wave,
} from "@asy/transform/engine";
import { Fraction } from "fraction.js";
import { Ball } from "../ball/ball.js";
import { log2, toEstimate } from "../ball/estimate.js";
import { evaluate } from "../ball/evaluate.js";
import { avoidsCut, pi, sinCos } from "../ball/exponential.js";
import { normOf } from "../ball/matrix.js";
import { BallPolynomial, polynomialRing } from "../ball/polynomial.js";
import { LOW, span } from "../ball/real.js";
import { Cell, genericKey } from "./cell.js";
import { type Coefficients, constantCoefficients, monomialValues, scaleOf } from "./coefficients.js";
import { type Periodic, PointPhase } from "./phase.js";
import { attempt, findFailure, maximum } from "./search.js";

function lifting(bits: number): (a: Exact) => Periodic {
  const polynomials = polynomialRing(bits);
  const constantOf = monomialValues(bits);
  const known = new WeakMap<Exact, Periodic>();
  return (a) =>
    remembered(known, a, () => {
      const groups = new Map<Monomial, Product<BallPolynomial>[]>();
      for (const [monomial, c] of a) {
        const constant = constantOf(monomial.part((atom) => !atom.derivative)).mul(scaleOf(c, bits), bits);
        const integers = new BallPolynomial(c.integers.coefficients, undefined, 0n, 0);
        remembered(
          groups,
          monomial.part((atom) => atom.derivative),
          () => [],
        ).push({ a: integers, b: BallPolynomial.term(constant) });
      }
      return new Map(
        [...groups]
          .map(([monomial, products]) => [monomial, polynomials.dot(products)] as const)
          .filter(([, p]) => p.length > 0),
      );
    });
}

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

/** Proves that no base has a zero, and that those with a fractional power avoid the cut. */
function proveHypotheses(algebra: Algebra, wave: Wave, roots: readonly Cell[], proveGeneric: boolean): void {
  // A base is made after the bases inside it, so those are proven first.
  for (const [atom, condition] of [...algebra.hypotheses].sort(([a], [b]) => a.id - b.id)) {
    if (!atom.derivative || (!proveGeneric && isSymbolic(algebra, atom))) continue;
    const test = (cell: Cell) =>
      condition === "nonzero" ? cell.atom(atom).isCertainlyNonzero() : avoidsCut(cell.atom(atom));
    const failure = findFailure(roots, test, roots[0].region.ranges.size ? 16 : 64);
    if (!failure) continue;
    const f = printExpression(atom.raised(new Fraction(1)));
    const u = Number(toEstimate(failure.u).re.toFixed(6));
    const where = failure.region.ranges.size
      ? "within the given ranges"
      : `where ${printExpression(tree.call(wave.main, wave.argument))} ≈ ${u}`;
    const vanishes = !attempt(() => failure.atom(atom).isCertainlyNonzero()) || failure.atom(atom).isReal;
    throw new OutsideMethodError(
      "vanishing-factor",
      `the periodic factor ${f} ${vanishes ? "has a zero" : "crosses the cut of the principal root"} ${where}; ` +
        "a factor in the leading term, in a denominator or under a root must be nowhere zero",
    );
  }
}

const MEAN_PIECES = [32, 256, 4096];

export function periodicCoefficients(
  { algebra, problem }: Reduction,
  wave: Wave,
  bits: number,
  proveGeneric: boolean,
): Coefficients<Periodic> {
  const lift = lifting(bits);
  const { constant } = constantCoefficients(bits);
  const ranges = rangesOf(problem);
  const trigonometric = expressionsOf(problem.form).some((e) => tree.nodes(e).some((node) => node.kind === "call"));
  const cuts = [...(trigonometric || ranges.size === 0 ? ["u"] : []), ...ranges.keys()];
  const roots = [1, -1].map((sign) => new Cell(lift, { sign, centre: 0n, level: 0, ranges, cuts }));
  proveHypotheses(algebra, wave, roots, proveGeneric);

  const holdsW = (a: Periodic | Exact) =>
    [...a.keys()].map(({ powers }) => powers.some(([atom]) => atom.kind === "cofunction"));
  /** If w is a factor of each entry or absent from it, the two signs of w give the same moduli. */
  const rootsFor = (entries: readonly Periodic[]) => {
    const evenBases = algebra.atoms.every((atom) => atom.kind !== "base" || !holdsW(atom.value).includes(true));
    return evenBases && entries.every((a) => new Set(holdsW(a)).size < 2) ? roots.slice(0, 1) : roots;
  };
  const budget = ranges.size ? 300 : 600;
  const atPhase = (t: Ball) => {
    const { sin, cos } = sinCos(t, bits);
    return wave.main === "sin" ? new PointPhase(lift, bits, sin, cos) : new PointPhase(lift, bits, cos, sin);
  };

  return {
    bits,
    ring: new SumRing(algebra, polynomialRing(bits), lift),
    constant,
    lift,
    fromBall: (ball) => new Map(ball.isZero() ? [] : [[algebra.unit, BallPolynomial.term(ball)]]),
    at: (x) => atPhase(evaluate(wave.argument, bits + Math.max(0, Math.ceil(log2(x) * wave.power.valueOf())) + 16, x)),
    sup(a, norm, slack) {
      const objective = (cell: Cell) => {
        const values = mapMatrix(a, (entry) => cell.value(entry));
        return {
          low: normOf(
            mapMatrix(values, (v) => v.absLower()),
            norm,
          ),
          high: normOf(
            mapMatrix(values, (v) => v.absUpper()),
            norm,
          ),
        };
      };
      // A matrix that is zero but for rounding has no lower bound to approach.
      const noise = a.flat().every((entry) => [...entry.values()].every((p) => p.weight <= 2n * p.error));
      return maximum(rootsFor(a.flat()), objective, slack, noise ? 16 : budget);
    },
    realRange(a) {
      const top = (signed: (value: Ball) => Ball) =>
        maximum(
          roots,
          (cell) => {
            const value = signed(cell.value(a));
            return { low: value.lower(), high: value.upper() };
          },
          2,
          budget,
        );
      return { low: top((value) => value.neg()).neg(), high: top((value) => value) };
    },
    realMean(a) {
      let mean = Ball.ZERO.widened(this.sup([[a]], "entry", 2), LOW, true);
      for (const pieces of MEAN_PIECES) {
        const width = pi(LOW).div(Ball.from(BigInt(pieces)), LOW);
        const piece = (k: number) =>
          atPhase(width.mul(Ball.of(BigInt(2 * k + 1), undefined, 1n, 0), LOW))
            .value(a)
            .realPart();
        const sum = attempt(() =>
          Ball.sum(
            Array.from({ length: pieces }, (_, k) => piece(k)),
            LOW,
          ),
        );
        mean = sum?.div(Ball.from(BigInt(pieces)), LOW) ?? mean;
        if (mean.isCertainlyNonzero()) break;
      }
      return mean;
    },
  };
}
