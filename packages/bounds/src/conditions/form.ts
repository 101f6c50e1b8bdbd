/** Finds the solution that a condition `y ~ form` means, by comparing the form with each of the basis, exactly. */

import { type Expression, InputError, OutsideMethodError, printExpression, UnprovenError } from "@asy/transform";
import { type Exact, toExpression } from "@asy/transform/engine/algebra";
import { avoidsCut, LOW, valuePassing } from "@asy/transform/engine/ball";
import { type Chart, identityProver, isWall, justAbove, plainExpander } from "@asy/transform/engine/expansion";
import { differentiate, elementary, tree } from "@asy/transform/engine/expression";
import { Fraction } from "fraction.js";
import type { Shape } from "../method/method.js";
import { isProvenNonzero, isProvenZero } from "../options/constants.js";

/** A ratio that behaves like scale · exp(Q) t^power log(t)^log. */
interface Likeness {
  readonly sameExponential: boolean;
  readonly samePower: boolean;
  readonly scale: Expression;
}

/** A product as exp(rest) · Π base^exponent, with constant exponents. */
function factorsOf(e: Expression, t: string): { rest: Expression; powers: [base: Expression, exponent: Expression][] } {
  const joined = (parts: ReturnType<typeof factorsOf>[]) => ({
    rest: tree.sum(parts.map(({ rest }) => rest)),
    powers: parts.flatMap(({ powers }) => powers),
  });
  if (e.kind === "product") return joined(e.factors.map((factor) => factorsOf(factor, t)));
  if (e.kind === "power" && e.exponent.kind === "number" && e.exponent.value.d === 1n) {
    const { rest, powers } = factorsOf(e.base, t);
    return {
      rest: tree.product([rest, e.exponent]),
      powers: powers.map(([base, own]) => [base, tree.product([own, e.exponent])]),
    };
  }
  if (e.kind === "power") return { rest: tree.ZERO, powers: [[e.base, e.exponent]] };
  if (e.kind !== "call" || e.name !== "exp") return { rest: tree.ZERO, powers: [[e, tree.ONE]] };
  const bases: Expression[] = [];
  const marked = tree.rewrite(e.argument, (node) =>
    node.kind === "call" && node.name === "log" && tree.mentions(node, t)
      ? tree.symbol(`log ${bases.push(node.argument) - 1}`)
      : node,
  );
  const names = bases.map((_, j) => `log ${j}`);
  const powers = names.map((name, j): [Expression, Expression] => [bases[j], differentiate(marked, name)]);
  if (
    powers.flat().some((part) => names.some((name) => tree.mentions(part, name))) ||
    powers.some(([, exponent]) => tree.mentions(exponent, t))
  )
    throw new OutsideMethodError("form", "an exponent holds a logarithm that is not just multiplied by a constant");
  return { rest: tree.substitute(marked, new Map(names.map((name) => [name, tree.ZERO]))), powers };
}

function likeness(chart: Chart, given: Expression, own: Expression): Likeness {
  const t = chart.problem.variable;
  const logarithm = tree.call("log", tree.symbol(t));
  const inT = (e: Expression) => {
    const local = chart.localise(elementary(e));
    return isWall(chart)
      ? tree.substitute(local, new Map([[chart.given.variable, tree.quotient(logarithm, chart.scale)]]))
      : local;
  };
  const { rest, powers } = factorsOf(tree.quotient(inT(given), inT(own)), t);
  const expander = plainExpander(t);
  const { algebra } = expander;
  const shown = (a: Exact) => toExpression(algebra, a);
  const leadOf = (e: Expression) => {
    const { term, periodic } = expander.leading(e);
    if (!term || periodic)
      throw new OutsideMethodError("form", "a factor of this form has no leading power; give one exponential");
    return term;
  };
  const { terms } = expander.to(rest, justAbove(new Fraction(0)));
  const scale = terms.flatMap(({ order, coefficient }) =>
    order.n === 0n ? [tree.call("exp", shown(coefficient))] : [],
  );
  const [degree, logs]: Expression[][] = [[], []];
  for (const [base, exponent] of powers) {
    const { factors } = base.kind === "product" ? base : { factors: [base] };
    const inner = factors.find((factor) => factor.kind === "call" && factor.name === "log" && tree.mentions(factor, t));
    const lead = leadOf(inner?.kind === "call" ? inner.argument : base);
    if (inner) {
      if (lead.order.n === 0n || factors.length > 1 || exponent.kind !== "number" || exponent.value.d > 1n)
        throw new OutsideMethodError("form", "a logarithm in this form is not a whole power of one that grows");
      logs.push(exponent);
      scale.push(tree.power(tree.number(lead.order.neg()), exponent));
    } else {
      const [constant, isWhole] = [shown(lead.coefficient), exponent.kind === "number" && exponent.value.d === 1n];
      const isRealBase = !tree.mentions(base, t) || identityProver(t).isReal(base);
      if (!isWhole && !valuePassing(constant, avoidsCut, 4 * LOW) && !isRealBase)
        throw new OutsideMethodError("form", "a power in this form tends to its cut");
      degree.push(tree.product([tree.number(lead.order.neg()), exponent]));
      scale.push(tree.power(constant, exponent));
    }
  }
  const vanishes = (e: Expression) => {
    if (isProvenZero(e)) return true;
    if (isProvenNonzero(e)) return false;
    throw new UnprovenError("form", "two exponents seem to be equal, and no exact reason for that was found");
  };
  const sameExponential = terms.every(({ order, coefficient }) => order.n === 0n || vanishes(shown(coefficient)));
  return {
    sameExponential,
    samePower: sameExponential && vanishes(tree.sum(degree)) && vanishes(tree.sum(logs)),
    scale: elementary(tree.product(scale)),
  };
}

/** The place of the solution with this exponential part and, if that does not decide, this power; and its constant factor. */
export function matching(
  chart: Chart,
  shapes: readonly Shape[],
  given: Expression,
  component: number,
): { place: number; scale: Expression } {
  if (shapes.some(({ form }) => form.integrand))
    throw new OutsideMethodError(
      "periodic",
      "with periodic factors a solution has no closed form to compare with; ask for the one that decays",
    );
  const isNamed = ({ form }: Shape) =>
    tree
      .nodes(form.factor)
      .some(
        (node) =>
          node.kind === "symbol" && node.name !== chart.given.variable && !chart.given.parameters.has(node.name),
      );
  if (shapes.some((shape) => !shape.form.exact || isNamed(shape)))
    throw new OutsideMethodError("no-exact-roots", "the exponents at this end have no exact form to compare with");
  const compared = shapes.map(({ form }, place) => ({ place, ...likeness(chart, given, form.factor) }));
  const exponential = compared.filter(({ sameExponential }) => sameExponential);
  const found = (exponential.length > 1 ? exponential.filter(({ samePower }) => samePower) : exponential).filter(
    ({ place }) => shapes[place].form.component === component,
  );
  if (found.length === 1) return found[0];
  const forms = shapes.map(
    ({ form }) =>
      `${chart.given.form.kind === "equation" ? "" : `component ${form.component + 1} ~ `}${printExpression(form.factor)}`,
  );
  throw new InputError(
    "conditions",
    `${found.length ? "several solutions have" : "no solution has"} the form ${printExpression(given)} at that end; the forms there are ${forms.join(", ")}`,
  );
}
