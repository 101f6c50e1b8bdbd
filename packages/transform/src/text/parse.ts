/** From text to an expression or an equation. The text is only ever read, never run. */

import { asData } from "../data.js";
import { withinLimits } from "../expression/size.js";
import { difference, type Expression, ZERO } from "../expression/tree.js";
import { Grammar } from "./grammar.js";
import { markDerivatives } from "./leibniz.js";
import { tokenize } from "./lexer.js";
import { findUnknown, findVariable } from "./roles.js";
import { applyOperators, markSubscripts, withoutIdleBraces } from "./shorthand.js";
import { is, isLetters, opens, type Token } from "./tokens.js";
import type { Roles } from "./vocabulary.js";
import { splitWords } from "./words.js";

/** The tokens, without the `eq :=` and `$` before and the `;` after that come along when text is pasted. */
export function tokensOf(text: string): Token[] {
  const tokens = tokenize(text);
  const labelled =
    isLetters(tokens[0]) &&
    (is(tokens[1], ":=") || is(tokens[1], ":") || (is(tokens[1], "=") && tokens[2].text === "Eq"));
  let [first, last] = [labelled ? 2 : 0, tokens.length - 1];
  while (is(tokens[first], "$")) first++;
  while (last > first && [..."$;:.,"].some((mark) => is(tokens[last - 1], mark))) last--;
  const body = withoutIdleBraces([...tokens.slice(first, last), tokens[tokens.length - 1]]);
  return applyOperators(markSubscripts(markDerivatives(body)));
}

function readAll<T>(tokens: readonly Token[], roles: Roles, read: (grammar: Grammar) => T): T {
  const grammar = new Grammar(splitWords(tokens, roles), roles);
  const result = grammar.cursor.placed(() => read(grammar));
  if (grammar.cursor.peek().type !== "end") throw grammar.cursor.unexpected("an operator or the end");
  return result;
}

export function readExpression(tokens: readonly Token[], roles: Roles): Expression {
  return readAll(tokens, roles, (grammar) => withinLimits(grammar.sum()));
}

/** The two sides of an equation. A missing right side is 0. */
export function readSides(tokens: readonly Token[], roles: Roles): [Expression, Expression] {
  return readAll(tokens, roles, (grammar) => {
    const { cursor } = grammar;
    const sides = (separator: string): [Expression, Expression] => [
      withinLimits(grammar.sum()),
      cursor.accept(separator) ? withinLimits(grammar.sum()) : ZERO,
    ];
    if (cursor.peek().text !== "Eq" || !opens(cursor.peek(1))) return sides("=");
    cursor.next();
    return cursor.bracketed(() => sides(","));
  });
}

/** An equation as "left side minus right side", with the letters that it uses. */
export function readEquation(text: string, known: Roles): { residual: Expression; unknown: string; variable: string } {
  const tokens = tokensOf(text);
  const unknown = findUnknown(tokens, known);
  const variable = known.variable ?? findVariable(tokens, { ...known, unknown });
  return { residual: difference(...readSides(tokens, { ...known, unknown, variable })), unknown, variable };
}

/** What the names in an expression stand for. */
export interface ParseOptions {
  /** The variable. The default is `x`. */
  readonly variable?: string;
  /** Names of generic functions. */
  readonly functions?: readonly string[];
  /** Names that must be read whole, such as `kx`. */
  readonly parameters?: readonly string[];
}

/** Reads an expression in any of the accepted spellings. Throws an `InputError` with the place of a fault. */
export function parseExpression(text: string, options: ParseOptions = {}): Expression {
  const { variable = "x", functions, parameters } = options;
  const roles = { variable, functions: new Set(functions), parameters: new Set(parameters) };
  return asData(readExpression(tokensOf(text), roles));
}
