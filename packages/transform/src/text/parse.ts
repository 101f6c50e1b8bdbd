/** From text to an expression or an equation. The text is only ever read, never run. */

import { asData } from "../data.js";
import { withinLimits } from "../expression/size.js";
import { type Expression, ZERO } from "../expression/tree.js";
import { Grammar } from "./grammar.js";
import { markDerivatives } from "./leibniz.js";
import { tokenize } from "./lexer.js";
import { markCapitals } from "./operators.js";
import { differentiatedSurely, findUnknown } from "./roles.js";
import { markSubscripts, withFractions, withoutIdleBraces } from "./shorthand.js";
import { afterGroup, fullName, is, isInteger, isLetters, opens, operatorAt, type Token } from "./tokens.js";
import { DERIVATIVE_CALLS, type Roles } from "./vocabulary.js";
import { splitWords } from "./words.js";

/** The tokens, without the `eq :=` and `$` before and the `;` after that come along when text is pasted. */
export function unlabelled(text: string): Token[] {
  const tokens = tokenize(text);
  const labelled =
    isLetters(tokens[0]) &&
    (is(tokens[1], ":=") || is(tokens[1], ":") || (is(tokens[1], "=") && tokens[2].text === "Eq"));
  let [first, last] = [labelled ? 2 : 0, tokens.length - 1];
  while (is(tokens[first], "$")) first++;
  while (last > first && [..."$;:.,"].some((mark) => is(tokens[last - 1], mark))) last--;
  return [...tokens.slice(first, last), tokens[tokens.length - 1]];
}

export const tokensOf = (text: string): Token[] => prepared(unlabelled(text));

/** With every spelling of a derivative or a fraction brought to one. */
export const prepared = (tokens: readonly Token[]): Token[] =>
  markSubscripts(markDerivatives(withoutIdleBraces(withFractions(tokens))));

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

/** D is d/dx where nothing else is a derivative. */
function withCapitals(tokens: readonly Token[], { parameters, functions }: Roles): readonly Token[] {
  const isOwn = (name: string) => parameters.has(name) || functions.has(name);
  const isSpelt =
    differentiatedSurely(tokens).some((name) => !isOwn(name)) || tokens.some(({ type }) => type === "derivative");
  const isNumbered = tokens.some((token, at) => is(token, "^") && is(tokens[at + 1], "(") && isInteger(tokens[at + 2]));
  const isCall = tokens.some(
    (token, at) =>
      DERIVATIVE_CALLS.has(token.text) &&
      (is(tokens[at + 1], "@@") || (opens(tokens[at + 1]) && !holdsCapital(tokens, at + 1))),
  );
  return isSpelt ||
    isCall ||
    (isNumbered && !tokens.some(({ text }) => /^D[xtzr]$/.test(text))) ||
    tokens.some((token) => token.text[0] === "D" && isOwn(fullName(token)))
    ? tokens
    : markCapitals(tokens);
}

const holdsCapital = (tokens: readonly Token[], at: number) =>
  tokens.slice(at, afterGroup(tokens, at)).every((token) => !is(token, ",")) && tokens[at - 1].text === "D";

/** An equation's tokens, and its unknown. An operator that stands alone is applied to one. */
export function withUnknown(statement: readonly Token[], known: Roles): { tokens: readonly Token[]; unknown: string } {
  const tokens = withCapitals(prepared(statement), known);
  const found = findUnknown(tokens, known);
  if (found) return { tokens, unknown: found };
  const unknown =
    [..."yuvwfg"].find((name) => !known.parameters.has(name) && tokens.every(({ text }) => text !== name)) ?? "y_0";
  const [first, end] = [tokens[0], tokens[tokens.length - 1]];
  const closing = (place: Token): Token[] => [
    operatorAt(place, ")"),
    { ...place, type: "name", text: unknown, suffix: "", gap: "space" },
  ];
  const sides = tokens
    .slice(0, -1)
    .flatMap((token) => (is(token, "=") ? [...closing(token), token, operatorAt(token, "(")] : [token]));
  return { tokens: [{ ...operatorAt(first, "("), gap: "none" }, ...sides, ...closing(end), end], unknown };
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
