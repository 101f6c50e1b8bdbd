/** Expands an expression at infinity, keeping a fixed number of orders from the leading one at every step. */
import { Fraction } from "fraction.js";
import { type Algebra, varies } from "../algebra/algebra.js";
import { enclosed, exponential, imaginaryPart, isReal, parameter, pi, realPart } from "../algebra/atoms.js";
import { cancel } from "../algebra/division.js";
import { seemsNegative } from "../algebra/factor.js";
import type { Exact } from "../algebra/monomial.js";
import { generic, harmonic } from "../algebra/periodic.js";
import { exactPower, halfTurns, inverse, logarithm } from "../algebra/powers.js";
import { imaginaryUnit } from "../algebra/radicals.js";
import { holdsParameter, toExpression } from "../algebra/to-expression.js";
import { remembered } from "../arithmetic/remembered.js";
import { enclosureOfName } from "../ball/named.js";
import { InputError, OutsideMethodError } from "../errors.js";
import { printExpression } from "../expression/print.js";
import { type Expression, mentions } from "../expression/tree.js";
import { LIMITS, pastLimit } from "../limits.js";
import { compose } from "./compose.js";
import { mapTerms, type Proviso, type Term } from "./remainder.js";
import { absorb, addScaled, multiplyScaled, plain, type Scaled, scaleTerms, seemsToDecay } from "./scaled.js";
import { isZeroSeries, monomialSeries, type Series, scaleSeries, sizeOf } from "./series.js";

/** Thrown where cancellation has left no leading term at this depth. */
export class TooShallow extends Error {}

export type Rules = ReadonlyMap<string, { readonly order: number; value(): Exact }>;

const unsupported = (e: Expression, reason: string) =>
  new OutsideMethodError("coefficient", `${printExpression(e)} ${reason}`);

/** For a value whose exponential factor does not seem to decay. */
export function growingExponential(algebra: Algebra, e: Expression, { series, exponent }: Scaled): OutsideMethodError {
  if (series.terms.length === 0)
    return unsupported(e, "is an exponential times terms that cancel beyond every power that was tried; simplify it");
  const rate = exponent[0].coefficient;
  const symbolic = holdsParameter(algebra, rate);
  if (!symbolic) algebra.hypotheses.require(rate, "off-cut");
  const where = symbolic ? ` if ${printExpression(toExpression(algebra, rate))} > 0` : "";
  return new OutsideMethodError(
    "growing-exponential",
    `${printExpression(e)} grows exponentially${where}, and coefficients may only grow like a power, unless they are functions of one exp(c*x) alone`,
  );
}

/** So many orders are searched for the imaginary part that tells on which side of the cut a radicand lies. */
const SIDE_DEPTH = 16;

export class Expansion {
  /** What must hold on [X, ∞) for the results so far to be valid there. */
  readonly provisos: Proviso[] = [];
  private readonly known = new Map<string, Scaled>();

  constructor(
    private readonly algebra: Algebra,
    private readonly rules: Rules,
    private readonly depth: Fraction,
  ) {}

  /** The expression must be elementary. */
  of(e: Expression): Scaled {
    const { algebra, depth } = this;
    const constant = (value: Exact, real = true) => plain(monomialSeries(value), real);
    switch (e.kind) {
      case "number":
        return constant(algebra.rational(e.value));
      case "constant":
        return e.name === "i" ? constant(imaginaryUnit(algebra), false) : constant(pi(algebra));
      case "symbol":
        if (e.name !== algebra.variable)
          return constant(enclosureOfName(e) ? enclosed(algebra, e) : parameter(algebra, e.name));
        return plain(monomialSeries(algebra.ring.one, new Fraction(-1)), true);
      case "sum":
        return addScaled(
          algebra,
          e.terms.map((term) => this.of(term)),
          depth,
        );
      case "product":
        return e.factors.map((factor) => this.of(factor)).reduce((a, b) => multiplyScaled(algebra, a, b, depth));
      default:
        return remembered(this.known, printExpression(e), () => {
          if (e.kind === "function") return this.generic(e);
          if (e.kind === "call") return this.call(e);
          if (e.exponent.kind !== "number") throw new TypeError("the expression is not elementary");
          return this.power(this.of(e.base), e.exponent.value, e);
        });
    }
  }

