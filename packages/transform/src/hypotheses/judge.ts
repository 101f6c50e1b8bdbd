/**
 * Every hypothesis of the exact work is settled at the moment that it is needed. One on numbers and periodic functions
 * is proven. One on symbols becomes assumptions that imply it. docs/proofs/arithmetic.md, "The exact ring and its hypotheses".
 */
import { type Algebra, type Assumption, type Condition, type Hypotheses, keyOf, varies } from "../algebra/algebra.js";
import { hasKnownConjugate, imaginaryPart, isReal, realPart } from "../algebra/atoms.js";
import { commonMonomial } from "../algebra/division.js";
import type { Atom, Exact } from "../algebra/monomial.js";
import { holdsParameter, isSymbolic, rationalContent, toExpression } from "../algebra/to-expression.js";
import { remembered } from "../arithmetic/remembered.js";
import { type AsyError, OutsideMethodError } from "../errors.js";
import { printExpression } from "../expression/print.js";
import type { Problem } from "../text/problem.js";
import { failureOfConstant, failureOverPeriod } from "./proofs.js";
import { looksNegative } from "./trial.js";

/** What becomes of a hypothesis on symbols: it is left for the user to read, or is proven from the ranges of generic functions. */
export type Symbols = "assumed" | "proven";

/** An assumption on a value of the ring. */
interface Claim {
  readonly value: Exact;
  readonly is: Assumption["is"];
}

const nameOf = ({ value, is }: Claim) => `${is} ${keyOf(value)}`;

export class Judge implements Hypotheses {
  private readonly assumed = new Map<string, Claim>();
  /** The proofs that were tried, each with its failure or null. */
  private readonly verdicts = new Map<string, AsyError | null>();
  private readonly signs = new Map<string, boolean>();

  constructor(
    private readonly algebra: Algebra,
    private readonly problem: Problem,
    private readonly symbols: Symbols,
  ) {}

  get assumptions(): Assumption[] {
    return [...this.assumed.values()]
      .filter(({ value, is }) => is === "positive" || !this.assumed.has(nameOf({ value, is: "positive" })))
      .map(({ value, is }) => ({ expression: toExpression(this.algebra, value), is }));
  }

  require(value: Exact, condition: Condition): void {
    const symbolic = isSymbolic(this.algebra, value);
    const failure = (!symbolic || this.symbols === "proven") && this.failure(value, condition);
    if (failure) throw failure;
    if (symbolic) for (const assumption of this.sufficient(value, condition)) this.assume(assumption);
  }

  holds(value: Exact, condition: Condition): boolean {
    if (!isSymbolic(this.algebra, value)) return !this.failure(value, condition);
    return (
      hasKnownConjugate(this.algebra, value) &&
      this.sufficient(value, condition).every((assumption) => this.assumed.has(nameOf(assumption)))
    );
  }

  looksNegative(value: Exact): boolean {
    return remembered(this.signs, keyOf(value), () => looksNegative(this.algebra, this.problem, value));
  }

  private failure(value: Exact, condition: Condition): AsyError | null {
    const { algebra, problem } = this;
    if (holdsParameter(algebra, value)) throw new Error("a hypothesis on a parameter cannot be proven");
    return remembered(
      this.verdicts,
      `${condition} ${keyOf(value)}`,
      () =>
        (varies(value)
          ? failureOverPeriod(algebra, problem, value, condition)
          : failureOfConstant(algebra, value, condition)) ?? null,
    );
  }

  private assume(claim: Claim): void {
    const { algebra } = this;
    const { value, is } = claim;
    if (
      is === "positive" &&
      (this.assumed.has(nameOf({ value: algebra.neg(value), is })) || algebra.asFraction(value))
    ) {
      throw new OutsideMethodError(
        "coefficient",
        `${printExpression(toExpression(algebra, value))} would have to be both positive and negative; give the parameters values`,
      );
    }
    this.assumed.set(nameOf(claim), claim);
  }

  /** Assumptions from which the condition follows. */
  private sufficient(value: Exact, condition: Condition): Claim[] {
    const { algebra } = this;
    const nonzero = (a: Exact): Claim[] => [{ value: a, is: "nonzero" }];
    if (condition === "nonzero") return nonzero(value);
    const [re, im] = [realPart(algebra, value), imaginaryPart(algebra, value)];
    if (im.size === 0) return this.positive(value);

    // A complex value avoids the cut if its real part is positive, or its imaginary part is not 0.
    const [freeRe, freeIm] = [re, im].map((part) => isSymbolic(algebra, part));
    if ((!freeIm && this.holds(im, "nonzero")) || (!freeRe && re.size > 0 && this.holds(re, "off-cut"))) return [];
    return freeIm && (!freeRe || this.looksNegative(re)) ? nonzero(im) : this.positive(re);
  }

  /** That a real value is positive, without the factors that are so anyway. */
  private positive(value: Exact): Claim[] {
    const { algebra } = this;
    // Taking the real part has required whatever has a fractional power to be off the cut.
    const evident = commonMonomial(value).powers.filter(
      ([atom, e]) => atom.kind === "pi" || (value.size === 1 && e.d !== 1n && this.isRootOfReal(atom)),
    );
    const rest = algebra.scale(
      new Map([...value].map(([monomial, c]) => [monomial.over(algebra.unit.of(evident)), c])),
      rationalContent(value).inverse(),
    );
    if (algebra.asFraction(rest)?.gt(0)) return [];
    return [{ value: rest, is: "positive" }];
  }

  private isRootOfReal(atom: Atom): boolean {
    return (
      atom.kind === "radical" || atom.kind === "parameter" || (atom.kind === "base" && isReal(this.algebra, atom.value))
    );
  }
}
