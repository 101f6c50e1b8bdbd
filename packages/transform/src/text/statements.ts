/** Cuts pasted text into statements: an equation, definitions and conditions, with the wrappers of other programs taken off. */

import { afterGroup, closes, errorAt, is, isLetters, opens, type Token } from "./tokens.js";

/** Some tokens, of which the last is an `end`. */
export type Statement = readonly Token[];

export const ended = (tokens: readonly Token[], last = tokens[tokens.length - 1]): Statement => [
  ...tokens,
  { ...last, type: "end", text: "", suffix: "", gap: "none", start: last.end, end: last.end + 1 },
];

/** The positions that are inside no bracket. An opening bracket is one of them. */
export function outermost(tokens: readonly Token[]): number[] {
  const positions: number[] = [];
  for (let at = 0; at < tokens.length; at = opens(tokens[at]) ? afterGroup(tokens, at) : at + 1) positions.push(at);
  return positions;
}

export const isWord = (token: Token | undefined, words: RegExp): boolean =>
  isLetters(token) && !token?.suffix && words.test(token?.text ?? "");

const isRelation = (token: Token) => is(token, "=") || is(token, ":=");
const JOINERS = /^(where|with|and)$/;
const SOLVERS = /^([Nn]?[Dd][Ss]olve(Value)?|desolve|DESol|AsymptoticDSolveValue)$/;
const DECLARATIONS = /^(var|syms|function|Function|symbols|Symbol)$/;
/** The words that make a condition at an end. */
export const AT_END = /^(at|as)$/;

function cutAt(tokens: readonly Token[], isMark: (token: Token) => boolean): Token[][] {
  const marks = [-1, ...outermost(tokens).filter((at) => isMark(tokens[at])), tokens.length];
  return marks.slice(1).map((end, j) => tokens.slice(marks[j] + 1, end));
}

/** A line starts a new statement if both it and the text before it stand by themselves. */
function lines(tokens: readonly Token[]): Token[][] {
  const outer = outermost(tokens);
  const isComplete = (token: Token) => token.type !== "operator" || closes(token) || is(token, "'") || is(token, "$");
  const breaks = outer.filter((at) => at > 0 && tokens[at].gap === "line" && isComplete(tokens[at - 1]));
  const holds = (from: number, to: number, test: (token: Token) => boolean) =>
    outer.some((at) => at >= from && at < to && test(tokens[at]));
  const stands = (token: Token) => isRelation(token) || isWord(token, /^(bounded|syms)$/) || token.afterTilde === true;
  const starts = [0];
  for (const [j, at] of breaks.entries()) {
    const [from, token] = [starts[starts.length - 1], tokens[at]];
    const isSign = is(token, "+") || is(token, "-");
    const isNew = isSign
      ? holds(from, at, isRelation) && holds(at, breaks[j + 1] ?? tokens.length, isRelation)
      : (token.type !== "operator" || opens(token) || is(token, "frac")) &&
        (holds(from, at, stands) || isWord(tokens[from + 2], DECLARATIONS)) &&
        (holds(at, tokens.length, stands) || (isRelation(tokens[from + 1]) && isLetters(tokens[from])));
    if (isNew) starts.push(at);
  }
  return starts.map((from, j) => tokens.slice(from, starts[j + 1]));
}

function trimmed(tokens: readonly Token[]): Token[] {
  let [first, last] = [0, tokens.length];
  while (is(tokens[first], "$")) first++;
  while (last > first && [..."$:."].some((mark) => is(tokens[last - 1], mark))) last--;
  return tokens.slice(first, last);
}

/** The first argument of a solver is the problem. Of the others, only conditions matter. */
function solverArguments(inside: readonly Token[]): Token[][] {
  const [first, ...others] = cutAt(inside, (token) => is(token, ","));
  const initial = others.find(([name, ...rest]) => isWord(name, /^ics$/) || (is(name, "[") && !rest.some(isLetters)));
  if (initial) throw errorAt(initial[0], "write these conditions after the equation, as in y(0) = 1, y'(0) = 0");
  return [first, ...others.filter((part) => part.some(isRelation) && !isRelation(part[1]))];
}

function split(tokens: readonly Token[], depth: number): Token[][] {
  const isMark = (token: Token) => is(token, ";") || is(token, ",") || isWord(token, JOINERS);
  return cutAt(tokens, isMark)
    .flatMap(lines)
    .map(trimmed)
    .flatMap((part) => {
      if (part.length === 0 || part.slice(0, 4).some((token) => isWord(token, DECLARATIONS))) return [];
      const solver = [0, 2].find((at) => isWord(part[at], SOLVERS) && (at === 0 || isRelation(part[1])));
      const open = solver === undefined ? 0 : solver + 1;
      const inside = part.slice(open + 1, -1);
      const isWhole = opens(part[open]) && afterGroup(part, open) === part.length && closes(part.at(-1));
      if (!isWhole || depth > DEEPEST_LIST) return [part];
      if (solver !== undefined) return solverArguments(inside).flatMap((argument) => split(argument, depth + 1));
      const isList = outermost(inside).some((at) => isMark(inside[at]) || isRelation(inside[at]));
      return isList ? split(inside, depth + 1) : [part];
    });
}

const DEEPEST_LIST = 4;

/** Text with no statement at all gives one that is empty. */
export function statementsOf(tokens: readonly Token[]): Statement[] {
  const parts = split(tokens.slice(0, -1), 0);
  return parts.length ? parts.map((part) => ended(part)) : [tokens.slice(-1)];
}
