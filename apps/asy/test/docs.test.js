// Runs the examples in the READMEs and the docs.
// A `js` block is a program, and its `// →` comments are what it prints. A `console` block is a `$ asy …` line and some of
// its output lines, in order, with `…` for what is left out.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const pages = [
  "README.md",
  ...readdirSync(join(root, "packages"))
    .filter((name) => name !== "node_modules")
    .map((name) => `packages/${name}/README.md`),
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const blocks = (language) =>
  pages.flatMap((page) =>
    [...readFileSync(join(root, page), "utf8").matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(
      ([, text], j) => ({ page, j, text }),
    ),
  );

const node = (cwd, ...args) =>
  spawnSync(process.execPath, args, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined },
  });
const asy = (...args) => node(root, "apps/asy/bin/asy.js", ...args);

test.each(blocks("js"))("program $j of $page prints what it says", ({ page, text }) => {
  const { stdout, stderr } = node(
    join(root, page.startsWith("packages") ? dirname(page) : "packages/cli"),
    "--input-type=module",
    "-e",
    text,
  );
  expect(stderr).toBe("");
  expect(stdout.trim().split("\n")).toEqual([...text.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line));
});

test.each(blocks("console"))("command $j of $page prints what it shows", ({ text }) => {
  const [command, ...shown] = text.trim().split("\n");
  const args = [...command.replace(/^\$ (asy|npm start --) /, "").matchAll(/"([^"]*)"|(\S+)/g)].map(
    ([, quoted, bare]) => quoted ?? bare,
  );
  const { stdout, stderr } = asy(...args);
  let rest = stdout + stderr;
  for (const piece of shown.flatMap((line) => line.split("…")).map((part) => part.trim())) {
    expect(rest).toContain(piece);
    rest = rest.slice(rest.indexOf(piece) + piece.length);
  }
});

test.each(readdirSync(join(root, "examples")))("examples/%s expands", (name) => {
  expect(asy("expand", `examples/${name}`, "--order", "3")).toMatchObject({ status: 0, stderr: "" });
});
