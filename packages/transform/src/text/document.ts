/** Sorts the statements of a text into its equation, its definitions and its conditions. */

import { type Written, writtenOf } from "./definitions.js";
import { prepared } from "./parse.js";
import { differentiatedSurely } from "./roles.js";
import { checkScripts } from "./shorthand.js";
import { AT_END, isWord, outermost, type Statement, statementsOf } from "./statements.js";
import { afterGroup, errorAt, fullName, is, isLetters, opens, type Token } from "./tokens.js";
import { DERIVATIVE_CALLS } from "./vocabulary.js";

export interface Document {
  readonly equation: Statement;
  readonly definitions: readonly Written[];
  readonly conditions: readonly Statement[];
}

/** The names under which programs keep an equation. With any other name, `f = y'' + y` is an equation with the force f. */
const LABELS = /^(de|deq|ode|eq|eqn|equation|dop|ODE|DE)$/;

const CONDITION_LABELS = /^(ics?|bcs?|conds?|init)$/i;

const isLabelled = ([name, sign, next]: Statement) =>
  isLetters(name) && (is(sign, ":") || (is(sign, "=") && (LABELS.test(name.text) || next.text === "Eq")));

/** Whether it names an end, or takes something at a number before it takes anything at a name. */
function seemsCondition(statement: Statement): boolean {
  if (outermost(statement).some((at) => at > 0 && isWord(statement[at], AT_END))) return true;
  const isCall = (token: Token, at: number) =>
    opens(token) &&
    token.gap === "none" &&
    (isLetters(statement[at - 1]) || is(statement[at - 1], "'") || is(statement[at - 1], ")"));
  const calls = statement.flatMap((token, at) =>
    isCall(token, at) ? [statement.slice(at + 1, afterGroup(statement, at) - 1)] : [],
  );
  const primes = statement.flatMap((token, at) => (is(token, "'") && !is(statement[at + 1], "'") ? [at + 1] : []));
  const isConstant = (inside: readonly Token[]) =>
    !inside.some((token) => isLetters(token) && !isWord(token, /^(pi|Pi|inf|infty|Infinity|infinity|oo)$/));
  const last = calls.at(-1);
  return (
    last !== undefined &&
    calls.some(isConstant) &&
    !prepared(statement).some(({ type }) => type === "derivative") &&
    primes.every((at) => opens(statement[at]) && isConstant(statement.slice(at + 1, afterGroup(statement, at) - 1))) &&
    (primes.length > 0 || !calls.some((inside) => inside.some((token) => is(token, ","))))
  );
}

export function documentOf(tokens: readonly Token[]): Document {
  checkScripts(tokens);
  const all = statementsOf(tokens);
  const labels = new Set(all.filter((statement) => statement.length > 2).map(([name]) => fullName(name)));
  // A solver's call may hold nothing but the name of an earlier statement.
  const statements = all.filter(
    (statement) => statement.length !== 2 || all.length === 1 || !labels.has(fullName(statement[0])),
  );
  const written = statements.map((statement) =>
    isLabelled(statement) || LABELS.test(statement[0].text) ? undefined : writtenOf(statement),
  );
  const others = statements.filter((_, j) => !written[j]);
  const holdsDerivative = (statement: Statement) =>
    prepared(statement).some(
      (token) => token.type === "derivative" || is(token, "'") || DERIVATIVE_CALLS.has(token.text),
    );
  const equation =
    statements.length === 1
      ? statements[0]
      : (others.find((statement) => !seemsCondition(statement)) ??
        statements.findLast((statement, j) => written[j] && holdsDerivative(statement)) ??
        others[0]);
  if (!equation) throw errorAt(tokens[0], "these are all definitions; an equation looks like y'' = x*y");
  // y(L) = 0 looks like a definition, but leaves the equation with nothing to differentiate.
  const isDefined = (name: string) => written.some((own) => own?.name === name);
  const moving = differentiatedSurely(prepared(equation));
  const unknown = moving.every(isDefined) ? (moving.includes("y") ? "y" : moving[0]) : undefined;
  const definitions = written.map((own) =>
    own?.argument && own.name === unknown && !own.body.some(({ text }) => text.includes(own.argument ?? ""))
      ? undefined
      : own,
  );
  const bare = (statement: Statement) =>
    isLabelled(statement) || is(statement[1], ":=") ? statement.slice(2) : statement;
  return {
    equation: bare(equation),
    definitions: definitions.flatMap((own, j) => (own && statements[j] !== equation ? [own] : [])),
    conditions: statements
      .filter((statement, j) => statement !== equation && !definitions[j])
      .map((statement) =>
        isWord({ ...statement[0], suffix: "" }, CONDITION_LABELS) && is(statement[1], "=")
          ? statement.slice(2)
          : bare(statement),
      ),
  };
}
