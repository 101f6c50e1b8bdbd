/** Rewrites d²y/dx², \frac{d}{dx}, ∂_x and \ddot{y} as a derivative token followed by what it acts on. */
import { LETTER_NAMES } from "../expression/names.js";
import { LIMITS } from "../limits.js";
import { afterGroup, errorAt, is, isInteger, isLetters, opens, operatorAt, type Token } from "./tokens.js";

interface Match {
  readonly variable: string;
  readonly order: number;
  readonly operand: readonly Token[];
  readonly next: number;
}

/** `d` or `dy` at a position: the letter after the d, if it is in the same word. */
function differential(token: Token | undefined): Token[] | undefined {
  if (!token || !isLetters(token) || token.text[0] !== "d") return undefined;
  const rest = token.text.slice(1);
  if (rest === "") return [];
  if (rest.length > 1 && !LETTER_NAMES.has(rest)) return undefined;
  return [{ ...token, type: "name", text: rest, start: token.start + 1 }];
}

/** The exponent in `d^2`, `d^{2}` or `d2`, where `at` is the position of the letter. */
function orderAfter(tokens: readonly Token[], at: number): { order: number; next: number } {
  if (/^\d+$/.test(tokens[at].suffix ?? "")) return { order: Number(tokens[at].suffix), next: at + 1 };
  const braced = opens(tokens[at + 2]);
  const exponent = tokens[at + (braced ? 3 : 2)];
  if (!is(tokens[at + 1], "^") || !isInteger(exponent)) return { order: 1, next: at + 1 };
  return { order: Number(exponent.text), next: at + (braced ? 5 : 3) };
}

function denominator(tokens: readonly Token[], at: number): Omit<Match, "operand"> | undefined {
  const grouped = opens(tokens[at]);
  const d = at + Number(grouped);
  const attached = differential(tokens[d]);
  if (!attached) return undefined;
  const letter = attached.length ? d : d + 1;
  if (!isLetters(tokens[letter])) return undefined;
  const { order, next } = orderAfter(tokens, letter);
  if (grouped && afterGroup(tokens, at) !== next + 1) return undefined;
  return { variable: (attached[0] ?? tokens[letter]).text, order, next: next + Number(grouped) };
}

function quotient(tokens: readonly Token[], at: number): Match | undefined {
  const latex = is(tokens[at], "frac") && opens(tokens[at + 1]);
  const d = latex ? at + 2 : at;
  const attached = differential(tokens[d]);
  if (!attached) return undefined;
  const { order, next: first } = attached.length ? { order: 1, next: d + 1 } : orderAfter(tokens, d);
  let last = first;
  if (latex) last = afterGroup(tokens, at + 1) - 1;
  else {
    if (!attached.length && isLetters(tokens[last])) last++;
    if (opens(tokens[last])) last = afterGroup(tokens, last);
    if (!is(tokens[last], "/")) return undefined;
  }
  const below = denominator(tokens, last + 1);
  if (below && below.order !== order) {
    throw errorAt(
      tokens[at],
      "this derivative has one order above and another below",
      "syntax",
      tokens[below.next - 1],
    );
  }
  return below && { ...below, operand: [...attached, ...tokens.slice(first, last)] };
}

function dotted(tokens: readonly Token[], at: number): Match | undefined {
  const order = ["dot", "ddot", "dddot"].findIndex((dots) => is(tokens[at], dots)) + 1;
  if (order === 0 || tokens[at + 1]?.type === "end") return undefined;
  const braced = opens(tokens[at + 1]);
  let next = braced ? afterGroup(tokens, at + 1) : at + 2;
  const operand = braced ? tokens.slice(at + 2, next - 1) : [tokens[at + 1]];
  if (is(tokens[next], "(") && tokens[next + 1].text === "t" && is(tokens[next + 2], ")")) next += 3;
  return { variable: "t", order, operand, next };
}

/** ∂_x, ∂_x^2 or ∂_{xx}. */
function subscripted(tokens: readonly Token[], at: number): Match | undefined {
  const { type, text, suffix = "" } = tokens[at];
  if (type !== "name" || text !== "d" || !/^_([A-Za-z])\1*$/.test(suffix)) return undefined;
  const { order, next } = orderAfter(tokens, at);
  return { variable: suffix[1], order: order * (suffix.length - 1), operand: [], next };
}

export function markDerivatives(tokens: readonly Token[], depth = 0): Token[] {
  const marked: Token[] = [];
  for (let at = 0; at < tokens.length; ) {
    const match = subscripted(tokens, at) ?? quotient(tokens, at) ?? dotted(tokens, at);
    if (!match) {
      marked.push(tokens[at++]);
      continue;
    }
    if (depth > LIMITS.dimension)
      throw errorAt(tokens[at], `more than ${LIMITS.dimension} nested derivatives`, "limit");
    const token: Token = { ...tokens[at], type: "derivative", text: match.variable, order: match.order, suffix: "" };
    at = match.next;
    if (match.operand.length) {
      marked.push(token, operatorAt(token, "("), ...markDerivatives(match.operand, depth + 1), operatorAt(token, ")"));
    } else if (is(marked.at(-1), "(") && is(tokens[at], ")")) {
      marked[marked.length - 1] = token;
      at++;
    } else marked.push(token);
  }
  // An unclosed bracket can swallow the end.
  const end = tokens.at(-1);
  return end?.type === "end" && marked.at(-1) !== end ? [...marked, end] : marked;
}
