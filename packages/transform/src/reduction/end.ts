/** An end of the line: ±∞, or one side of a finite point. */

import { InputError } from "../errors.js";
import { printExpression } from "../expression/print.js";
import type { Expression } from "../expression/tree.js";
import * as X from "../expression/tree.js";
import type { Site } from "../text/conditions.js";
import { parseExpression } from "../text/parse.js";
import { freeParameters, type Problem, type Value } from "../text/problem.js";

/** Where the behaviour of the solutions is taken. */
export interface End {
  /** The point, unless it is infinite. */
  readonly point: Expression | undefined;
  /** The sign of x there if the end is infinite, and otherwise that of x − point. */
  readonly side: 1 | -1;
  /** The end's own variable u > 0, in terms of x. It tends to 0 at a finite point, and to ∞ otherwise. */
  readonly local: Expression;
  /** What u is called in results. Where u is x itself, it keeps that name. */
  readonly variable: string;
}

/** Options that name an end. */
export interface EndOptions {
  /** `"inf"`, the default, or `"-inf"`; or a constant a for its right side, which may be written `"a+"`, or `"a-"` for its left. */
  readonly near?: Value;
}

/** The first of some names that the problem does not use. */
export function freshName(problem: Problem, ...names: string[]): string {
  const { form, variable, parameters, functions } = problem;
  const unknown = form.kind === "equation" ? form.unknown : "";
  const used = new Set([variable, unknown, ...parameters.keys(), ...functions.keys(), ...freeParameters(problem)]);
  let name = names.find((candidate) => !used.has(candidate));
  for (let k = 0; !name || used.has(name); k++) name = `${names[0]}_${k}`;
  return name;
}

/** The end whose own variable is `local`. */
export function endWith(problem: Problem, place: Pick<End, "point" | "side">, local: Expression): End {
  return { ...place, local, variable: local.kind === "symbol" ? local.name : freshName(problem, "u", "v", "w", "s") };
}

const INFINITY = /^([-+−]?)\s*(?:inf|infinity|infty|\\infty|oo|∞)$/i;

function readPoint(problem: Problem, text: string): Expression {
  const given = parseExpression(text, { variable: "", parameters: [...problem.parameters.keys()] });
  const point = X.substitute(given, problem.parameters);
  const free = freeParameters(problem);
  const unknown = X.nodes(point).find((node) => node.kind === "symbol" && !free.includes(node.name));
  if (unknown?.kind !== "symbol") return point;
  throw new InputError(
    "option",
    `an end is inf, -inf, or a constant with + or - after it for its side, and ${unknown.name} is no parameter of the problem`,
  );
}

export function readSite(problem: Problem, near: Value = "inf"): Site {
  const text = String(near).trim();
  const infinite = INFINITY.exec(text);
  if (infinite) return { point: undefined, side: /[-−]/.test(infinite[1]) ? -1 : 1 };
  const [, place, mark] = /^(.+?)\s*\^?([-+−]?)$/s.exec(text) ?? ["", text, ""];
  return { point: readPoint(problem, place), side: mark ? (mark === "+" ? 1 : -1) : undefined };
}

export function endAt(problem: Problem, { point, side }: Pick<End, "point" | "side">): End {
  const x = X.symbol(problem.variable);
  if (!point) return endWith(problem, { point, side }, X.product([X.number(side), x]));
  return endWith(problem, { point, side }, side > 0 ? X.difference(x, point) : X.difference(point, x));
}

export function readEnd(problem: Problem, near?: Value): End {
  const { point, side = 1 } = readSite(problem, near);
  return endAt(problem, { point, side });
}

/** As in "x → 1−". */
export function endText({ point, side }: End, variable: string): string {
  const sign = side > 0 ? "+" : "-";
  return `${variable} → ${point ? `${printExpression(point)}${sign}` : `${sign}∞`}`;
}
