/** JSON values that know their place in the file, and keep every digit of their numbers. */
import { parse, type ValueNode } from "@humanwhocodes/momoa";
import { InputError } from "../errors.js";

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (const [i, letter] of [...a].entries()) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(letter !== b[j])));
    row = next;
  }
  return row[b.length];
}

export class JsonValue {
  private constructor(
    private readonly source: string,
    private readonly node: ValueNode,
    private readonly path: string,
  ) {}

  static parse(source: string): JsonValue {
    try {
      return new JsonValue(source, parse(source, { mode: "jsonc", allowTrailingCommas: true }).body, "");
    } catch (error) {
      if (error instanceof RangeError) throw new InputError("limit", "the JSON is nested too deeply");
      const { message, offset = 0 } = error as Error & { offset?: number };
      const place = { text: source, start: offset, end: offset + 1 };
      throw new InputError("json", `this is not valid JSON: ${message.replace(/\.? \(\d+:\d+\)$/, "")}`, place);
    }
  }

  error(message: string, { start, end }: ValueNode["loc"] = this.node.loc): InputError {
    const place = { text: this.source, start: start.offset, end: end.offset };
    return new InputError("json", `${this.path || "the problem"} ${message}`, place);
  }

  /** The members of an object. With `keys`, any other key is an error. */
  members(keys?: readonly string[]): Map<string, JsonValue> {
    if (this.node.type !== "Object") throw this.error("must be an object, in braces");
    const members = new Map<string, JsonValue>();
    for (const { name, value } of this.node.members) {
      const key = name.type === "String" ? name.value : name.name;
      const quoted = JSON.stringify(key.slice(0, 60));
      if (members.has(key)) throw this.error(`has the key ${quoted} twice`, name.loc);
      if (keys && !keys.includes(key)) {
        const typed = key.slice(0, 60).toLowerCase();
        const near = keys.find((known) => editDistance(known.toLowerCase(), typed) <= Math.floor(known.length / 3));
        const hint = near ? `did you mean "${near}"?` : `the keys are ${keys.join(", ")}`;
        throw this.error(`has an unknown key ${quoted}; ${hint}`, name.loc);
      }
      members.set(key, new JsonValue(this.source, value, this.path ? `${this.path}.${key}` : key));
    }
    return members;
  }

  /** The items of an array, which must number `length` if that is given. */
  items(length?: number): JsonValue[] {
    if (this.node.type !== "Array") throw this.error("must be an array, in square brackets");
    const { elements } = this.node;
    if (length !== undefined && elements.length !== length) {
      throw this.error(`must have ${length} entries, but has ${elements.length}`);
    }
    return elements.map(({ value }, j) => new JsonValue(this.source, value, `${this.path}[${j}]`));
  }

  /** Reads a string, or the digits of a number. A fault in it is reported with this value's path. */
  read<T>(reader: (text: string) => T): T {
    const { node } = this;
    if (node.type !== "String" && node.type !== "Number") throw this.error("must be a string or a number");
    try {
      return reader(
        node.type === "String" ? node.value : this.source.slice(node.loc.start.offset, node.loc.end.offset),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!error.place) throw this.error(`is wrong: ${error.message}`);
      throw new InputError(error.code, `in ${this.path}: ${error.message}`, error.place);
    }
  }
}
