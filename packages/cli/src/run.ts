/** One run of the command line, from its arguments to its exit status. */
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { seconds } from "./commands/options.js";
import { type Dispatch, define } from "./commands/program.js";
import { chartsOf } from "./report/charts.js";
import { piecesOf } from "./report/render.js";
import { describeFailure, STATUS } from "./terminal/failure.js";
import { checkPlotPath, problemSource, writeWhole } from "./terminal/files.js";
import { progressLine } from "./terminal/progress.js";
import type { RunOptions } from "./terminal/streams.js";

/** Hides the minus sign of an equation such as `-y'' + x y` from the option parser. No real argument holds a NUL. */
const SHIELD = "\0";

function shielded(args: readonly string[]): string[] {
  const isValue = (at: number) => /^--[a-z]+$/.test(args[at - 1] ?? "");
  return args.map((arg, at) => (/^-[^-]/.test(arg) && !/^-[A-Za-z]$/.test(arg) && !isValue(at) ? SHIELD + arg : arg));
}

const version = (): string => JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version;

/**
 * Runs the `asy` command. It never throws, and never ends the process.
 * @param args The arguments after the program's name.
 * @returns The exit status.
 */
export async function run(args: readonly string[], options: RunOptions = {}): Promise<number> {
  const { stdout = process.stdout, stderr = process.stderr, signal = new AbortController().signal } = options;
  const progress = progressLine(stderr);
  const print = (text: string) => {
    progress.clear();
    stdout.write(text);
  };

  const dispatch: Dispatch = async (action, flags, problem) => {
    if (flags.plot !== undefined) checkPlotPath(flags.plot);
    const source =
      problem === undefined
        ? ""
        : await problemSource(problem.replace(SHIELD, ""), () => options.stdin ?? process.stdin);
    const { outcome, printed, failure } = await action(flags, {
      source,
      print,
      task: { signal, onProgress: progress.show, effort: seconds(flags.effort) },
    });
    try {
      // The file comes first, because a reader of the report may close the pipe.
      if (flags.plot !== undefined) writeWhole(flags.plot, (await import("./report/svg.js")).asSvg(chartsOf(outcome)));
    } finally {
      if (!printed) for (const piece of piecesOf(outcome, flags.format)) print(piece);
    }
    if (failure) throw failure;
  };

  const program = new Command()
    .exitOverride()
    .version(version())
    .showHelpAfterError("Add --help for the options and examples.");
  program.configureOutput({
    writeOut: print,
    writeErr: (text) => stderr.write(text.replace(/^error:/, "asy:").replaceAll(SHIELD, "")),
  });
  define(program, dispatch);
  try {
    await program.parseAsync(shielded(args), { from: "user" });
    return STATUS.done;
  } catch (error) {
    progress.clear();
    if (signal.aborted) return STATUS.interrupted;
    if (error instanceof CommanderError) return error.exitCode === 0 ? STATUS.done : STATUS.input;
    const { message, status } = describeFailure(error);
    stderr.write(message);
    return status;
  }
}
