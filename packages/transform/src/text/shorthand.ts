/** Passes over the tokens that undo habits of LaTeX and of physicists, so that the grammar need not know them. */
import { afterGroup, closes, errorAt, fullName, is, isLetters, opens, operatorAt, type Token } from "./tokens.js";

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

/** TeX's `{a \over b}` as `\frac{a}{b}`. */
export function withFractions(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  const open: number[] = [];
  const fractions = new Set<number>();
  for (const token of tokens) {
    if (opens(token)) open.push(result.length);
    if (closes(token) && fractions.delete(open.length)) result.push(operatorAt(token, "}"));
    if (closes(token)) open.pop();
    if (!is(token, "over")) {
      result.push(token);
      continue;
    }
    const start = open.at(-1);
    if (start === undefined || !is(result[start], "{"))
      throw errorAt(token, "put braces around both sides of \\over, as in {a \\over b}");
    // The braces may be those of an exponent, which must keep a pair of its own.
    result.splice(start + 1, 0, operatorAt(result[start], "frac"), operatorAt(result[start], "{"));
    result.push(operatorAt(token, "}"), operatorAt(token, "{"));
    fractions.add(open.length);
  }
  return result;
}

/** A script letter is read as the plain one, so the two cannot both occur. */
export function checkScripts(tokens: readonly Token[]): void {
  const isScript = ({ source, start }: Token) => /^\\math(cal|scr)/.test(source.slice(start, start + 8));
  const scripts = new Set(tokens.filter(isScript).map(fullName));
  const plain = tokens.find((token) => isLetters(token) && !isScript(token) && scripts.has(fullName(token)));
  if (plain)
    throw errorAt(plain, `${plain.text} occurs both plain and in script; give one of them another name`, "ambiguous");
}
