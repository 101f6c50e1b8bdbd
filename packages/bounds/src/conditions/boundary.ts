/** Sorts the conditions of a problem into linear relations at ordinary points, and what they ask at each end. */

import { type Condition, type Expression, InputError, type Problem, type Site } from "@asy/transform";
import { vector } from "@asy/transform/engine/arithmetic";
import { LOW } from "@asy/transform/engine/ball";
import { criticalParts, dimensionOf, elementary, tree } from "@asy/transform/engine/expression";
import { isRefusal, type Work } from "@asy/transform/engine/task";
import { facing, isSameSite, type OpenEnd, openEnd, shapesAt } from "../end/open.js";
import type { Shape } from "../method/method.js";
import { isProvenNonzero, isProvenZero } from "../options/constants.js";
import type { Equations } from "../path/equations.js";
import { matching } from "./form.js";
import { type Limits, limitsAt, sizeOf } from "./limits.js";

/** Σ coefficient · (component at point) = value. */
export interface Relation {
  readonly terms: readonly {
    readonly coefficient: Expression;
    readonly component: number;
    readonly point: Expression;
  }[];
  readonly value: Expression;
}

export interface EndDemands extends OpenEnd {
  readonly shapes: readonly Shape[];
  /** The solutions that may occur, by their places in the ranking. */
  readonly places: readonly number[];
  /** Σ weights[place] · (that solution's coefficient) = value. */
  readonly relations: readonly { readonly weights: Limits; readonly value: Expression; readonly isScale?: boolean }[];
  /** Whether it matters which of the solutions of one form are meant. */
  readonly needsCanonical: boolean;
  /** Whether the places were not asked for, but are the most recessive half. */
  readonly isDefault?: boolean;
}

export interface Boundary {
  readonly relations: readonly Relation[];
  readonly ends: readonly EndDemands[];
  /** How many linear conditions these are. */
  readonly count: number;
}

/** The same conditions, with the values of the parameters. */
export function boundConditions({ conditions = [], parameters }: Problem): Condition[] {
  const put = (e: Expression) => tree.substitute(e, parameters);
  const at = <T extends Site>(site: T): T => ({ ...site, point: site.point && put(site.point) });
  return conditions.map((condition) => {
    if (condition.kind === "bounded") return { ...condition, site: at(condition.site) };
    if (condition.kind === "asymptotic") return { ...condition, site: at(condition.site), form: put(condition.form) };
    return {
      ...condition,
      value: put(condition.value),
      terms: condition.terms.map((term) => ({ ...at(term), coefficient: put(term.coefficient) })),
    };
  });
}

export const sitesOf = (condition: Condition): readonly Site[] =>
  condition.kind === "values" ? condition.terms : [condition.site];

export function isOrdinary({ rows, variable }: Equations, { point }: Site): boolean {
  const here = point && new Map([[variable, elementary(point)]]);
  const isNonzero = ({ base }: { base: Expression }) => {
    try {
      return here && isProvenNonzero(tree.substitute(base, here), 16 * LOW);
    } catch (error) {
      if (isRefusal(error)) return false;
      throw error;
    }
  };
  return here !== undefined && criticalParts(rows, variable).every(isNonzero);
}

const faulty = ({ text }: Condition, reason: string) =>
  new InputError("conditions", `in the condition ${text}: ${reason}`);

