/** Failures as messages and exit statuses. */
import { AsyError, InputError, OutsideMethodError, type Place } from "@asy/transform";

export const STATUS = { done: 0, bug: 1, input: 2, outside: 3, unproven: 4, interrupted: 130 } as const;

const statusOf = (error: AsyError): number =>
  error instanceof InputError ? STATUS.input : error instanceof OutsideMethodError ? STATUS.outside : STATUS.unproven;

const CONTEXT = 60;

/** Control characters in the user's text must not reach the terminal. */
const visible = (text: string) => text.replace(/\p{Cc}/gu, (c) => (c === "\t" ? " " : "?"));

function pointAt({ text, start, end }: Place): string {
  const lines = text.slice(0, start).split(/\r\n|\r|\n/);
  const before = [...visible(lines[lines.length - 1])];
  const after = [...visible(text.slice(start).split(/[\r\n]/, 1)[0])];
  const number = /[\r\n]/.test(text.trim()) ? `line ${lines.length}: ` : "";
  const lead = `  ${number}${before.length > CONTEXT ? "…" : ""}${before.slice(-CONTEXT).join("")}`;
  const width = Math.max(1, Math.min([...text.slice(start, end)].length, after.length, CONTEXT));
  return `${lead}${after.slice(0, CONTEXT).join("")}${after.length > CONTEXT ? "…" : ""}\n${" ".repeat([...lead].length)}${"^".repeat(width)}\n`;
}

const HINTS: Record<string, string> = {
  "missing-parameter": "Give a value with --set NAME=VALUE. The value may be a function too, as in --set V=x^2.",
  "missing-lambda": "If the equation has another name for it, give that with --spectral NAME.",
  "too-long": "Ask for less (a lower order, fewer digits, nearer points), or allow more with --effort SECONDS.",
};

const LONGEST_MESSAGE = 1000;

export function describeFailure(error: unknown): { message: string; status: number } {
  if (!(error instanceof AsyError)) {
    return {
      message: `asy: this is a bug; please report it with the command that you ran.\n${error instanceof Error ? error.stack : error}\n`,
      status: STATUS.bug,
    };
  }
  const { message } = error;
  const short =
    message.length > LONGEST_MESSAGE
      ? `${message.slice(0, LONGEST_MESSAGE / 2)} … ${message.slice(-LONGEST_MESSAGE / 2)}`
      : message;
  const place = error instanceof InputError && error.place ? pointAt(error.place) : "";
  const hint = HINTS[error.code];
  return { message: `asy: ${visible(short)}\n${place}${hint ? `${hint}\n` : ""}`, status: statusOf(error) };
}
