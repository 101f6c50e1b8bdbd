/** Periodic functions of t as Taylor models on equal pieces of [0, 2π], which can be integrated. */
import type { Algebra, Atom, Exact, Monomial, Periodic } from "@asy/transform/engine/algebra";
import { mul, remembered, vector } from "@asy/transform/engine/arithmetic";
import {
  attempt,
  Ball,
  BallPolynomial,
  greatest,
  IndeterminateError,
  integer,
  pi,
  polynomialRing,
  shiftNearest,
  times,
} from "@asy/transform/engine/ball";
import { powerModel, sinCosModel } from "../ball/models.js";

/** Piece j covers t = (2j + 1 + s) · radius for s in [−1, 1]. */
export type Piecewise = readonly BallPolynomial[];

const { term, ONE } = BallPolynomial;

/** Models of periodic coefficients on one piece. */
function modeller(
  algebra: Algebra,
  lift: (a: Exact) => Periodic,
  t: BallPolynomial,
  bits: number,
): (a: Periodic) => BallPolynomial {
  const ring = polynomialRing(bits);
  const [sin, cos] = [sinCosModel(t, "sin", bits), sinCosModel(t, "cos", bits)];
  const [u, w] = algebra.wave?.main === "sin" ? [sin, cos] : [cos, sin];
  const powers = [ONE];
  const monomials = new Map<Monomial, BallPolynomial>();
  const atom = (a: Atom) => (a.kind === "base" ? model(lift(a.value)) : w);
  const monomial = (m: Monomial) =>
    remembered(monomials, m, () =>
      m.powers.reduce(
        (value, [a, e]) => mul(ring, value, e.equals(1) ? atom(a) : powerModel(atom(a), e, bits)).trimmed(),
        ONE,
      ),
    );
  const polynomial = (p: BallPolynomial) => {
    while (powers.length < p.length) powers.push(mul(ring, powers[powers.length - 1], u).trimmed());
    return ring.dot(vector(p.length, (k) => ({ a: term(p.coefficient(k, p.error)), b: powers[k] })));
  };
  const model = (a: Periodic): BallPolynomial =>
    ring.dot([...a].map(([m, p]) => ({ a: monomial(m), b: polynomial(p.rounded(bits)) }))).trimmed();
  return model;
}

/** ∫ p ds from 0. Each quotient is off by less than 2 units, and an error does not grow on the unit disc. */
export function primitive(p: BallPolynomial, bits: number): BallPolynomial {
  const scaled = p.length ? p.rescaled(Math.min(p.exp, p.exp + p.size - bits)) : p;
  return scaled.mapped((part) => [0n, ...part.map((c, k) => c / BigInt(k + 1))], scaled.error + 2n * BigInt(p.length));
}

export class Period {
  private readonly ring;

  private constructor(
    private readonly models: readonly ((a: Periodic) => BallPolynomial)[],
    private readonly radius: Ball,
    private readonly bits: number,
  ) {
    this.ring = polynomialRing(bits);
  }

  /** With pieces short enough for all the given coefficients. */
  static for(algebra: Algebra, lift: (a: Exact) => Periodic, needed: readonly Periodic[], bits: number): Period {
    for (let count = 32; count <= 4096; count *= 2) {
      const radius = pi(bits).div(integer(count), bits);
      const t = (j: number) =>
        polynomialRing(bits).dot([term(integer(2 * j + 1)), term(Ball.ONE, 1)].map((a) => ({ a, b: term(radius) })));
      const models = vector(count, (j) => modeller(algebra, lift, t(j), bits));
      const bare = needed.map((a) => new Map([...a.keys()].map((monomial) => [monomial, ONE])));
      if (attempt(() => models.map((model) => bare.map(model)))) return new Period(models, radius, bits);
    }
    throw new IndeterminateError("a periodic factor comes too near to zero to be integrated");
  }

  of(a: Periodic): Piecewise {
    return this.models.map((model) => model(a));
  }

  /** a + factor · b. */
  add(a: Piecewise, factor: Ball, b: Piecewise): Piecewise {
    return a.map((p, j) =>
      this.ring
        .dot([
          { a: p, b: ONE },
          { a: b[j], b: term(factor) },
        ])
        .trimmed(),
    );
  }

  sup(a: Piecewise): Ball {
    return greatest(a.map((p) => p.range().absUpper()));
  }

  private integrate(a: Piecewise): { running: Piecewise; mean: Ball } {
    let total = Ball.ZERO;
    const running = a.map((piece) => {
      const p = mul(this.ring, primitive(piece, this.bits), term(this.radius));
      const offset = total.sub(p.at(Ball.ONE.neg(), this.bits), this.bits);
      total = offset.add(p.at(Ball.ONE, this.bits), this.bits);
      return this.ring.dot([p, term(offset)].map((part) => ({ a: part, b: ONE })));
    });
    return { running, mean: total.div(pi(this.bits).shifted(1), this.bits) };
  }

  /** a = mean + d(antiderivative)/dt, with a periodic antiderivative that is small. */
  split(a: Piecewise): { mean: Ball; antiderivative: Piecewise } {
    const ones = a.map(() => ONE);
    const { mean } = this.integrate(a);
    const { running } = this.integrate(this.add(a, mean.neg(), ones));
    return { mean, antiderivative: this.add(running, this.integrate(running).mean.midpoint().neg(), ones) };
  }

  /** Values at a real t, for functions whose derivative is at most `slope` in modulus. */
  at(t: Ball): (a: Piecewise, slope: Ball) => Ball {
    const position = t.div(this.radius, this.bits);
    const whole = shiftNearest(position.re, position.exp - 1) - 1n;
    const index = position.midpoint().isCertainlyBelow(Ball.from(2n * whole + 2n)) ? whole : whole + 1n;
    const s = position.sub(Ball.from(2n * index + 1n), this.bits);
    const inside = s.midpoint().absUpper().isCertainlyBelow(Ball.ONE) ? s.midpoint() : Ball.from(s.re < 0n ? -1n : 1n);
    const count = BigInt(this.models.length);
    const distance = times(s.sub(inside, this.bits), this.radius);
    return (a, slope) =>
      a[Number(((index % count) + count) % count)].at(inside, this.bits).widened(times(distance, slope), this.bits);
  }
}
