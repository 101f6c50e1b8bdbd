/** The phase t = ωx^β of the periodic factors in some equations, as it is written there. docs/proofs/paths.md, "Many periods at once". */

import { type Expression, printExpression } from "@asy/transform";
import { remembered } from "@asy/transform/engine/arithmetic";
import { tree } from "@asy/transform/engine/expression";
import { Fraction } from "fraction.js";
import type { Equations } from "./equations.js";

export interface Cycle {
  /** t. */
  readonly phase: Expression;
  /** β. */
  readonly power: Fraction;
  /** The equations with another value for t wherever they have the period 2π in it. Anywhere else it stays as it is. */
  withPhase(phase: Expression): Equations;
}

/** The β with e(rx) = r^β e(x) for all r > 0, if the form of e shows one. */
function degreeOf(e: Expression, variable: string): Fraction | undefined {
  if (!tree.mentions(e, variable)) return new Fraction(0);
  if (e.kind === "symbol") return new Fraction(1);
  if (e.kind === "power" && e.exponent.kind === "number") return degreeOf(e.base, variable)?.mul(e.exponent.value);
  if (e.kind !== "product") return undefined;
  return e.factors.map((factor) => degreeOf(factor, variable)).reduce((a, b) => b && a?.add(b));
}

/** A term of an argument: multiple · rest in a sine or a cosine, and i times that in an exponential. */
interface Angle {
  readonly term: Expression;
  readonly split?: { readonly multiple: Fraction; readonly rest: Expression; readonly text: string };
}

function anglesOf(e: Expression): Angle[] {
  if (e.kind !== "call" || !["sin", "cos", "exp"].includes(e.name)) return [];
  return (e.argument.kind === "sum" ? e.argument.terms : [e.argument]).map((term) => {
    const factors = term.kind === "product" ? term.factors : [term];
    const unit =
      e.name === "exp" ? factors.findIndex((factor) => factor.kind === "constant" && factor.name === "i") : undefined;
    if (unit === -1) return { term };
    const rest = tree.product(factors.filter((factor, j) => factor.kind !== "number" && j !== unit));
    const multiple = factors.reduce(
      (all, factor) => (factor.kind === "number" ? all.mul(factor.value) : all),
      new Fraction(1),
    );
    return { term, split: { multiple, rest, text: printExpression(rest) } };
  });
}

function findCycle(equations: Equations): Cycle | null {
  const { rows, variable } = equations;
  const nodes = rows
    .flatMap(({ denominator, numerators }) => [denominator, ...numerators])
    .flatMap((e) => tree.nodes(e));
  const splits = nodes.flatMap(anglesOf).flatMap(({ split }) => split ?? []);
  const [first] = splits
    .flatMap((split) => {
      const power = degreeOf(split.rest, variable);
      return power?.n ? [{ ...split, power }] : [];
    })
    .sort((a, b) => b.power.abs().compare(a.power.abs()));
  if (!first) return null;
  const unit = splits.reduce(
    (all, { multiple, text }) => (text === first.text ? all.gcd(multiple) : all),
    first.multiple,
  );

  const withPhase = (phase: Expression, own = equations): Equations => {
    // Equal subexpressions stay one object, so that a step evaluates each once.
    const known = new Map<Expression, Expression>();
    const replaced = (e: Expression): Expression =>
      remembered(known, e, () => {
        const angles = anglesOf(e);
        if (e.kind !== "call" || angles.length === 0) return tree.rebuilt(e, tree.children(e).map(replaced));
        const terms = angles.map(({ term, split }) =>
          split?.text === first.text
            ? tree.product([tree.number(split.multiple.div(unit)), e.name === "exp" ? tree.I : tree.ONE, phase])
            : replaced(term),
        );
        return tree.call(e.name, tree.sum(terms));
      });
    return {
      ...own,
      rows: own.rows.map((row) => ({
        denominator: replaced(row.denominator),
        numerators: row.numerators.map(replaced),
      })),
      ...(own.divided && { divided: withPhase(phase, own.divided) }),
    };
  };
  return { phase: tree.product([tree.number(unit), first.rest]), power: first.power, withPhase };
}

const CYCLES = new WeakMap<Equations, Cycle | null>();

export function cycleOf(equations: Equations): Cycle | undefined {
  if (!CYCLES.has(equations)) CYCLES.set(equations, findCycle(equations));
  return CYCLES.get(equations) ?? undefined;
}