export function* demandsAt(problem: Problem, open: OpenEnd, conditions: readonly Condition[]): Work<EndDemands> {
  const shapes = yield* shapesAt(open.basis);
  let places = vector(shapes.length, (place) => place);
  let needsCanonical = false;
  const relations: (EndDemands["relations"][number] & { condition: Condition })[] = [];
  for (const condition of conditions) {
    if (condition.kind === "bounded") places = places.filter((place) => sizeOf(shapes[place]) !== "grows");
    else if (condition.kind === "asymptotic") {
      const { place, scale } = matching(open.basis.chart, shapes, condition.form, condition.component);
      places = places.filter((other) => other === place);
      relations.push({
        condition,
        weights: shapes.map((_, other) => (other === place ? tree.ONE : tree.ZERO)),
        value: scale,
        isScale: true,
      });
      needsCanonical = true;
    } else {
      const [{ component, coefficient }, ...others] = condition.terms;
      if (others.length) throw faulty(condition, "a relation among several values needs ordinary points");
      if (problem.form.kind !== "equation" && (component !== undefined || !isProvenZero(condition.value)))
        throw faulty(condition, "at a singular end, a system's whole vector can be asked to vanish, or to be bounded");
      const weights = yield* limitsAt(problem, open.end, shapes, component ?? 0);
      places = places.filter((place) => weights[place]);
      relations.push({ condition, weights, value: tree.quotient(condition.value, coefficient) });
      needsCanonical ||= Boolean(component) && weights.some((weight) => weight && !tree.isZero(weight));
    }
  }
  // A solution that no rule fixes may hold a smaller one that is ruled out.
  needsCanonical ||= places.some((place, j) => place !== j);
  const isIdle = ({ weights }: (typeof relations)[number]) =>
    places.every((place) => isProvenZero(weights[place] ?? tree.ZERO));
  const broken = relations.find((relation) => isIdle(relation) && !isProvenZero(relation.value));
  if (broken) throw faulty(broken.condition, "no solution does that at this end");
  return { ...open, shapes, places, needsCanonical, relations: relations.filter((relation) => !isIdle(relation)) };
}

export function relationsOf(condition: Condition & { kind: "values" }, size: number): Relation[] {
  const { terms, value } = condition;
  if (terms.some(({ component = 0 }) => component >= size))
    throw faulty(condition, `an equation of order ${size} takes conditions on derivatives below that order`);
  const isWhole = terms.map(({ component }) => component === undefined);
  if (isWhole.includes(true) && (isWhole.includes(false) || !isProvenZero(value)))
    throw faulty(condition, "name a component, as in Y_1");
  return vector(isWhole[0] ? size : 1, (j) => ({
    value,
    terms: terms.map(({ coefficient, component = j, point = tree.ZERO }) => ({ coefficient, component, point })),
  }));
}

export const countOf = (size: number, relations: readonly Relation[], ends: readonly EndDemands[]): number =>
  ends.reduce((sum, end) => sum + size - end.places.length + end.relations.length, relations.length);

/** `others` are more places that the solution is wanted at, which tell on which side of a point it lives. */
export function* boundaryOf(
  problem: Problem,
  equations: Equations,
  others: readonly Site[],
  digits = 0,
): Work<Boundary> {
  const size = dimensionOf(problem);
  const conditions = boundConditions(problem);
  const sites = conditions.flatMap(sitesOf);
  const relations: Relation[] = [];
  const groups: { site: Site; conditions: Condition[] }[] = [];
  for (const condition of conditions) {
    const site = sitesOf(condition).find((own) => condition.kind !== "values" || !isOrdinary(equations, own));
    if (!site) {
      if (condition.kind === "values") relations.push(...relationsOf(condition, size));
      continue;
    }
    const group = groups.find(
      (other) => isSameSite(other.site, site) && (other.site.side ?? site.side) === (site.side ?? other.site.side),
    );
    if (group) group.conditions.push(condition);
    else groups.push({ site, conditions: [condition] });
  }
  const ends: EndDemands[] = [];
  for (const { site, conditions: own } of groups) {
    const side = own.flatMap(sitesOf).find((each) => each.side)?.side;
    // The other conditions decide the side, or else the other places. It is the left one only if they all lie there.
    const apart = (list: readonly Site[]) => list.filter((other) => !isSameSite(other, site));
    const sides = (apart(sites).length ? apart(sites) : apart(others)).map((other) =>
      facing(problem, { ...site, side }, other),
    );
    const end = sides.find((each) => each.side > 0) ?? sides[0] ?? facing(problem, { ...site, side }, undefined);
    ends.push(yield* demandsAt(problem, yield* openEnd(problem, end, digits), own));
  }
  return {
    relations,
    ends,
    count: countOf(size, relations, ends),
  };
}
