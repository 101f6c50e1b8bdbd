/** What a report says of its end: the variable u, the numbers that have only names, and where else the problem is singular. */
import type { Behaviour, End, Expression, NamedRoot, Problem, SingularPoints } from "@asy/transform";
import type { Fraction } from "fraction.js";
import { type Block, type Formula, heading, type Inline, list, math, prose, symbol, tex } from "./document.js";
import { localOf, variableOf } from "./expressions.js";

const TO = tex("→", "\\to");
const INFINITY = tex("∞", "\\infty");

/** Whether the end is +∞, with x as its variable. */
export const isPlain = ({ point, local, side }: End): boolean => !point && side > 0 && local.kind === "symbol";

/** u^exponent, with a negative power left in the exponent. */
export function powerOf(end: End, exponent: Fraction): Formula {
  const { text, latex } = math`${localOf(end)}`;
  const e = exponent.toFraction();
  return tex(/^\d+$/.test(e) ? `${text}^${e}` : `${text}^(${e})`, `${latex}^{${e}}`);
}

/** The power of u that is small of this order at the end. */
export const smallOf = (end: End, order: Fraction): Formula => powerOf(end, end.point ? order : order.neg());

export function limitOf(problem: Problem, { point, side }: End): Formula {
  const sign = side > 0 ? "+" : "-";
  const place = point ? math`${point}${tex(sign, `^{${sign}}`)}` : math`${tex(sign)}${INFINITY}`;
  return math`${variableOf(problem)} ${TO} ${place}`;
}

export function endBlocks(problem: Problem, end: End): Block[] {
  if (isPlain(end)) return [];
  const own: Inline[] = end.local.kind === "symbol" ? [] : [", with ", math`${localOf(end)} = ${end.local}`];
  return [prose("The end is ", limitOf(problem, end), ...own, ".")];
}

export const rootBlocks = (roots: readonly NamedRoot[] = []): Block[] =>
  roots.map(({ name, polynomial, near }) => ({
    kind: "prose",
    role: "root",
    parts: [symbol(name), " is the root of ", math`${polynomial}`, " that is nearest to ", math`${near}`, "."],
  }));

/** For a reader who asked about infinity, and found nothing but powers there. */
export function elsewhereBlocks(problem: Problem, end: End, points: SingularPoints | undefined): Block[] {
  if (end.point || !points || points.at.length + points.zerosOf.length === 0) return [];
  const some = (text: string, items: readonly Expression[], shown: (e: Expression) => Formula): Inline[][] =>
    items.length ? [[text, list(items.map(shown))]] : [];
  const places = [
    ...some("at ", points.at, (e) => math`${variableOf(problem)} = ${e}`),
    ...some("where ", points.zerosOf, (e) => math`${e} = 0`),
  ];
  return [
    heading("Other ends", "context"),
    prose(
      "No solution has an exponential part at this end. The coefficients can be singular ",
      ...places.flatMap((place, j) => (j ? [", and ", ...place] : place)),
      ". Ask for another end with --near.",
    ),
  ];
}

export function inWords({ size, exponentially, logarithmically, oscillates }: Behaviour): string {
  const speed = exponentially ? "exponentially" : logarithmically ? "logarithmically" : "like a power";
  if (size === "undecided") return oscillates ? "oscillates" : "growth undecided";
  if (size === "level") return oscillates ? "oscillates" : "stays level";
  return oscillates ? `oscillates, and ${size} ${speed}` : `${size} ${speed}`;
}
