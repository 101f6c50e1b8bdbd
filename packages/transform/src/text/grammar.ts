/** The grammar of expressions, by recursive descent. It refuses what has two readings. */
import { Fraction } from "fraction.js";
import { withinLimits } from "../expression/size.js";
import * as X from "../expression/tree.js";
import { LIMITS, pastLimit } from "../limits.js";
import { Cursor } from "./cursor.js";
import { checkVaries, defined, isArgument } from "./defined-names.js";
import { checkedOrder, checkVariable, derivativeOf, readMarks, readOperator, readVariables } from "./derivatives.js";
import { isOperator, operated } from "./operator-algebra.js";
import { isBound } from "./operators.js";
import { readParameter } from "./parameters.js";
import { type Reader, startsFactor } from "./reader.js";
import { closes, errorAt, is, opens, type Token } from "./tokens.js";
import { CALLS, DERIVATIVE_CALLS, INFINITY, type Roles } from "./vocabulary.js";

function decimal(text: string): X.Expression {
  const [mantissa, exponent = "0"] = text.toLowerCase().split("e");
  const [whole, decimals = ""] = mantissa.split(".");
  const shift = Number(exponent) - decimals.length;
  if (Math.abs(shift) > LIMITS.numberDigits) throw pastLimit("the number of digits in a number", LIMITS.numberDigits);
  const [digits, scale] = [BigInt(whole + decimals), 10n ** BigInt(Math.abs(shift))];
  return shift < 0 ? { kind: "number", value: new Fraction(digits, scale), decimal: true } : X.number(digits * scale);
}

export class Grammar implements Reader {
  readonly cursor: Cursor;

  constructor(
    tokens: readonly Token[],
    readonly roles: Roles,
  ) {
    this.cursor = new Cursor(tokens);
  }

  sum(operand?: X.Expression): X.Expression {
    const terms = [this.cursor.placed(() => this.product(operand))];
    while (is(this.cursor.peek(), "+") || is(this.cursor.peek(), "-"))
      terms.push(this.cursor.placed(() => this.product(operand)));
    return X.sum(terms);
  }

  product(operand?: X.Expression): X.Expression {
    const { cursor } = this;
    const factors: X.Expression[] = [];
    for (let divided = false; ; ) {
      let signs = Number(factors.length > 0 && is(cursor.peek(), "*"));
      const maySign = signs > 0 || factors.length === 0;
      while (maySign && (is(cursor.peek(signs), "-") || is(cursor.peek(signs), "+"))) signs++;
      if (isOperator(this, signs, operand !== undefined)) {
        for (; signs > 0; signs--) if (is(cursor.next(), "-")) factors.push(X.MINUS_ONE);
        return X.product([...factors, operated(this, operand)]);
      }
      if (factors.length === 0) {
        factors.push(this.signed());
        continue;
      }
      const token = cursor.peek();
      if (is(token, "*") || is(token, "/")) {
        divided = is(cursor.next(), "/");
        factors.push(divided ? X.power(this.signed(), X.MINUS_ONE) : this.signed());
        continue;
      }
      if (!startsFactor(token)) return X.product([...factors, operand ?? X.ONE]);
      if (token.gap === "line" && cursor.brackets === 0) {
        throw errorAt(token, "a new line starts here with no operator; start a comment with #");
      }
      if (token.type === "number" && cursor.peek(-1).type === "number") throw cursor.unexpected("an operator");
      const factor = this.power();
      if (divided && token.gap === "none" && !this.holdsUnknown(factor)) {
        throw errorAt(token, "this factor may be above or below the division; write a/(b*c) or (a/b)*c", "ambiguous");
      }
      divided = false;
      factors.push(factor);
    }
  }

  private signed(): X.Expression {
    const { cursor } = this;
    let negative = false;
    while (is(cursor.peek(), "-") || is(cursor.peek(), "+")) negative = is(cursor.next(), "-") !== negative;
    return negative ? X.negate(this.power()) : this.power();
  }