  /** The series of an expression that is the argument of a function. Its rest tends to 0. */
  argument(e: Expression): Scaled {
    const value = this.of(e);
    if (value.exponent.length && !seemsToDecay(this.algebra, value.exponent))
      throw growingExponential(this.algebra, e, value);
    const series = value.exponent.length
      ? absorb(this.algebra, value.series, value.exponent, this.depth)
      : value.series;
    if (series.rest?.order.lte(0)) throw new TooShallow();
    return plain(series, value.real, value.periodic && value.exponent.length === 0);
  }

  private power(base: Scaled, a: Fraction, e: Expression): Scaled {
    const { algebra, depth } = this;
    if (base.periodic && a.abs().gt(LIMITS.harmonic))
      throw pastLimit("the power of a periodic factor", LIMITS.harmonic);
    if (a.d === 1n && a.s > 0n) {
      if (a.n === 1n) return base;
      const half = this.power(base, new Fraction(a.n / 2n), e);
      const square = multiplyScaled(algebra, half, half, depth);
      return a.n % 2n ? multiplyScaled(algebra, square, base, depth) : square;
    }
    if (isZeroSeries(base.series) && a.s < 0n)
      throw new InputError("division-by-zero", `${printExpression(e)} divides by zero`);
    if (isZeroSeries(base.series)) return base;
    if (base.series.terms.length === 0) throw new TooShallow();

    // For a real function, (c (1 + u))^a = c^a (1 + u)^a whatever the sign of c.
    const [lead, ...lower] = base.series.terms;
    const tail = { terms: lower, rest: base.series.rest };
    const u = isZeroSeries(tail)
      ? tail
      : this.tidy(scaleSeries(algebra, tail, inverse(algebra, lead.coefficient), lead.order.neg()));
    const size = sizeOf(u);
    if (size && a.d !== 1n && !base.real) {
      // Taking the imaginary part settles what is real, which must come before the choice of a sign.
      const isOnAxis = imaginaryPart(algebra, lead.coefficient).size === 0;
      if (isOnAxis && algebra.hypotheses.looksNegative(lead.coefficient)) return this.powerBesideCut(base, a, e);
      algebra.hypotheses.require(lead.coefficient, "off-cut");
      this.provisos.push({ u: size, lead: lead.coefficient });
    } else if (size) this.provisos.push({ u: size });
    const coefficient = exactPower(algebra, lead.coefficient, a);
    return {
      series: scaleSeries(algebra, compose(algebra, u, a, depth), coefficient, lead.order.mul(a)),
      exponent: scaleTerms(algebra, base.exponent, a),
      real: base.real && isReal(algebra, coefficient),
      periodic: base.periodic,
    };
  }

  /** For a complex base with a negative lead: z^a = exp(±iπa) (−z)^a, with the sign of Im z. */
  private powerBesideCut(base: Scaled, a: Fraction, e: Expression): Scaled {
    const { algebra } = this;
    const { terms, rest } = base.series;
    const [first, ...later] = mapTerms(terms, (c) => imaginaryPart(algebra, c)).filter((term) => term.coefficient.size);
    if (!first && !rest) return this.power({ ...base, real: true }, a, e);
    if (!first && this.depth.lt(SIDE_DEPTH)) throw new TooShallow();
    if (!first) {
      throw unsupported(
        e,
        "comes closer than any power to the cut of the principal branch; take the root of the negative instead",
      );
    }
    const side = seemsNegative(algebra, first.coefficient) ? -1 : 1;
    algebra.hypotheses.require(algebra.scale(first.coefficient, side), "off-cut");
    const others = scaleSeries(algebra, { terms: later, rest }, inverse(algebra, first.coefficient), first.order.neg());
    const u = sizeOf(others);
    if (u) this.provisos.push({ u });
    const root = this.power({ ...base, series: scaleSeries(algebra, base.series, algebra.rational(-1)) }, a, e);
    return { ...root, series: scaleSeries(algebra, root.series, halfTurns(algebra, a.mul(side))) };
  }

