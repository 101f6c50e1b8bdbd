/** Passes over the tokens that undo habits of LaTeX and of physicists, so that the grammar need not know them. */
import { afterGroup, closes, is, isLetters, opens, type Token } from "./tokens.js";

/** Drops braces that only typeset: those in SymPy's `y{\left(x\right)}` and in the DLMF's `{{\mathrm{d}z}^{2}}`. */
export function withoutIdleBraces(tokens: readonly Token[]): Token[] {
  const idle = new Set<number>();
  const gaps = new Map<number, Token["gap"]>();
  for (const [at, token] of tokens.entries()) {
    if (!is(token, "{") || is(tokens[at - 1], "^")) continue;
    const inner = tokens[at + 1];
    const differential = is(tokens[at - 1], "{") && isLetters(inner) && /^d.?$/.test(inner.text);
    const end = differential
      ? at + (isLetters(tokens[at + 2]) ? 3 : 2)
      : is(inner, "(")
        ? afterGroup(tokens, at + 1)
        : at;
    if (!is(tokens[end], "}")) continue;
    idle.add(at).add(end);
    gaps.set(at + 1, token.gap);
  }
  return tokens.flatMap((token, at) => (idle.has(at) ? [] : [{ ...token, gap: gaps.get(at) ?? token.gap }]));
}

const SUBSCRIPT = /^_([xtrz])\1*$/;

/** `y_{xx}` is a derivative, and so then is `y_x`. A lone `k_x` is a parameter. */
export function markSubscripts(tokens: readonly Token[]): Token[] {
  const repeated = tokens.find(({ suffix = "" }) => SUBSCRIPT.test(suffix) && suffix.length > 2);
  return tokens.flatMap((token): Token[] => {
    const { suffix = "" } = token;
    if (!repeated || !token.text.endsWith(repeated.text) || !SUBSCRIPT.test(suffix)) return [token];
    const front: Token[] =
      token.text === repeated.text ? [] : [{ ...token, text: token.text.slice(0, -repeated.text.length), suffix: "" }];
    const name: Token = { ...token, text: repeated.text, suffix: "" };
    return [...front, { ...name, type: "derivative", text: suffix[1], order: suffix.length - 1 }, name];
  });
}

/** (−d²/dx² + x²) ψ as (−d²/dx² ψ + x² ψ). */
export function applyOperators(tokens: readonly Token[]): Token[] {
  const endsTerm = (token: Token) => is(token, "+") || is(token, "-") || closes(token);
  const open = tokens.findIndex((token, at) => token.type === "derivative" && endsTerm(tokens[at + 1]));
  let start = open;
  for (let depth = 0; start >= 0 && depth >= 0; )
    depth += Number(closes(tokens[--start])) - Number(opens(tokens[start]));
  const end = start < 0 ? 0 : afterGroup(tokens, start);
  if (start < 0 || !isLetters(tokens[end])) return [...tokens];

  const applied = opens(tokens[end + 1]) && isLetters(tokens[end + 2]) && closes(tokens[end + 3]);
  const operand = tokens.slice(end, end + (applied ? 4 : 1));
  const after = tokens[end + operand.length];
  if (!endsTerm(after) && !is(after, "=") && after.type !== "end") return [...tokens];
  operand[0] = { ...operand[0], gap: "space" };
  const inside: Token[] = [];
  for (let at = start + 1; at < end; at = opens(tokens[at]) ? afterGroup(tokens, at) : at + 1) {
    const before = tokens[at - 1];
    const complete = before.type !== "operator" || closes(before);
    if (endsTerm(tokens[at]) && complete) inside.push(...operand);
    inside.push(...tokens.slice(at, opens(tokens[at]) ? afterGroup(tokens, at) : at + 1));
  }
  return [...tokens.slice(0, start + 1), ...inside, ...applyOperators(tokens.slice(end + operand.length))];
}
