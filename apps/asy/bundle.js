// Bundles the executable with everything it uses, so that it starts fast and installs with no dependencies.
import { rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { noticeOf } from "./notice.js";

const worker = fileURLToPath(new URL("commands/sweep-worker.js", import.meta.resolve("@asy/cli")));

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  metafile: true,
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

writeFileSync("dist/NOTICE", noticeOf(Object.keys(metafile.inputs)));
