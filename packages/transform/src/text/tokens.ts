/** Tokens, and the helpers that the passes over them share. */
import { InputError } from "../errors.js";

export interface Token {
  /**
   * A `word` is a run of letters that may still be several symbols, and a `name` is one symbol.
   * A `derivative` is d/dx, with the variable as its text.
   */
  readonly type: "number" | "word" | "name" | "operator" | "derivative" | "end";
  readonly text: string;
  /** The digits or the subscript that follow a word or a name. */
  readonly suffix?: string;
  /** The order of a derivative. */
  readonly order?: number;
  /** What stands between this token and the one before. */
  readonly gap: "none" | "space" | "line";
  /** Whether that holds a ~, which is a space in an equation, and "is asymptotic to" in a condition. */
  readonly afterTilde?: boolean;
  readonly source: string;
  readonly start: number;
  readonly end: number;
}

export const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

export const is = (token: Token | undefined, operator: string): boolean =>
  token?.type === "operator" && token.text === operator;
export const opens = (token: Token | undefined): boolean => token?.type === "operator" && CLOSERS.has(token.text);
export const closes = (token: Token | undefined): boolean => is(token, ")") || is(token, "]") || is(token, "}");
export const isLetters = (token: Token | undefined): boolean => token?.type === "word" || token?.type === "name";
export const isInteger = (token: Token | undefined): boolean => token?.type === "number" && /^\d+$/.test(token.text);
export const fullName = (token: Token): string => token.text + (token.suffix ?? "");

/** An operator that stands at the place of another token. */
export const operatorAt = (place: Token, text: string): Token => ({ ...place, type: "operator", text, suffix: "" });

/** The position after the bracket that closes the one at `at`, or after the last token if none does. */
export function afterGroup(tokens: readonly Token[], at: number): number {
  let depth = 0;
  for (let j = at; j < tokens.length; j++) {
    if (opens(tokens[j])) depth++;
    else if (closes(tokens[j]) && --depth === 0) return j + 1;
  }
  return tokens.length;
}

export function errorAt(first: Token, message: string, code = "syntax", last = first): InputError {
  return new InputError(code, message, { text: first.source, start: first.start, end: last.end });
}
