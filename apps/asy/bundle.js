// Bundles the executable with everything it uses, so that it starts fast and installs with no dependencies.
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const worker = fileURLToPath(new URL("commands/sweep-worker.js", import.meta.resolve("@asy/cli")));

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: { main: "src/main.ts", "sweep-worker": worker },
  outdir: "dist",
  bundle: true,
  // What is imported on demand, such as the plotting, stays out of the start. Names are kept for stack traces.
  splitting: true,
  minifyWhitespace: true,
  minifySyntax: true,
  platform: "node",
  format: "esm",
  target: "node20",
  // commander is CommonJS, and requires Node's own modules.
  banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
  logLevel: "warning",
});
