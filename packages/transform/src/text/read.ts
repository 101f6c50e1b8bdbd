/** Reads a problem from an equation, a JSON file or an object. */

import { asData } from "../data.js";
import { InputError } from "../errors.js";
import { difference, type Expression, mentions } from "../expression/tree.js";
import { LIMITS, pastLimit } from "../limits.js";
import { type Condition, partsOf, readConditions } from "./conditions.js";
import { decode } from "./decode.js";
import type { Written } from "./definitions.js";
import { documentOf } from "./document.js";
import { readFunction } from "./generic.js";
import { JsonValue } from "./json.js";
import { tokenize } from "./lexer.js";
import { linearCoefficients } from "./linear.js";
import { constantOf, Names, readName, writtenAs } from "./names.js";
import { readExpression, readSides, tokensOf, withUnknown } from "./parse.js";
import {
  type Form,
  freeNames,
  freeParameters,
  type Problem,
  type ProblemOptions,
  type ProblemSource,
  readConstant,
  type Value,
} from "./problem.js";
import { findVariable } from "./roles.js";
import { type Statement, statementsOf } from "./statements.js";
import { errorAt, type Token } from "./tokens.js";
import type { Roles } from "./vocabulary.js";

/** What the caller adds to a problem. */
interface Extras {
  readonly overrides: readonly Written[];
  readonly conditions: readonly Statement[];
}

interface Body {
  readonly form: Form;
  readonly roles: Roles;
}

const conditionsIn = (text: string): Statement[] => statementsOf(tokenize(text));

function readEquation(statement: Statement, names: Names, stated?: string): Body {
  const { tokens, unknown } = withUnknown(statement, names.known);
  const variable = stated ?? findVariable([...tokens, ...names.tokens], { ...names.known, unknown });
  const roles = names.rolesFor(variable, unknown);
  const coefficients = linearCoefficients(difference(...readSides(tokens, roles)), unknown);
  return { roles, form: { kind: "equation", unknown, coefficients } };
}

function readSystem(file: JsonValue, members: ReadonlyMap<string, JsonValue>, names: Names, stated?: string): Body {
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
  const variable = stated ?? findVariable([...tokens, ...names.tokens], names.known);
  const roles = names.rolesFor(variable);
  const read = (entry: JsonValue) => entry.read((text) => readExpression(tokensOf(text), roles));
  const entries = rows.map((row) => row.map(read));
  if (members.has("A")) return { roles, form: { kind: "system", A: entries } };
  const D = diagonal.map(read);
  const varying = D.findIndex((d) => mentions(d, variable));
  if (varying >= 0) throw diagonal[varying].error(`must be a constant; move what depends on ${variable} into R`);
  return { roles, form: { kind: "perturbed", rho: read(scale[0]), D, R: entries } };
}

function assembled(
  { form, roles }: Body,
  names: Names,
  conditions: readonly Condition[],
  { overrides }: Extras,
): Problem {
  const used = new Set(names.used.keys());
  const definitions = new Map([...(roles.definitions ?? [])].map(([name, { value }]) => [name, value()]));
  const idle = overrides.find(({ name }) => definitions.has(name) && !used.has(name));
  const problem = { variable: roles.variable ?? "", form, parameters: names.parameters, functions: new Map() };
  if (idle) throw unusedError(idle.name, freeParameters({ ...problem, parameters: new Map() }));
  return { ...problem, ...(definitions.size ? { definitions } : {}), ...(conditions.length ? { conditions } : {}) };
}

function readText(text: string, extras: Extras): Problem {
  const { equation, definitions, conditions } = documentOf(tokenize(text));
  const names = new Names(definitions, extras.overrides, new Set());
  const body = readEquation(equation, names);
  return assembled(
    body,
    names,
    [...conditions, ...extras.conditions].flatMap((statement) => readConditions(statement, body.roles, body.form)),
    extras,
  );
}

const KEYS = [
  "equation",
  "rho",
  "D",
  "R",
  "A",
  "variable",
  "parameters",
  "definitions",
  "conditions",
  "functions",
  "description",
];

