// Bundles the executable with everything it uses, so that it starts fast and installs with no dependencies.
import { rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import loader from "./bin/load.js";
import { noticeOf } from "./notice.js";

const worker = fileURLToPath(new URL("commands/sweep-worker.js", import.meta.resolve("@asy/cli")));

const options = {
  metafile: true,
  outdir: "dist",
  bundle: true,
  // Names are kept for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
};

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  ...options,
  entryPoints: { main: "src/main.ts" },
  // bin/load.js runs it as the body of a function.
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  define: { "import.meta.url": "bundleUrl" },
  supported: { "dynamic-import": false },
});
await build({
  ...options,
  entryPoints: { "sweep-worker": worker },
  format: "esm",
  // commander is CommonJS, and requires Node's own modules.
  banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
});
writeFileSync("dist/NOTICE", noticeOf(Object.keys(metafile.inputs)));

// V8 compiles a function when it is first called, so a few small jobs make the bytecode of most. No result is kept.
const WARM_UP = [
  ["solve", "y'' = (x^3 + 1/(1 + x)) y", "--at", "1", "--format", "json"],
  ["solve", "y''' = x^2 (3 + cos(x)) y", "--at", "9", "--order", "4"],
  ["eigen", "-y'' + (x^2 + x) y", "--on=-inf..inf", "--index", "1"],
  ["weyl", "-y'' + x y = lambda y", "--lambda=i", "--endpoint", "1"],
  ["connect", "x y'' + y' = y", "--between=0,inf"],
  ["connect", "(x^2 - 2) y'' + x y' = y/3", "--between=sqrt(2),inf", "--digits", "60"],
  ["series", "y'' = (1 + a/x) y", "--through", "2"],
  ["expand", "y'' = x (2 + sin(x)) y", "--order", "2"],
];
const { exports: bundle, script } = loader.load();
const silent = { write: () => true };
for (const args of WARM_UP) {
  const status = await bundle.run(args, { stdout: silent, stderr: process.stderr });
  if (status !== 0) throw new Error(`asy ${args.join(" ")} failed`);
}
writeFileSync(loader.BYTECODE, script.createCachedData());
