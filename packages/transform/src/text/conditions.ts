/** Reads the conditions that single out a solution: relations among values, and behaviour at an end. */

import { vector } from "../arithmetic/matrix.js";
import { printExpression } from "../expression/print.js";
import * as X from "../expression/tree.js";
import { headOf } from "./definitions.js";
import { linearParts } from "./linear.js";
import { prepared, readExpression, readSides } from "./parse.js";
import type { Form } from "./problem.js";
import { AT_END, ended, isWord, outermost, type Statement } from "./statements.js";
import { errorAt, fullName, is, type Token } from "./tokens.js";
import { INFINITY, type Roles } from "./vocabulary.js";

/** Where a condition holds. */
export interface Site {
  /** Absent at ±∞. */
  readonly point: X.Expression | undefined;
  /** The sign of an infinite end, or the side of a point if one was given. */
  readonly side: 1 | -1 | undefined;
}

/** coefficient · y^(component)(site), or for a system that component of Y, from 0. */
export interface ValueTerm extends Site {
  /** What the value is multiplied by. */
  readonly coefficient: X.Expression;
  /** Absent for the whole vector of a system. */
  readonly component: number | undefined;
}

/** A condition on the solution, with its parameters still in it. */
export type Condition = { readonly text: string } & (
  | { readonly kind: "values"; readonly terms: readonly ValueTerm[]; readonly value: X.Expression }
  | { readonly kind: "bounded"; readonly site: Site }
  | { readonly kind: "asymptotic"; readonly site: Site; readonly component: number; readonly form: X.Expression }
);

/** For each name of the unknown, its component. That of a whole vector has none. */
export type Unknowns = ReadonlyMap<string, number | undefined>;

function unknownsOf(form: Form): Unknowns {
  if (form.kind === "equation") return new Map([[form.unknown, 0]]);
  const [letter, { length }] = form.kind === "system" ? ["Y", form.A] : ["Z", form.D];
  const spellings = (j: number) =>
    [letter, letter.toLowerCase()]
      .flatMap((name) => [`${name}_${j + 1}`, `${name}${j + 1}`])
      .map((name) => [name, j] as const);
  return new Map([[letter, undefined], ...vector(length, spellings).flat()]);
}

function siteOf(point: X.Expression, side: Site["side"], place: Token, roles: Roles): Site {
  const isInfinite = (e: X.Expression) => e.kind === "symbol" && e.name === INFINITY;
  if (isInfinite(point) || isInfinite(X.negate(point))) return { point: undefined, side: isInfinite(point) ? 1 : -1 };
  if (
    X.mentions(point, INFINITY) ||
    X.mentions(point, roles.variable ?? "") ||
    X.nodes(point).some(({ kind }) => kind === "function")
  )
    throw errorAt(place, "a condition holds at a constant, or at inf or -inf");
  return { point, side };
}

/** What follows `at`: `0`, `1-`, `x = 0` or `x -> inf`. */
function readSite(tokens: Statement, roles: Roles): Site {
  const isNamed = fullName(tokens[0]) === roles.variable && (is(tokens[1], "=") || is(tokens[1], "->"));
  const body = tokens.slice(isNamed ? 2 : 0, -1);
  const side = is(body.at(-1), "+") ? 1 : is(body.at(-1), "-") ? -1 : undefined;
  const bare = side ? body.slice(0, is(body.at(-2), "^") ? -2 : -1) : body;
  return siteOf(readExpression(prepared(ended(bare, tokens.at(-1))), roles), side, tokens[0], roles);
}

const EXAMPLES = "a condition looks like y(0) = 1, y(inf) = 0, y bounded at 0, or y ~ exp(-x) at inf";