function readJson(text: string, extras: Extras): Problem {
  const file = JsonValue.parse(text);
  const members = file.members(KEYS);
  const forms = [["equation"], ["A"], ["rho", "D", "R"]].filter((keys) => keys.some((key) => members.has(key)));
  if (forms.length > 1)
    throw file.error(`has both "${forms[0][0]}" and "${forms[1].find((key) => members.has(key))}"; keep one`);
  const named = (key: string) => [...(members.get(key)?.members() ?? [])];
  const declared = named("functions").map(([name, value]) => [readName(name), value] as const);
  const document = members.get("equation")?.read((equation) => documentOf(tokenize(equation)));
  const own = [
    ...named("parameters").map(([name, value]) =>
      value.read((given) => readConstant(given) && writtenAs(readName(name), given)),
    ),
    ...named("definitions").map(([name, value]) => value.read((given) => writtenAs(name, given))),
  ];
  const names = new Names(
    [...own, ...(document?.definitions ?? [])],
    extras.overrides,
    new Set(declared.map(([name]) => name)),
  );
  const stated = members.get("variable")?.read(readName);
  const body =
    (document && members.get("equation")?.read(() => readEquation(document.equation, names, stated))) ??
    readSystem(file, members, names, stated);
  const read = (statement: Statement) => readConditions(statement, body.roles, body.form);
  const conditions = [
    ...(document?.conditions ?? []).flatMap(read),
    ...(members.get("conditions")?.items() ?? []).flatMap((item) =>
      item.read((given) => conditionsIn(given).flatMap(read)),
    ),
    ...extras.conditions.flatMap(read),
  ];
  const functions = declared.map(
    ([name, value]) => [name, readFunction(name, value, { ...body.roles, unknown: undefined }, readConstant)] as const,
  );
  return { ...assembled(body, names, conditions, extras), functions: new Map(functions) };
}

/** Its definitions are already written out in its equation, so only constants can be set. */
function extended(problem: Problem, { overrides, conditions }: Extras): Problem {
  const values = overrides.map((written) => {
    const value = constantOf(written);
    if (value) return [written.name, value] as const;
    throw errorAt(written.body[0], `expected a constant for ${written.name}, since this problem has already been read`);
  });
  const parameters = new Map([...problem.parameters, ...values]);
  if (parameters.has(problem.variable))
    throw new InputError("parameter", `${problem.variable} is the variable, so it cannot be given a value`);
  if (conditions.length === 0) return { ...problem, parameters };
  const { variable, form, functions, definitions = new Map<string, Expression>() } = problem;
  const roles: Roles = {
    variable,
    unknown: form.kind === "equation" ? form.unknown : undefined,
    functions: new Set(functions.keys()),
    parameters: new Set([...parameters.keys(), ...definitions.keys()]),
    definitions: new Map([...definitions].map(([name, value]) => [name, { isFunction: false, value: () => value }])),
  };
  return {
    ...problem,
    parameters,
    conditions: [
      ...(problem.conditions ?? []),
      ...conditions.flatMap((statement) => readConditions(statement, roles, form)),
    ],
  };
}

function readSource(source: ProblemSource, extras: Extras): Problem {
  if (typeof source === "object" && source !== null && "form" in source) return extended(source, extras);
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

  return json || !(typeof source === "string" || source instanceof Uint8Array)
    ? readJson(text, extras)
    : readText(text, extras);
}

function unusedError(name: string, names: readonly string[]): InputError {
  const present = names.length ? `its parameters are ${names.join(", ")}` : "it has no parameters";
  return new InputError("parameter", `${name} was given a value, but does not occur in the problem; ${present}`);
}

/**
 * Reads a problem. Every function that takes a problem calls this first.
 * @throws `InputError` if it cannot be read, and `OutsideMethodError` if it is not linear and homogeneous.
 */
export function readProblem(source: ProblemSource, options: ProblemOptions = {}): Problem {
  return readProblemWith(source, options, []);
}

/** A parameter may occur in these `ends` alone. */
export function readProblemWith(source: ProblemSource, options: ProblemOptions, ends: readonly Value[]): Problem {
  const overrides = Object.entries(options.parameters ?? {}).map(([name, value]) => writtenAs(name, String(value)));
  const problem = readSource(source, { overrides, conditions: (options.where ?? []).flatMap(conditionsIn) });
  const names = freeNames({ ...problem, parameters: new Map() }, (problem.conditions ?? []).flatMap(partsOf));
  const unused = overrides.find(
    ({ name }) =>
      problem.parameters.has(name) && !names.includes(name) && !ends.some((end) => String(end).includes(name)),
  );
  if (unused) throw unusedError(unused.name, names);
  return asData(problem);
}
