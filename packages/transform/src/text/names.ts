/** The names that a problem gives a meaning to: parameters with a constant value, and definitions. */

import { InputError } from "../errors.js";
import { type Expression, nodes } from "../expression/tree.js";
import { definitionsOf, type Written } from "./definitions.js";
import { parseExpression, prepared, readExpression, unlabelled } from "./parse.js";
import { errorAt, type Token } from "./tokens.js";
import { CALLS, CONSTANT_NAMES, type Roles } from "./vocabulary.js";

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

/** From a key such as `V` or `Q(x)`, and its value. */
export function writtenAs(key: string, value: string): Written {
  const [, name, argument] = /^([^(]+)\((.*)\)\s*$/s.exec(key) ?? ["", key];
  return { name: readName(name), argument: argument && readName(argument), body: unlabelled(value) };
}

export function constantOf({ argument, body }: Written): Expression | undefined {
  if (argument) return undefined;
  try {
    const value = readExpression(prepared(body), { variable: "", functions: new Set(), parameters: new Set() });
    const free = nodes(value).filter((node) => node.kind === "symbol");
    if (free.length && free.every(({ name }) => name === "j"))
      throw new InputError("imaginary-unit", "expected a constant, but j has no value; the imaginary unit is i");
    return free.length ? undefined : value;
  } catch (error) {
    // A definition is read again when the variable is known, and any true fault shows then.
    if (error instanceof InputError && error.code !== "imaginary-unit") return undefined;
    throw error;
  }
}

export class Names {
  readonly parameters = new Map<string, Expression>();
  private readonly written = new Map<string, Written>();
  /** The definitions that have been used. */
  readonly used = new Map<string, Expression>();

  /** The problem's own names are all different, and the overrides take their places. */
  constructor(
    own: readonly Written[],
    overrides: readonly Written[],
    private readonly functions: ReadonlySet<string>,
  ) {
    const twice = own.find(({ name }, j) => functions.has(name) || own.findIndex((other) => other.name === name) < j);
    if (twice) throw errorAt(twice.body[0], `${twice.name} is defined twice`);
    for (const written of new Map([...own, ...overrides].map((each) => [each.name, each])).values()) {
      if (CONSTANT_NAMES.has(written.name))
        throw errorAt(written.body[0], `${written.name} is a constant, and cannot be defined`);
      const value = constantOf(written);
      if (value) this.parameters.set(written.name, value);
      else this.written.set(written.name, written);
    }
  }

  /** The roles before the variable and the unknown are known. */
  get known(): Roles {
    return { functions: this.functions, parameters: new Set([...this.parameters.keys(), ...this.written.keys()]) };
  }

  /** What the definitions can tell of the variable. */
  get tokens(): Token[] {
    return [...this.written.values()].flatMap(({ body }) => prepared(body));
  }

  rolesFor(variable: string, unknown?: string): Roles {
    if (this.known.parameters.has(variable))
      throw new InputError("parameter", `${variable} is the variable, so it cannot be given a value`);
    const roles: Roles = {
      ...this.known,
      variable,
      unknown,
      definitions: definitionsOf(this.written, () => roles, this.used),
    };
    return roles;
  }
}
