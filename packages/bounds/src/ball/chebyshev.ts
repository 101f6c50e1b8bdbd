/** Interpolation at Chebyshev's points, with a proven error on [−1, 1]. docs/proofs/paths.md, "Many periods at once". */
import { vector } from "@asy/transform/engine/arithmetic";
import {
  Ball,
  BallPolynomial,
  exp,
  integer,
  LOW,
  pi,
  plus,
  polynomialRing,
  shiftNearest,
  times,
  wholePower,
} from "@asy/transform/engine/ball";

const { ONE, term } = BallPolynomial;

/** A function is analytic, and at most `bound` in modulus, within the ellipse with the foci ±1 whose half-axes add up to `rho`. */
export interface Analytic {
  readonly rho: Ball;
  readonly bound: Ball;
  /** Whether it is known to be real on [−1, 1]. */
  readonly isReal: boolean;
}

export class Chebyshev {
  /** cos(πj / degree) for j = 0, …, degree. */
  readonly nodes: readonly Ball[];
  private readonly polynomials = [ONE, term(Ball.ONE, 1)];
  /** T_k has coefficients of up to 2k bits, and with this ring they are exact. */
  private readonly ring;

  constructor(
    private readonly degree: number,
    private readonly bits: number,
  ) {
    const turn = exp(
      pi(2 * bits)
        .div(integer(degree), 2 * bits)
        .timesI(),
      2 * bits,
    );
    const powers = [Ball.ONE];
    while (powers.length <= degree) powers.push(powers[powers.length - 1].mul(turn, 2 * bits));
    this.nodes = powers.map((power) => power.realPart().rounded(bits));
    this.ring = polynomialRing(bits + 2 * degree);
  }

  private polynomial(k: number): BallPolynomial {
    const { polynomials: T, ring } = this;
    while (T.length <= k)
      T.push(
        ring.dot([
          { a: T[T.length - 1], b: term(integer(2), 1) },
          { a: T[T.length - 2], b: ONE, negate: true },
        ]),
      );
    return T[k];
  }

  /** A polynomial whose error holds on [−1, 1], from the values at the nodes. */
  interpolate(values: readonly Ball[], { rho, bound, isReal }: Analytic): BallPolynomial {
    const { degree: N, nodes, bits, ring } = this;
    const halvedAtEnds = (value: Ball, j: number) => (j % N ? value : value.shifted(-1));
    const halved = values.map(halvedAtEnds);
    const coefficients = vector(N + 1, (k) => {
      const products = halved.map((a, j) => ({ a, b: nodes[N - Math.abs(N - ((j * k) % (2 * N)))] }));
      return halvedAtEnds(Ball.dot(products, bits).shifted(1).div(integer(N), bits), k);
    });
    const truncation = times(bound, wholePower(rho, BigInt(-N), LOW))
      .shifted(2)
      .div(rho.sub(Ball.ONE, LOW), LOW);
    // |T_k| ≤ 1, so a coefficient that is left out costs no more than its modulus.
    const kept = coefficients.slice(
      0,
      coefficients.findLastIndex((c) => truncation.isCertainlyBelow(c.absLower())) + 1,
    );
    const error = plus(truncation, ...coefficients.map((c, k) => (k < kept.length ? c.radius() : c.absUpper())));
    return ring.dot([
      ...kept.map((c, k) => ({ a: term((isReal ? c.realPart() : c).midpoint()), b: this.polynomial(k) })),
      { a: term(Ball.ZERO.widened(error, LOW, isReal)), b: ONE },
    ]);
  }
}

/**
 * p((centre + half · s) / 2^places), where |centre| + |half| ≤ 2^places, so that the error still holds on [−1, 1].
 * Horner's rule rounds each coefficient of each partial sum once, by less than one unit.
 */
export function restricted(p: BallPolynomial, centre: bigint, half: bigint, places: number): BallPolynomial {
  const horner = (part: readonly bigint[]) =>
    part.reduceRight((sum: bigint[], c) => {
      const next = vector(sum.length + 1, (l) =>
        shiftNearest((sum[l] ?? 0n) * centre + (sum[l - 1] ?? 0n) * half, -places),
      );
      next[0] += c;
      while (next.length > 1 && next[next.length - 1] === 0n) next.pop();
      return next;
    }, []);
  const [re, im] = [p.re, p.im].map((part) => part && horner(part.coefficients));
  const padded = (part: bigint[] = []) => vector(Math.max(re?.length ?? 0, im?.length ?? 0), (l) => part[l] ?? 0n);
  return new BallPolynomial(padded(re), im && padded(im), p.error + BigInt(p.length ** 2), p.exp);
}