function readRelation(tokens: Statement, roles: Roles, unknowns: Unknowns, isEquation: boolean, site?: Site) {
  const sides = readSides(prepared(tokens), { ...roles, evaluated: new Set(unknowns.keys()) });
  const { terms, free } = linearParts(
    X.difference(...sides),
    (name) => unknowns.has(name),
    (term) => errorAt(tokens[0], `the term ${printExpression(term)} of this condition is not linear`),
  );
  if (terms.length === 0) throw errorAt(tokens[0], `this holds no value of the unknown; ${EXAMPLES}`);
  if (
    [free, ...terms.map(({ coefficient }) => coefficient)].some(
      (e) => X.mentions(e, roles.variable ?? "") || X.mentions(e, INFINITY),
    )
  )
    throw errorAt(tokens[0], `a condition on values has finite constants for its coefficients; ${EXAMPLES}`);
  const termOf = ({ of: { name, derivative, argument }, coefficient }: (typeof terms)[number]): ValueTerm => {
    if (derivative > 0 && !isEquation)
      throw errorAt(tokens[0], "a system takes conditions on its components, not on their derivatives");
    const isBare = argument.kind === "symbol" && argument.name === roles.variable;
    const own = site && isBare ? site : siteOf(argument, undefined, tokens[0], roles);
    return { ...own, coefficient, component: isEquation ? derivative : unknowns.get(name) };
  };
  return { kind: "values", terms: terms.map(termOf), value: X.negate(free) } as const;
}

function readCondition(statement: Statement, outer: Roles, form: Form): Condition {
  const unknowns = unknownsOf(form);
  const roles = { ...outer, parameters: new Set([...outer.parameters, ...unknowns.keys()]), isCondition: true };
  const [first, last] = [statement[0], statement.at(-2) ?? statement[0]];
  const text = first.source.slice(first.start, last.end).replace(/\s+/g, " ");
  const at = outermost(statement).findLast((j) => isWord(statement[j], AT_END));
  const site = at === undefined ? undefined : readSite(statement.slice(at + 1), roles);
  const claim = at === undefined ? statement : ended(statement.slice(0, at), statement[Math.max(0, at - 1)]);
  const head = headOf(claim);
  const next = head?.next ?? 0;
  const word = claim[next + Number(isWord(claim[next], /^is$/))];
  const kind = isWord(word, /^(bounded|finite)$/)
    ? "bounded"
    : claim[next]?.afterTilde && !is(claim[next], "=")
      ? "asymptotic"
      : "values";
  if (kind === "values") {
    const relation = claim.map((token) => (is(token, "->") ? { ...token, text: "=" } : token));
    return { text, ...readRelation(relation, roles, unknowns, form.kind === "equation", site) };
  }
  if (!head || !unknowns.has(head.name)) throw errorAt(first, `expected ${[...unknowns.keys()][0]} here; ${EXAMPLES}`);
  if (!site) throw errorAt(last, "say where this holds, as in: at inf");
  const component = unknowns.get(head.name);
  if (kind === "bounded") {
    if (form.kind !== "equation" && component !== undefined)
      throw errorAt(first, "at an end, it is the whole vector that is bounded");
    if (claim[claim.indexOf(word) + 1].type !== "end") throw errorAt(word, EXAMPLES);
    return { text, kind, site };
  }
  if (component === undefined) throw errorAt(first, `name the component that has this form, as in ${head.name}_1`);
  return {
    text,
    kind,
    site,
    component,
    form: readExpression(prepared(claim.slice(next)), { ...roles, unknown: undefined }),
  };
}

/** Every expression in a condition. */
export function partsOf(condition: Condition): X.Expression[] {
  const sites = condition.kind === "values" ? condition.terms : [condition.site];
  const points = sites.flatMap(({ point }) => point ?? []);
  if (condition.kind === "values")
    return [...points, condition.value, ...condition.terms.map(({ coefficient }) => coefficient)];
  return condition.kind === "asymptotic" ? [...points, condition.form] : points;
}

/** A chain such as y(0) = y(1) = 0 is one condition for each link. */
export function readConditions(statement: Statement, roles: Roles, form: Form): Condition[] {
  const outer = outermost(statement);
  const signs = outer.some((at) => isWord(statement[at], AT_END)) ? [] : outer.filter((at) => is(statement[at], "="));
  if (signs.length < 2) return [readCondition(statement, roles, form)];
  const last = statement.slice(signs[signs.length - 1]);
  const spelt = (tokens: Statement) => tokens[0].source.slice(tokens[0].start, tokens[tokens.length - 1].end);
  return signs.map((end, j) => {
    const side = statement.slice(j ? signs[j - 1] + 1 : 0, end);
    const condition = readCondition([...side, ...last], roles, form);
    return { ...condition, text: `${spelt(side)} ${spelt(last.slice(0, -1))}` };
  });
}