  private power(): X.Expression {
    const { cursor } = this;
    const first = cursor.peek();
    const base = this.marked();
    if (!cursor.accept("^")) return base;
    const bare = is(cursor.peek(), "-") || cursor.peek().type === "number";
    const exponent = cursor.operand(() => this.signed());
    const capital = base.kind === "symbol" && base.name === "E";
    const next = cursor.peek();
    if (bare && first.text === "e" && next.gap === "none" && next.type === "name" && next.text !== this.roles.unknown) {
      throw errorAt(next, "this factor may be in the exponent or after it; write exp(a*b) or exp(a)*b", "ambiguous");
    }
    if (capital && X.mentions(exponent, this.roles.variable ?? "")) return X.call("exp", exponent);
    return withinLimits(X.power(base, exponent));
  }

  /** A primary with any primes or `.diff(x)` after it. */
  private marked(): X.Expression {
    const { cursor, roles } = this;
    let e = this.primary();
    for (;;) {
      if (is(cursor.peek(), "'")) {
        if (!roles.variable || !X.mentions(e, roles.variable)) {
          throw errorAt(cursor.peek(), "this prime is on a constant: only the unknown and declared functions vary");
        }
        e = derivativeOf(e, readMarks(cursor), roles);
      } else if (is(cursor.peek(), ".") && cursor.peek(1).text === "diff") {
        cursor.next(2);
        e = derivativeOf(
          e,
          cursor.bracketed(() => (closes(cursor.peek()) ? 1 : readVariables(cursor, roles))),
          roles,
        );
      } else if (opens(cursor.peek()) && this.isUntaken(e)) e = this.taken(e);
      else return e;
    }
  }

  /** Whether, in a condition, this holds an unknown that has not been given its point. */
  private isUntaken(e: X.Expression): boolean {
    const { evaluated, variable = "" } = this.roles;
    return (
      evaluated !== undefined &&
      X.nodes(e).some(
        (node) => node.kind === "function" && evaluated.has(node.name) && X.mentions(node.argument, variable),
      )
    );
  }

  private group(): X.Expression {
    return this.cursor.bracketed(() => this.sum());
  }

  holdsUnknown(e: X.Expression): boolean {
    return X.mentions(e, this.roles.unknown ?? "");
  }

  primary(): X.Expression {
    const { cursor, roles } = this;
    const order = readOperator(cursor);
    if (order !== undefined) return this.applied(derivativeOf(this.group(), order, roles));
    if (opens(cursor.peek())) return this.group();
    // Maxima quotes a derivative to keep it unevaluated.
    if (is(cursor.peek(), "'") && cursor.peek(1).text === "diff") cursor.next();
    if (cursor.accept("frac")) return cursor.operand(() => X.quotient(this.primary(), this.primary()));
    if (!startsFactor(cursor.peek())) throw cursor.unexpected("a number, a name or a bracket");
    const token = cursor.next();
    if (token.type === "number") return decimal(token.text);
    if (token.type !== "derivative") return this.named(token);

    checkVariable(token, roles);
    const [first] = isBound(token, cursor.peek()) ? cursor.group() : [cursor.peek()];
    const meaning = roles.definitions?.get(first?.text ?? "");
    if (meaning && !opens(cursor.peek(2))) checkVaries(this, first, meaning.value());
    const isWritten = isBound(token, cursor.peek());
    const operand = cursor.operand(() => this.primary());
    if (meaning && isWritten && isArgument(this, 0, first, meaning.isFunction))
      return this.taken(derivativeOf(operand, token.order ?? 1, roles));
    if (isWritten && this.atVariable() && cursor.peek().gap === "none") cursor.next(3);
    if (!this.holdsUnknown(operand) && startsFactor(cursor.peek()) && cursor.peek(-1).start !== token.start) {
      throw errorAt(token, "put brackets around all that this derivative acts on", "ambiguous");
    }
    return derivativeOf(operand, token.order ?? 1, roles);
  }

  private atVariable(): boolean {
    const { cursor } = this;
    return opens(cursor.peek()) && cursor.peek(1).text === this.roles.variable && closes(cursor.peek(2));
  }

  /** Passes over a `(x)` that only says where `e` is taken. */
  private applied(e: X.Expression): X.Expression {
    if (this.atVariable()) this.cursor.next(3);

    return e;
  }

  taken(e: X.Expression): X.Expression {
    return withinLimits(X.substitute(e, new Map([[this.roles.variable ?? "", this.group()]])));
  }

