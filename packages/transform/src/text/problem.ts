/** A problem, and how it is read from an equation, a JSON file or an object. */

import { asData } from "../data.js";
import { InputError } from "../errors.js";
import { type Expression, mentions, nodes } from "../expression/tree.js";
import { LIMITS, pastLimit } from "../limits.js";
import { decode } from "./decode.js";
import { type GenericFunction, readFunction } from "./generic.js";
import { JsonValue } from "./json.js";
import { linearCoefficients } from "./linear.js";
import { parseExpression, readEquation, readExpression, tokensOf } from "./parse.js";
import { findVariable } from "./roles.js";
import type { Token } from "./tokens.js";
import { CALLS, CONSTANT_NAMES, type Roles } from "./vocabulary.js";

/** An exact value: text in the input syntax, or a number, which stands for the decimal that it prints as. */
export type Value = string | number | bigint;

/** A problem as a plain object. A JSON problem file has the same shape. */
export type ProblemObject = (
  | { readonly equation: string }
  | { readonly rho: Value; readonly D: readonly Value[]; readonly R: readonly (readonly Value[])[] }
  | { readonly A: readonly (readonly Value[])[] }
) & {
  readonly variable?: string;
  readonly parameters?: Readonly<Record<string, Value>>;
  readonly functions?: Readonly<
    Record<string, { readonly rule?: string; readonly ranges?: Readonly<Record<string, readonly Value[]>> }>
  >;
};

type Rows = readonly (readonly Expression[])[];

/** The differential equation of a problem. */
export type Form =
  /** Σ coefficients[k] · unknown^(k) = 0. */
  | { readonly kind: "equation"; readonly unknown: string; readonly coefficients: readonly Expression[] }
  /** Z′ = ρ (D + R) Z. */
  | { readonly kind: "perturbed"; readonly rho: Expression; readonly D: readonly Expression[]; readonly R: Rows }
  /** Y′ = A Y. */
  | { readonly kind: "system"; readonly A: Rows };

/** A problem that has been read. Make one with `readProblem`. */
export interface Problem {
  /** The name of the independent variable. */
  readonly variable: string;
  /** The equation or system, with its parameters still in it. */
  readonly form: Form;
  /** The values given to parameters. */
  readonly parameters: ReadonlyMap<string, Expression>;
  /** The generic functions, by name. */
  readonly functions: ReadonlyMap<string, GenericFunction>;
}

/** An equation as text, the text or bytes of a problem file, an object of that shape, or a problem already read. */
export type ProblemSource = string | Uint8Array | ProblemObject | Problem;

/** Options for reading a problem. */
export interface ProblemOptions {
  /** Values of parameters. They override those in the problem itself. */
  readonly parameters?: Readonly<Record<string, Value>>;
}

/** Reads an expression that holds no variable and no parameter. */
export function readConstant(value: Value): Expression {
  const text = String(value);
  const constant = parseExpression(text, { variable: "" });
  const free = nodes(constant).find((node) => node.kind === "symbol");
  if (!free) return constant;
  const start = Math.max(0, text.indexOf(free.name));
  const hint = free.name === "j" ? "; the imaginary unit is i" : "";
  throw new InputError("syntax", `expected a constant, but ${free.name} has no value${hint}`, {
    text,
    start,
    end: start + free.name.length,
  });
}

/** The name as an equation would spell it: `λ` is `lambda`. */
export function readName(text: string): string {
  const plain = text.trim();
  const e =
    CALLS.has(plain) || CONSTANT_NAMES.has(plain)
      ? undefined
      : parseExpression(plain, { variable: "", parameters: [plain] });
  if (e?.kind === "symbol") return e.name;
  throw new InputError(
    "syntax",
    `${JSON.stringify(text)} cannot be a name: use letters, and not i, pi, e or a function`,
  );
}

export function expressionsOf(form: Form): readonly Expression[] {
  if (form.kind === "equation") return form.coefficients;
  return form.kind === "system" ? form.A.flat() : [form.rho, ...form.D, ...form.R.flat()];
}

function readText(text: string, roles: Roles): Pick<Problem, "variable" | "form"> {
  const { residual, unknown, variable } = readEquation(text, roles);
  return { variable, form: { kind: "equation", unknown, coefficients: linearCoefficients(residual, unknown) } };
}