  private tidy({ terms, rest }: Series): Series {
    return {
      terms: terms.map(({ order, coefficient }) => ({ order, coefficient: cancel(this.algebra, coefficient) })),
      rest,
    };
  }

  private call(e: Expression & { kind: "call" }): Scaled {
    const { algebra } = this;
    if (e.name === "log" && mentions(e.argument, algebra.variable)) {
      throw new OutsideMethodError(
        "logarithm",
        `${printExpression(e)} is a logarithm, and coefficients must be made of powers of ${algebra.variable}, periodic factors and decaying exponentials`,
      );
    }
    const { series, real, periodic } = this.argument(e.argument);
    if (e.name === "log") {
      const value = logarithm(algebra, series.terms[0]?.coefficient ?? algebra.ring.zero);
      return plain(monomialSeries(value), isReal(algebra, value));
    }
    const exp = (factor: Exact): Scaled => {
      const result = this.exponential(scaleSeries(algebra, series, factor), e);
      return { ...result, real, periodic: periodic || result.periodic };
    };
    if (e.name === "exp") return exp(algebra.ring.one);
    const i = imaginaryUnit(algebra);
    const weights = e.name === "cos" ? [algebra.ring.one, algebra.ring.one] : [algebra.neg(i), i];
    const halves = [exp(i), exp(algebra.neg(i))].map((part, j) => ({
      ...part,
      series: scaleSeries(algebra, part.series, algebra.scale(weights[j], new Fraction(1, 2))),
    }));
    return addScaled(algebra, halves, this.depth);
  }

  private exponential(z: Series, e: Expression): Omit<Scaled, "real"> {
    const { algebra } = this;
    const exponent: Term[] = [];
    const factors: Exact[] = [];
    let periodic = false;
    for (const { order, coefficient } of z.terms.filter((term) => term.order.lte(0))) {
      if (varies(coefficient)) {
        throw unsupported(
          e,
          "has a periodic factor inside another function; sines and cosines may only be combined by +, -, *, / and rational exponents",
        );
      }
      const rate = order.n === 0n ? coefficient : realPart(algebra, coefficient);
      if (order.n === 0n) factors.push(exponential(algebra, coefficient));
      else if (rate.size) exponent.push({ order, coefficient: rate });
      const frequency = algebra.mul(algebra.sub(rate, coefficient), imaginaryUnit(algebra));
      if (frequency.size === 0) continue;
      factors.push(harmonic(algebra, this.wave(e), this.multiple({ order, coefficient: frequency }, e)));
      periodic = true;
    }
    const small = { terms: z.terms.filter((term) => term.order.gt(0)), rest: z.rest };
    return {
      series: scaleSeries(algebra, compose(algebra, small, "exp", this.depth), algebra.mul(...factors)),
      exponent,
      periodic,
    };
  }

  private wave(e: Expression) {
    if (!this.algebra.wave) throw unsupported(e, "must have an argument of the form c*x^b");
    return this.algebra.wave;
  }

  /** The k for which a term is k t. */
  private multiple({ order, coefficient }: Term, e: Expression): number {
    const { algebra } = this;
    const { power, frequency } = this.wave(e);
    const k = algebra.asFraction(cancel(algebra, algebra.mul(coefficient, inverse(algebra, frequency))));
    if (k?.d !== 1n || !order.neg().equals(power))
      throw unsupported(e, "has no period in common with the other periodic factors");
    if (k.n > LIMITS.harmonic) throw pastLimit("the ratio of a frequency to the common one", LIMITS.harmonic);
    return k.valueOf();
  }

  private generic(e: Expression & { kind: "function" }): Scaled {
    const { terms, rest } = this.argument(e.argument).series;
    if (terms.length !== 1 || rest || this.multiple(terms[0], e) !== 1) {
      throw unsupported(
        e,
        "must have the argument c*x^b that all generic functions share, and sines and cosines a multiple of it",
      );
    }
    return plain(
      monomialSeries(generic(this.algebra, this.wave(e), e.name, e.derivative, this.rules.get(e.name))),
      true,
      true,
    );
  }
}
