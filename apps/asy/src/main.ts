/** The executable: connects `run` to the process. */
import { setFlagsFromString } from "node:v8";
import { run } from "@asy/cli";

export { run };

export function main(): void {
  // Node 20 optimises functions so early that compiling them takes a quarter of a short run. Later versions lack the flag.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=600000");

  // Ctrl-C is left to end the process at once. A handler would have to wait until the work lets the event loop turn.

  const args = process.argv.slice(2);
  const writesFile = args.some((arg) => /^--plot(=|$)/.test(arg));

  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") {
      process.stderr.write(`asy: cannot write the output: ${error.message}\n`);
      process.exit(2);
    }
    // The reader has had enough. Only a file that is still to be written is a reason to go on.
    if (!writesFile) process.exit();
  });
  process.stderr.on("error", () => {});

  void run(args).then((status) => {
    process.exitCode = status;
  });
}
