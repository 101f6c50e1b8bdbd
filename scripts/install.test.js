// Installs the packages outside the checkout, in every way that the README offers. They must be built first.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test, vi } from "vitest";

vi.setConfig({ testTimeout: 900_000, hookTimeout: 300_000 });

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "asy-install-"));
const FOLDERS = ["packages/ncalg", "packages/transform", "packages/bounds", "packages/cli", "apps/asy"];
const tool = (name) => join(root, "node_modules", ".bin", name);

// A user's shell has none of the variables that the scripts above this one set.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(ASY_TASK|INIT_CWD|npm_(package|lifecycle|command|config_(user_agent|local_prefix|package)))/.test(name),
  ),
);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

const tarball = (name) =>
  join(
    scratch,
    "packed",
    readdirSync(join(scratch, "packed")).find((file) => new RegExp(`^${name}-\\d`).test(file)),
  );

function project(name, ...sources) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{"private": true, "type": "module"}');
  run(folder, "npm", "install", ...sources);
  return folder;
}

/** A repository that holds the working tree as it is now. */
function repository(name) {
  const folder = join(scratch, name);
  const files = run(root, "git", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n");
  for (const file of files.filter((file) => existsSync(join(root, file)))) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    cpSync(join(root, file), join(folder, file));
  }
  run(folder, "git", "init", "--initial-branch=main");
  run(folder, "git", "add", "--all");
  run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "--message=test");
  return folder;
}

function expectMainJob(folder) {
  const asy = (...args) => run(folder, join(folder, "node_modules", ".bin", "asy"), ...args);
  expect(asy("solve", "y'''' = x^4*(2+sin(x))*y", "--at", "40", "--digits", "7")).toContain("y'(40) = -51.43164");
  expect(
    asy(
      "weyl",
      "-y'' + x^2 y = lambda y",
      "--lambda=i..9+i",
      "--steps",
      "60",
      "--endpoint",
      "0",
      "--format",
      "csv",
    ).split("\n"),
  ).toHaveLength(62);
  expect(asy("--version")).toMatch(/^\d+\.\d+\.\d+/);
}

beforeAll(() => {
  for (const folder of FOLDERS) run(join(root, folder), "pnpm", "pack", "--pack-destination", join(scratch, "packed"));
});
afterAll(() => rmSync(scratch, { recursive: true }));

test.each(["asy-ncalg", "asy-transform", "asy-bounds", "asy-cli", "asy"])("publint passes %s", (name) => {
  expect(run(root, tool("publint"), "run", tarball(name), "--strict")).toContain("All good");
});

test.each([
  ["ncalg", ["ncalg"], "console.log(asy.exponentSet([1], 3).orders.length)"],
  [
    "transform",
    ["ncalg", "transform"],
    `console.log((await asy.series("y'' = x y", { through: 1 })).solutions.length)`,
  ],
  [
    "bounds",
    ["ncalg", "transform", "bounds"],
    `console.log((await asy.solve("y'' = x y", { at: 0 })).solutions.length)`,
  ],
])("@asy/%s runs with only %j", (name, needed, code) => {
  const folder = project(name, ...needed.map((sibling) => tarball(`asy-${sibling}`)));
  expect(readdirSync(join(folder, "node_modules", "@asy")).sort()).toEqual(needed.toSorted());
  expect(
    run(folder, process.execPath, "--input-type=module", "-e", `import * as asy from "@asy/${name}"; ${code}`).trim(),
  ).toBe("2");
});

test("the tarballs give the executable, and types under nodenext and bundler", () => {
  const folder = project("all", ...readdirSync(join(scratch, "packed")).map((file) => join(scratch, "packed", file)));
  expectMainJob(folder);
  const entries = FOLDERS.slice(0, 4).flatMap((path) => {
    const { name, exports } = JSON.parse(readFileSync(join(root, path, "package.json"), "utf8"));
    return Object.keys(exports).map((subpath) => name + subpath.slice(1));
  });
  const program = [
    ...entries.map((entry, j) => `export * as entry${j} from "${entry}";`),
    'import { solve } from "@asy/bounds";',
    "export const radius: string | undefined = (await solve(\"y'' = y\", { at: 1 })).solutions[0]?.values[0]?.y?.[0]?.rad.toString();",
    "// @ts-expect-error The points are required.",
    "await solve(\"y'' = y\", {});",
  ];
  writeFileSync(join(folder, "program.ts"), program.join("\n"));
  for (const [module, resolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    expect(
      run(
        folder,
        tool("tsc"),
        "--noEmit",
        "--strict",
        "--target",
        "es2022",
        "--module",
        module,
        "--moduleResolution",
        resolution,
        "program.ts",
      ),
    ).toBe("");
  }
});

test("npm installs the executable from git", () => {
  expectMainJob(project("from-git", `git+${pathToFileURL(repository("git"))}`));
});

test("changeset version raises the versions together", () => {
  const folder = repository("release");
  writeFileSync(join(folder, ".changeset", "trial.md"), '---\n"@asy/ncalg": major\n---\n\nA trial.\n');
  const versions = () =>
    FOLDERS.map((path) => JSON.parse(readFileSync(join(folder, path, "package.json"), "utf8")).version);
  const [before] = versions();
  run(folder, tool("changeset"), "version");
  expect(versions()).toEqual(FOLDERS.map(() => `${Number.parseInt(before, 10) + 1}.0.0`));
});
