// Times whole processes.
import { spawnSync } from "node:child_process";
import { cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const EXAMPLE_3 = "y'''' = x^4*(2+sin(x))*y";
export const APERY = "(x^4 - 34x^3 + x^2) y''' + (6x^3 - 153x^2 + 3x) y'' + (7x^2 - 112x + 1) y' + (x - 5) y = 0";
export const HARMONIC = "-y'' + x^2 y = lambda y";
export const QUARTIC = ["eigen", "-y'' + x^4 y", "--on=-inf..inf"];

export const asy = (...args) => ({ command: process.execPath, args: [here("../apps/asy/bin/asy.js"), ...args] });

/** Runs a command to its end, and fails if it does. */
export function time({ command, args, input }) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(command, args, {
    input,
    stdio: ["pipe", "ignore", "pipe"],
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return { seconds: (performance.now() - start) / 1000, stderr };
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function header(...titles) {
  console.log(
    `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`,
  );
  row(...titles);
  row(...titles.map(() => "---"));
}
