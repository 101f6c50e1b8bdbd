/** Finds out which letter is the unknown and which is the variable. */
import { LETTER_NAMES } from "../expression/names.js";
import { holdsOperator, operandWords } from "./operators.js";
import { afterGroup, closes, errorAt, fullName, is, isInteger, isLetters, opens, type Token } from "./tokens.js";
import { CONSTANT_NAMES, DERIVATIVE_CALLS, isKeyword, type Roles } from "./vocabulary.js";

/** Where nothing names the variable: the first of these groups that has a letter in the text. */
const USUAL_VARIABLES = [["x"], ["t", "r", "z"], ["s", "xi", "tau", "rho"]];

/** The symbol that a word ends with: y for `xy`, psi for `xpsi`. */
export function lastSymbol(token: Token): string {
  const named = [...LETTER_NAMES].filter((name) => token.text.endsWith(name)).sort((a, b) => b.length - a.length);
  return (token.type === "name" ? token.text : (named[0] ?? token.text.slice(-1))) + (token.suffix ?? "");
}

const isPlain = (token: Token | undefined) => token !== undefined && isLetters(token) && !isKeyword(token.text);

/** The symbols that something surely differentiates, and those that are likely to be the unknown. */
function differentiated(tokens: readonly Token[]): { sure: string[]; likely: string[] } {
  const where = (test: (at: number) => boolean) => tokens.filter((t, at) => isPlain(t) && test(at)).map(lastSymbol);
  const applied = (at: number) => opens(tokens[at + 1]) && isLetters(tokens[at + 2]) && closes(tokens[at + 3]);
  const alone = (at: number) => {
    const next = tokens[at + (applied(at) ? 4 : 1)];
    return closes(next) || is(next, ",");
  };
  const operator = (token: Token | undefined) =>
    token?.type === "derivative" || DERIVATIVE_CALLS.has(token?.text ?? "");
  const numbered = (at: number) => {
    const open = at + (is(tokens[at + 2], "{") ? 3 : 2);
    return is(tokens[at + 1], "^") && is(tokens[open], "(") && isInteger(tokens[open + 1]) && closes(tokens[open + 2]);
  };
  const sure = where(
    (at) =>
      is(tokens[at + 1], "'") ||
      tokens[at - 1]?.type === "derivative" ||
      (opens(tokens[at - 1]) && operator(tokens[at - 2]) && alone(at)) ||
      (applied(at) && is(tokens[at + 4], ".")) ||
      (opens(tokens[at - 1]) && closes(tokens[at + 1]) && applied(at + 1)),
  );

  const likely = [...where(numbered), ...where(applied), ...where((at) => /^[yuvw]$/.test(lastSymbol(tokens[at])))];
  return { sure, likely: likely.filter((name) => name !== "x") };
}

export const differentiatedSurely = (tokens: readonly Token[]): string[] => differentiated(tokens).sure;

/** Absent if the text is an operator that acts on nothing. */
export function findUnknown(tokens: readonly Token[], roles: Roles): string | undefined {
  const variables = tokens.flatMap(({ type, text }) => (type === "derivative" ? [text || "x"] : []));
  const isFree = (name: string) => !roles.functions.has(name) && !roles.parameters.has(name);
  const isOperand = (name: string) => isFree(name) && !variables.includes(name) && !CONSTANT_NAMES.has(name);
  const { sure, likely } = differentiated(tokens);
  const operands = operandWords(tokens, (token) => isPlain(token) && isOperand(lastSymbol(token))).map(lastSymbol);
  const hasOperator = holdsOperator(tokens);
  const candidates = hasOperator ? operands : (sure.some(isFree) ? sure : likely).filter(isFree);
  if (candidates.length) return candidates.includes("y") ? "y" : candidates[0];
  if (hasOperator) return undefined;
  throw errorAt(tokens[0], "no derivative of an unknown function was found; an equation looks like y'' = x*y");
}

function statedVariable(tokens: readonly Token[], roles: Roles): Token | undefined {
  for (const [at, token] of tokens.entries()) {
    if (token.type === "derivative" && token.text) return token;
    if (!isLetters(token)) continue;
    let next = at + 1;
    if (DERIVATIVE_CALLS.has(token.text) && opens(tokens[next])) {
      const end = afterGroup(tokens, next++);
      while (next < end && !is(tokens[next], ",")) next = opens(tokens[next]) ? afterGroup(tokens, next) : next + 1;
      const variable = tokens[next + (opens(tokens[next + 1]) ? 2 : 1)];
      if (next < end && isPlain(variable)) return variable;
    } else if (lastSymbol(token) === roles.unknown) {
      if (is(tokens[next], "^") && opens(tokens[next + 1])) next = afterGroup(tokens, next + 1);
      while (is(tokens[next], "'") || (next === at + 1 && closes(tokens[next]) && opens(tokens[at - 1]))) next++;
      if (opens(tokens[next]) && isPlain(tokens[next + 1]) && closes(tokens[next + 2])) return tokens[next + 1];
    }
  }
  return undefined;
}

export function findVariable(tokens: readonly Token[], roles: Roles): string {
  const stated = statedVariable(tokens, roles);
  if (stated && (CONSTANT_NAMES.has(stated.text) || stated.text === roles.unknown)) {
    throw errorAt(stated, `${stated.text} cannot be the variable`);
  }
  if (stated) return fullName(stated);

  const words = tokens.filter((token) => isPlain(token) && !token.suffix && !roles.parameters.has(token.text));
  const holds = ({ type, text }: Token, name: string) =>
    text === name ||
    (type === "word" && text.length === 2 && !LETTER_NAMES.has(text) && name.length === 1 && text.includes(name));
  for (const group of USUAL_VARIABLES) {
    const found = group.filter((name) => name !== roles.unknown && words.some((word) => holds(word, name)));
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      const fix = roles.unknown ? `write ${roles.unknown}(${found[0]})` : `add "variable": "${found[0]}"`;
      const place = words.find((word) => holds(word, found[1])) ?? tokens[0];
      throw errorAt(place, `the variable may be ${found.join(" or ")}; to say which, ${fix}`, "ambiguous");
    }
  }
  return roles.unknown === "x" ? "t" : "x";
}
