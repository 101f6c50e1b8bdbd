// version-1.json holds problem files of commit 4b9cba7, with the JSON fields and the CSV columns that it printed for them.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const runs = JSON.parse(readFileSync(new URL("version-1.json", import.meta.url), "utf8"));
const command = fileURLToPath(new URL("../bin/asy.js", import.meta.url));

function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (value === null || typeof value !== "object") return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, path ? `${path}.${key}` : key));
}

test.each(runs)("$args keeps its fields and columns", ({ args, file, fields, columns }) => {
  const printed = (format) =>
    spawnSync(process.execPath, [command, ...args, "--format", format], { input: file, encoding: "utf8" }).stdout;
  expect(fieldsOf(JSON.parse(printed("json")))).toEqual(expect.arrayContaining(fields));
  if (columns) expect(printed("csv").split("\n")[0]).toBe(columns);
});

test("the bundle's notice names what it holds", () => {
  const notice = readFileSync(new URL("../dist/NOTICE", import.meta.url), "utf8");
  for (const name of ["commander", "decimal.js", "fraction.js", "@humanwhocodes/momoa"])
    expect(notice).toContain(`${name} `);
});
