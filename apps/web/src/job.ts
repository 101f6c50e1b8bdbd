/** What every view's work has at hand: the fields, and ways to report results and faults. */
import { DEFAULT_STEPS } from "@asy/cli/lists";
import { type Block, type Outcome, outline, render } from "@asy/cli/report";
import { AsyError, InputError, LIMITS, type Progress } from "@asy/transform";
import { wholeNumber } from "./fields.js";
import type { Message, Target } from "./messages.js";
import { conditionsOf, type FieldName, type Fields, type State } from "./state.js";

/** A plot needs few digits, and is given up after so many seconds. */
export const PLOT = { steps: DEFAULT_STEPS.plot, digits: 5, effort: 30 };

/** An expected failure whose field is known. */
class FieldError extends AsyError {
  readonly target: Target;
  override readonly cause: AsyError;

  constructor(target: Target, cause: AsyError) {
    super(cause.code, cause.message);
    [this.target, this.cause] = [target, cause];
  }
}

/** A handler of rejections, which lays the failures with this code to one field. */
export const blaming =
  (name: FieldName, code: string) =>
  (error: unknown): never => {
    throw error instanceof AsyError && error.code === code ? new FieldError(name, error) : error;
  };

export const isOfPath = ({ code }: AsyError): boolean => code === "singularity" || code === "complex-point";

export class Job {
  readonly fields: Fields;
  readonly options: { readonly parameters: State["parameters"]; readonly onProgress: (progress: Progress) => void };
  readonly post: (message: Message) => void;

  constructor(fields: Fields, options: Job["options"], post: Job["post"]) {
    [this.fields, this.options, this.post] = [fields, options, post];
  }

  /** One field, read by itself so that a fault is shown there. */
  read<T>(name: FieldName, reader: (text: string) => T): T {
    try {
      return reader(this.fields[name]);
    } catch (error) {
      throw error instanceof AsyError ? new FieldError(name, error) : error;
    }
  }

  get digits(): number {
    return this.read("digits", (text) => wholeNumber(text, LIMITS.digits));
  }

  get near(): string {
    return this.fields.near.trim() || "inf";
  }

  /** Shows a failure at its field. `suspect` is the field that is blamed for a bad option or path. */
  fail(error: unknown, suspect: Target): void {
    if (!(error instanceof AsyError)) throw error;
    const cause = error instanceof FieldError ? error.cause : error;
    const place = cause instanceof InputError ? cause.place : undefined;
    this.post({ kind: "error", target: this.targetOf(error, suspect), text: cause.message, place });
  }

  private targetOf(error: AsyError, suspect: Target): Target {
    if (error instanceof FieldError) return error.target;
    if (error.code === "missing-parameter") return "parameters";
    if (error.code === "missing-lambda" && this.fields.spectral.trim()) return "spectral";
    if (["conditions", "form", "not-canonical"].includes(error.code) && conditionsOf(this.fields).length)
      return "where";
    return error.code === "option" || isOfPath(error) ? suspect : "problem";
  }

  /** Runs work whose failure leaves the rest standing. */
  async attempt<T>(suspect: Target, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      this.fail(error, suspect);
      return undefined;
    }
  }

  /** Runs work that was not asked for by name. Unless a field is at fault, its failure is only noted. */
  async aside(what: string, suspect: Target | undefined, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof AsyError)) throw error;
      if (error instanceof FieldError || (error instanceof InputError && error.place))
        this.fail(error, suspect ?? "problem");
      else if (suspect && isOfPath(error))
        this.post({ kind: "error", target: suspect, text: `${what}: ${error.message}` });
      else this.post({ kind: "note", text: `${what}: ${error.message}.` });
    }
  }

  /** Shows an outcome, in place of any before it. `more` goes between the answer and what supports it. */
  report(outcome: Outcome, more: readonly Block[] = []): void {
    const blocks = outline(outcome);
    const support = blocks.findIndex((block) => block.kind === "heading" && block.role && block.role !== "solution");
    this.post({ kind: "report", blocks: blocks.toSpliced(support < 0 ? blocks.length : support, 0, ...more) });
    for (const format of ["latex", "json"] as const) this.post({ kind: "copy", format, text: render(outcome, format) });
    const shortfall = "shortfall" in outcome.result ? outcome.result.shortfall : undefined;
    if (shortfall) this.post({ kind: "error", target: "digits", text: shortfall });
  }
}
