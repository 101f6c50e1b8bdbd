/** Finds the one argument t = ω x^β of which every periodic factor is a function of period 2π. */
import { Fraction } from "fraction.js";
import type { Wave } from "../algebra/algebra.js";
import { realPart } from "../algebra/atoms.js";
import { cancel } from "../algebra/division.js";
import { seemsNegative } from "../algebra/factor.js";
import { inverse } from "../algebra/powers.js";
import { imaginaryUnit } from "../algebra/radicals.js";
import { toExpression } from "../algebra/to-expression.js";
import { OutsideMethodError } from "../errors.js";
import { printExpression } from "../expression/print.js";
import { type Expression, mentions, nodes, number, power, product, sum, symbol } from "../expression/tree.js";
import type { Expander } from "./expander.js";

type Applied = Expression & { kind: "call" | "function" };

export function findWave(expander: Expander, expressions: readonly Expression[]): Wave | undefined {
  const { algebra } = expander;
  const isApplied = (e: Expression): e is Applied =>
    (e.kind === "call" || e.kind === "function") && mentions(e, algebra.variable);
  const calls = expressions.flatMap((e) => nodes(e)).filter(isApplied);
  const phases = calls.flatMap((source) => {
    if (source.kind === "call" && source.name === "log") return [];
    // Calls inside the argument cannot be expanded before the wave is known. If they grow, they are refused later.
    const { argument } = source;
    const bare = sum(
      (argument.kind === "sum" ? argument.terms : [argument]).filter((term) => !nodes(term).some(isApplied)),
    );
    const turn = source.kind === "call" && source.name === "exp" ? imaginaryUnit(algebra) : algebra.ring.one;
    return expander
      .to(bare, new Fraction(0))
      .terms.map(({ order, coefficient }) => ({
        source,
        order,
        frequency: realPart(algebra, algebra.mul(coefficient, turn)),
      }))
      .filter(({ frequency }) => frequency.size > 0);
  });
  const [first] = phases;
  if (!first) return undefined;

  let common = new Fraction(1);
  for (const { source, order, frequency } of phases) {
    const ratio = algebra.asFraction(cancel(algebra, algebra.mul(frequency, inverse(algebra, first.frequency))));
    if (!ratio || !order.equals(first.order)) {
      const [a, b] = [first.source, source].map((e) => printExpression(e));
      const fault =
        a === b ? `${a} is not periodic in a power of ${algebra.variable}` : `${a} and ${b} have no common period`;
      throw new OutsideMethodError(
        "incommensurate",
        `${fault}; all periodic factors must share one period in one power of ${algebra.variable}`,
      );
    }
    common = common.gcd(ratio);
  }
  const frequency = algebra.scale(first.frequency, seemsNegative(algebra, first.frequency) ? common.neg() : common);
  const beta = first.order.neg();
  const argument = product([toExpression(algebra, frequency), power(symbol(algebra.variable), number(beta))]);
  const uses = (name: string) => calls.some((e) => e.kind === "call" && e.name === name);
  return { power: beta, frequency, argument, main: uses("cos") && !uses("sin") ? "cos" : "sin" };
}
