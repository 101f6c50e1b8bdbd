/** A report's LaTeX, made fit for a narrow column. */

const TALL = /\\frac|\\int/;

/** Outside all braces, brackets around tall contents get a fixed large size. Unlike \left and \right, that lets a line break. */
function withTallBrackets(latex: string): string {
  const tokens: string[] = latex.match(/\\(?:left|[bB]igg?l)\(|\\(?:right|[bB]igg?r)\)|\\[a-zA-Z]+|\\.|[\s\S]/g) ?? [];
  const opened: number[] = [];
  let depth = 0;
  tokens.forEach((token, at) => {
    depth += Number(token === "{") - Number(token === "}");
    if (depth > 0) return;
    if (token.endsWith("(")) opened.push(at);
    const start = token.endsWith(")") ? opened.pop() : undefined;
    if (start !== undefined && tokens.slice(start, at).some((inner) => TALL.test(inner)))
      [tokens[start], tokens[at]] = ["\\biggl(", "\\biggr)"];
  });
  return tokens.join("");
}

/** A line may break inside a long number, and before its ±, but not after it. */
const withBreaks = (latex: string) =>
  latex
    .replace(/\d{25,}/g, (digits) => digits.replace(/\d{5}(?=\d)/g, "$&\\allowbreak "))
    .replace(/\\pm 10\^\{-?\d+\}$/, "\\allowbreak{{} $&}");

export const forScreen = (latex: string): string =>
  latex.includes("\\begin{pmatrix}") ? `\\def\\arraystretch{1.4}${latex}` : withBreaks(withTallBrackets(latex));
