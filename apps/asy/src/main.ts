/** The executable: connects `run` to the process. */
import { setFlagsFromString } from "node:v8";
import { run } from "@asy/cli";

// Node 20 optimises functions so early that compiling them takes a quarter of a short run. Later versions lack the flag.
if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=600000");

const controller = new AbortController();

// Without a terminal there is no progress line to clear, and the default, to die at once, is the cleanest stop.
if (process.stderr.isTTY) process.once("SIGINT", () => controller.abort());

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit(0);
  process.stderr.write(`asy: cannot write the output: ${error.message}\n`);
  process.exit(2);
});
process.stderr.on("error", () => {});

void run(process.argv.slice(2), { signal: controller.signal }).then((status) => {
  process.exitCode = status;
  // An open standard input would keep an interrupted process alive.
  if (controller.signal.aborted) process.exit();
});
