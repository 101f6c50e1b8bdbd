/** Finds differential operators that stand apart from what they act on, as in (D² − 1)² φ or x Dx² + 1. */

import { LETTER_NAMES } from "../expression/names.js";
import { afterGroup, closes, is, isInteger, isLetters, opens, type Token } from "./tokens.js";

const endsTerm = (token: Token | undefined) =>
  token === undefined || token.type === "end" || closes(token) || [..."+-=,"].some((sign) => is(token, sign));

/** Whether a derivative has its operand written into it, as dy/dx has. */
export const isBound = (token: Token, next: Token | undefined): boolean => next?.start === token.start;

/** Whether a derivative has no operand of its own beside it. */
export const dangles = (token: Token, next: Token | undefined): boolean =>
  token.type === "derivative" && (endsTerm(next) || is(next, "^") || is(next, "*"));

export const holdsOperator = (tokens: readonly Token[]): boolean =>
  tokens.some((token, at) => dangles(token, tokens[at + 1]));

/** The letters after D that name a variable. Any other names the unknown, as in Dy. */
const VARIABLES = /^[xtzrs]$/;

/** `Dx`, `D_x`, `D` and `D2y` as derivatives. A bare D has no variable of its own. */
export function markCapitals(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token): Token[] => {
    const { text, suffix = "" } = token;
    const rest = text.slice(1) || (suffix.startsWith("_") ? suffix.slice(1) : "");
    const isShort = rest.length <= 1 || LETTER_NAMES.has(rest);
    if (!isLetters(token) || text[0] !== "D" || !isShort || (text !== "D" && suffix)) return [token];
    const order = /^\d+$/.test(suffix) ? Number(suffix) : 1;
    const derivative: Token = { ...token, type: "derivative", text: "", suffix: "", order };
    if (!rest || VARIABLES.test(rest)) return [{ ...derivative, text: rest }];
    return [derivative, { ...token, type: "name", text: rest, suffix: "", start: token.start + 1 }];
  });
}

/** For each operator, the words that follow it in its term, or in the nearest term around it that has any. */
export function operandWords(tokens: readonly Token[], isCandidate: (token: Token) => boolean): Token[] {
  return tokens.flatMap((token, start) => {
    if (!dangles(token, tokens[start + 1])) return [];
    let words: number[] = [];
    for (let at = start + 1, isInTerm = true; at < tokens.length; ) {
      const isPower = is(tokens[at], "^") && (opens(tokens[at + 1]) || isInteger(tokens[at + 1]));
      const from = isPower ? at + 1 : at;
      const next = opens(tokens[from]) ? afterGroup(tokens, from) : from + 1;
      if (endsTerm(tokens[at])) {
        if (words.length) break;
        isInTerm = closes(tokens[at]);
      } else if (isInTerm && !isPower && !holdsOperator(tokens.slice(at, next))) {
        const isArgument = next === at + 3 && words.at(-1) === at - 1;
        const found = Array.from({ length: next - at }, (_, j) => at + j).filter((j) => isCandidate(tokens[j]));
        if (!isArgument) words = [...words, ...found];
      }
      at = next;
    }
    return words.slice(-1).map((at) => tokens[at]);
  });
}
