/** Exact results as SymPy or Mathematica input, ready to paste. */
import { type Assumed, type Expansion, type Expression, printExpression, type SeriesResult } from "@asy/transform";
import { tree } from "@asy/transform/engine/expression";
import { constant, finalDiagonal, localOf, power, powerSum, prefactor, product } from "./expressions.js";

/** An expression, a list, a matrix, or a table with keys. */
type Data =
  | Expression
  | readonly Data[]
  | { readonly rows: readonly (readonly Expression[])[] }
  | ReadonlyMap<string | number, Data>;

type System = "sympy" | "mathematica";

const SYNTAX = {
  sympy: {
    list: "[]",
    table: ["{", "}"],
    arrow: ":",
    matrix: (rows: string) => `Matrix(${rows})`,
    comment: (text: string) => `# ${text}`,
  },
  mathematica: {
    list: "{}",
    table: ["<|", "|>"],
    arrow: " ->",
    matrix: (rows: string) => rows,
    comment: (text: string) => `(* ${text} *)`,
  },
};

function program(
  system: System,
  name: string,
  data: Data,
  {
    problem,
    end,
    assumptions,
    real = [],
    roots = [],
  }: Pick<Expansion, "problem" | "end" | keyof Assumed> & Partial<Pick<SeriesResult, "roots">>,
): string {
  const syntax = SYNTAX[system];
  const names = new Map<string, "symbol" | "function">();
  const print = (item: Data, indent: string): string => {
    const inner = `${indent}  `;
    const block = ([open, close]: Iterable<string>, items: string[]) =>
      items.join().length < 80 && !items.join().includes("\n")
        ? open + items.join(", ") + close
        : `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
    if ("kind" in item) {
      for (const e of tree.nodes(item)) if (e.kind === "symbol" || e.kind === "function") names.set(e.name, e.kind);
      return printExpression(item, system);
    }
    if ("rows" in item) return syntax.matrix(print(item.rows, indent));
    if ("length" in item)
      return block(
        syntax.list,
        item.map((part) => print(part, inner)),
      );
    return block(
      syntax.table,
      [...item].map(([key, part]) => `${JSON.stringify(key)}${syntax.arrow} ${print(part, inner)}`),
    );
  };
  const body = `${name} = ${print(data, "")}\n`;
  const conditions = assumptions.map(({ expression, is }) =>
    syntax.comment(`This assumes ${printExpression(expression, system)} ${is === "positive" ? ">" : "!="} 0.`),
  );
  const spelt = (own: string) => printExpression({ kind: "symbol", name: own }, system);
  if (real.length) conditions.unshift(syntax.comment(`This assumes real values of ${real.map(spelt).join(", ")}.`));
  if (end.variable !== problem.variable)
    conditions.push(syntax.comment(`${spelt(end.variable)} stands for ${printExpression(end.local, system)}.`));
  for (const { name: own, polynomial, near } of roots)
    conditions.push(
      syntax.comment(
        `${spelt(own)} is the root of ${printExpression(polynomial, system)} that is nearest to ${printExpression(near, system)}.`,
      ),
    );
  const traitOf = (own: string) => {
    const assumed = assumptions.find(({ expression }) => expression.kind === "symbol" && expression.name === own);
    if (own === end.variable || assumed?.is === "positive") return ", positive=True";
    return real.includes(own) ? `, real=True${assumed ? ", nonzero=True" : ""}` : "";
  };
  const declarations = [...names].map(([own, kind]) => {
    return `${spelt(own)} = ${kind === "symbol" ? "Symbol" : "Function"}("${spelt(own)}"${traitOf(own)})`;
  });
  return [...(system === "sympy" ? ["from sympy import *", ...declarations] : []), ...conditions, body].join("\n");
}

export function seriesProgram(result: SeriesResult, system: System): string {
  const x = localOf(result.end);
  const solutions = result.solutions.map((solution) => {
    const whole = (terms: typeof solution.terms) => product(prefactor(x, solution), powerSum(x, terms));
    return solution.components?.map(whole) ?? whole(solution.terms);
  });
  return program(system, "solutions", solutions, result);
}

export function expandProgram(result: Expansion, system: System): string {
  const { rho, scales, removed, diagonal } = result.reduction;
  const x = localOf(result.end);
  const byStep = (letter: "S" | "P") =>
    new Map(
      result.steps.map((step) => [
        step.m,
        { rows: step[letter].map((row) => row.map((entry) => product(entry, power(x, constant(step.power))))) },
      ]),
    );
  const table = new Map<string, Data>([
    ["rho", rho],
    ["removed", removed ?? constant(0)],
    ["scales", scales],
    ["Omega", { rows: diagonal?.omega ?? [] }],
    ["D", diagonal?.D ?? []],
    ["S", byStep("S")],
    ["P", byStep("P")],
    ["DM", finalDiagonal(result)],
  ]);
  return program(system, "expansion", table, result);
}