function readSystem(
  file: JsonValue,
  members: ReadonlyMap<string, JsonValue>,
  known: Roles,
): Pick<Problem, "variable" | "form"> {
  const required = (key: string) => {
    const member = members.get(key);
    if (!member) throw file.error(`lacks the key "${key}": it needs "equation", or "A", or all of "rho", "D" and "R"`);
    return member;
  };
  const [scale, diagonal] = members.has("A") ? [[], []] : [[required("rho")], required("D").items()];
  const matrix = members.get("A") ?? required("R");
  const n = members.has("A") ? matrix.items().length : diagonal.length;
  if (n > LIMITS.dimension) throw pastLimit("the size of the system", LIMITS.dimension);
  if (n === 0) throw (members.get("A") ?? required("D")).error("is empty");
  const rows = matrix.items(n).map((row) => row.items(n));

  const tokens: Token[] = [...scale, ...rows.flat()].flatMap((entry) => entry.read(tokensOf));
  const variable = known.variable ?? findVariable(tokens, known);
  const read = (entry: JsonValue) => entry.read((text) => readExpression(tokensOf(text), { ...known, variable }));
  const entries = rows.map((row) => row.map(read));
  if (members.has("A")) return { variable, form: { kind: "system", A: entries } };
  const D = diagonal.map(read);
  const varying = D.findIndex((d) => mentions(d, variable));
  if (varying >= 0) throw diagonal[varying].error(`must be a constant; move what depends on ${variable} into R`);
  return { variable, form: { kind: "perturbed", rho: read(scale[0]), D, R: entries } };
}

function readJson(text: string, overrides: ReadonlyMap<string, Expression>): Problem {
  const file = JsonValue.parse(text);
  const members = file.members([
    "equation",
    "rho",
    "D",
    "R",
    "A",
    "variable",
    "parameters",
    "functions",
    "description",
  ]);
  const forms = [["equation"], ["A"], ["rho", "D", "R"]].filter((keys) => keys.some((key) => members.has(key)));
  if (forms.length > 1)
    throw file.error(`has both "${forms[0][0]}" and "${forms[1].find((key) => members.has(key))}"; keep one`);
  const named = (key: string) =>
    [...(members.get(key)?.members() ?? [])].map(([name, value]) => [readName(name), value] as const);
  const parameters = new Map([
    ...named("parameters").map(([name, value]) => [name, value.read(readConstant)] as const),
    ...overrides,
  ]);
  const declared = named("functions");
  const roles: Roles = {
    variable: members.get("variable")?.read(readName),
    functions: new Set(declared.map(([name]) => name)),
    parameters: new Set(parameters.keys()),
  };
  const read =
    members.get("equation")?.read((equation) => readText(equation, roles)) ?? readSystem(file, members, roles);
  const functions = declared.map(
    ([name, value]) => [name, readFunction(name, value, { ...roles, variable: read.variable }, readConstant)] as const,
  );
  return { ...read, parameters, functions: new Map(functions) };
}

/** The names in a problem that have no value. */
export function freeParameters(problem: Problem): string[] {
  const rules = [...problem.functions.values()].flatMap(({ rule }) => (rule ? [rule.value] : []));
  const names = [...expressionsOf(problem.form), ...rules]
    .flatMap((e) => nodes(e))
    .flatMap((e) => (e.kind === "symbol" ? [e.name] : []));
  return [...new Set(names)].filter((name) => name !== problem.variable && !problem.parameters.has(name));
}

function readSource(source: ProblemSource, overrides: ReadonlyMap<string, Expression>): Problem {
  if (typeof source === "object" && source !== null && "form" in source) {
    return { ...source, parameters: new Map([...source.parameters, ...overrides]) };
  }
  const stringify = (_: string, value: unknown) => (typeof value === "bigint" ? String(value) : value);
  const whole =
    typeof source === "string"
      ? source
      : source instanceof Uint8Array
        ? decode(source)
        : (JSON.stringify(source, stringify, 1) ?? "");
  if (whole.length > LIMITS.fileLength) throw pastLimit("the length of the problem", LIMITS.fileLength);
  // A byte-order mark, and the fence of a block copied from Markdown.
  const text = whole.replace(/^\uFEFF|^```\w*/gm, "");
  if (text.trim() === "") throw new InputError("syntax", "the problem is empty; an equation looks like y'' = x*y");
  const json = /^\s*(\{\s*(["}]|\/[/*]|'?\w+'?\s*:)|\[\s*["[{])/.test(text.replace(/^(\s*\/\/.*)+/, ""));
  if (json || !(typeof source === "string" || source instanceof Uint8Array)) return readJson(text, overrides);
  const roles = { functions: new Set<string>(), parameters: new Set(overrides.keys()) };
  return { ...readText(text, roles), parameters: overrides, functions: new Map() };
}

/**
 * Reads a problem. Every function that takes a problem calls this first.
 * @throws `InputError` if it cannot be read, and `OutsideMethodError` if it is not linear and homogeneous.
 */
export function readProblem(source: ProblemSource, options: ProblemOptions = {}): Problem {
  const given = Object.entries(options.parameters ?? {});
  const overrides = new Map(given.map(([name, value]) => [readName(name), readConstant(value)]));
  const problem = readSource(source, overrides);
  if (problem.parameters.has(problem.variable)) {
    throw new InputError("parameter", `${problem.variable} is the variable, so it cannot be given a value`);
  }
  const names = freeParameters({ ...problem, parameters: new Map() });
  const unused = [...overrides.keys()].find((name) => !names.includes(name));
  if (unused) {
    const present = names.length ? `its parameters are ${names.join(", ")}` : "it has no parameters";
    throw new InputError("parameter", `${unused} was given a value, but does not occur in the problem; ${present}`);
  }
  return asData(problem);
}
