// The root package's scripts. Each installs and builds what it needs, so Node and npm are enough.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { packageManager } = JSON.parse(readFileSync(`${root}package.json`, "utf8"));
// npm hands its own settings down (a global prefix, omitted dev dependencies), and pnpm would obey them.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_config_(global|prefix|location|omit|include|only|production|dry_run|force)/i.test(name),
);
const env = { ...Object.fromEntries(inherited), TURBO_TELEMETRY_DISABLED: "1", ASY_TASK: "1" };

/** Runs a command and ends this process if it fails. A quiet command shows its output only then. */
function run(command, args, { quiet = false, cwd = root } = {}) {
  const shell = process.platform === "win32" && command === "npx";
  const result = spawnSync(command, args, { cwd, env, shell, stdio: quiet ? ["ignore", "pipe", "pipe"] : "inherit" });
  if (result.status === 0) return;
  if (quiet) process.stderr.write(`${result.stdout ?? ""}${result.stderr ?? ""}`);
  if (result.error) console.error(`${command}: ${result.error.message}`);
  process.exit(result.status ?? 1);
}

const pnpm = (args, options) => run("npx", ["--yes", packageManager, ...args], options);
const turbo = (args, options) => pnpm(["exec", "turbo", "run", ...args], options);
const buildCommand = () => turbo(["build", "--filter=asy"], { quiet: true });

function withCommand(script, args) {
  buildCommand();
  run(process.execPath, [root + script, ...args], { cwd: process.env.INIT_CWD });
}

const buildPage = () => turbo(["build", "--filter=@asy/web"], { quiet: true });
const inPage = (script) => pnpm(["--filter", "@asy/web", script]);

const tasks = {
  build: () => turbo(["build"]),
  test: () => turbo(["test", "--concurrency=1"]),
  lint: () => pnpm(["exec", "biome", "ci", "--error-on-warnings"]),
  typecheck: () => turbo(["typecheck"]),
  prepare: buildCommand,
  start: (args) => withCommand("apps/asy/bin/asy.js", args),
  bench: (args) => withCommand("bench/compare.js", args),
  "bench:growth": (args) => withCommand("bench/growth.js", args),
  web() {
    buildPage();
    inPage("preview");
  },
  "test:browser"() {
    buildPage();
    inPage("test:browser");
  },
  "test:mutation": (args) => run(process.execPath, [`${root}scripts/mutation/run.js`, ...args]),
  "test:install"() {
    buildCommand();
    pnpm(["exec", "vitest", "run", "--dir", "scripts"]);
  },
};

const [name, ...args] = process.argv.slice(2);
// `prepare` is there for `npm install git+…`. pnpm runs it too, after every install, and then there is nothing to do.
const { ASY_TASK: nested, npm_config_user_agent: caller = "" } = process.env;
if (name !== "prepare" || !(nested || caller.startsWith("pnpm"))) {
  pnpm(["install", "--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false"], { quiet: true });
  tasks[name](args);
}
