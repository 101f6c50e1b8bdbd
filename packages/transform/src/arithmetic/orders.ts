/** Sets of orders within the limits, and whole-number ticks that stand for orders in inner loops. */
import { type ExponentSet, exponentSet } from "@asy/ncalg";
import { Fraction } from "fraction.js";
import { lcm } from "../arithmetic/integers.js";
import { InputError } from "../errors.js";

/** σ below a cut-off. */
export function limitedSet(generators: readonly Fraction[], below: Fraction, limit: number): ExponentSet {
  // A generator that is a multiple of the first adds nothing, and a long series has hundreds of those.
  const [first, ...others] = generators.toSorted((a, b) => a.compare(b));
  try {
    return exponentSet([first, ...others.filter((g) => g.div(first).d !== 1n)], below, limit);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      "limit",
      `the number of orders below ${below.toFraction()} is past the limit of ${limit}; ask for a lower order`,
    );
  }
}

/** Orders as multiples of a common unit. */
export class Ticks {
  private readonly perUnit: bigint;

  constructor(orders: readonly Fraction[]) {
    this.perUnit = orders.reduce((common, { d }) => (d === 1n || d === common ? common : lcm(common, d)), 1n);
  }

  of({ s, n, d }: Fraction): number {
    const ticks = d === this.perUnit ? Number(s) * Number(n) : Number((s * n * this.perUnit) / d);
    if (Math.abs(ticks) > 2 ** 50)
      throw new InputError("limit", "the common denominator of the exponents is too large");
    return ticks;
  }

  order(ticks: number): Fraction {
    return new Fraction(BigInt(ticks), this.perUnit);
  }
}

/** A cut-off that lets `order` itself through. */
export const justAbove = (order: Fraction): Fraction => order.add(new Fraction(1n, 10n ** 6n * order.d));