  private named(token: Token): X.Expression {
    const { cursor, roles } = this;
    const name = token.text;
    if (name === roles.unknown || roles.functions.has(name) || roles.evaluated?.has(name)) return this.function(token);
    const definition = roles.definitions?.get(name);
    if (definition) return defined(this, token, definition);
    if (name === INFINITY) return X.symbol(name);
    if (name === roles.variable) return X.symbol(name);
    if (CALLS.has(name)) return cursor.operand(() => this.call(token));
    if (name === "i" || name === "pi") return { kind: "constant", name };
    if (name === "e") return X.call("exp", X.ONE);

    const [, stem] = /^(.+)_[xtrz]$/.exec(name) ?? [];
    if (roles.definitions?.has(stem) && !roles.parameters.has(name))
      throw errorAt(token, `${name} may be a derivative of ${stem} or another name; write ${stem}'`, "ambiguous");
    const argument = cursor.attachedGroup();
    // A name with a constant value may be written as a function, as in p(x) with p = 1.
    if (argument && roles.parameters.has(name) && this.atVariable()) return this.applied(X.symbol(name));
    if (!argument || roles.parameters.has(name)) return readParameter(token, cursor, roles);
    if (name === "S" && argument.length === 1 && argument[0].type === "number" && is(cursor.peek(3), "/"))
      return this.group();
    if (name === "Rational")
      return cursor.bracketed(() => X.quotient(this.sum(), cursor.accept(",") ? this.sum() : X.ONE));
    // D(…) is a derivative only if it could be one: in D(1 - exp(-x))^2 it is a depth.
    const differentiable = name !== "D" || argument.some((part) => part.text === roles.unknown || is(part, ","));
    return DERIVATIVE_CALLS.has(name) && differentiable ? this.derivativeCall() : readParameter(token, cursor, roles);
  }

  private derivativeCall(): X.Expression {
    const { cursor, roles } = this;
    const [operand, order] = cursor.bracketed(
      () => [this.sum(), cursor.accept(",") ? readVariables(cursor, roles) : undefined] as const,
    );
    if (order !== undefined) return derivativeOf(operand, order, roles);
    return this.applied(derivativeOf(operand, 1, roles));
  }

  private function(token: Token): X.Expression {
    const { cursor, roles } = this;
    const derivative = checkedOrder(readMarks(cursor));
    let argument = X.symbol(roles.variable ?? "");
    if (this.atVariable()) cursor.next(3);
    else if (opens(cursor.peek()) && cursor.peek().gap === "none") {
      if (token.text === roles.unknown && !roles.evaluated) {
        const message = `${token.text} can only be taken at ${roles.variable}; for a product, write a * before this bracket`;
        throw errorAt(cursor.peek(), message, "ambiguous");
      }
      argument = this.group();
    }
    return { kind: "function", name: token.text, derivative, argument };
  }

  private call(token: Token): X.Expression {
    const { cursor } = this;
    const name = CALLS.get(token.text) ?? "sqrt";
    if (name === "sqrt" || name === "cbrt") {
      const indexed = token.source[token.start] === "\\" && is(cursor.peek(), "[");
      const index = indexed ? this.group() : X.number(name === "sqrt" ? 2 : 3);
      return X.power(this.primary(), X.power(index, X.MINUS_ONE));
    }
    const exponent = cursor.accept("^") ? this.primary() : X.ONE;
    if (exponent.kind === "number" && exponent.value.equals(-1)) {
      throw errorAt(token, `this may be 1/${name} or the inverse function; write 1/${name}(…)`, "ambiguous");
    }
    if (opens(cursor.peek())) return X.power(X.call(name, this.group()), exponent);

    // Without brackets, as in sin 2x, the argument runs to the variable.
    const factors = [this.power()];
    const more = (next: Token) => next.type === "name" && !CALLS.has(next.text) && next.text !== this.roles.unknown;
    while (more(cursor.peek()) && !X.mentions(factors[factors.length - 1], this.roles.variable ?? ""))
      factors.push(this.power());
    if (is(cursor.peek(), "/") && cursor.peek(1).type === "number") {
      throw errorAt(cursor.peek(), `this division may be inside or outside ${name}; add brackets`, "ambiguous");
    }
    return X.power(X.call(name, X.product(factors)), exponent);
  }
}
