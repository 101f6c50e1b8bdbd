// The mutation run is too slow for every change, so this keeps its list in step with the code.
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { edited, edits, packages } from "./edits.js";

test.each(edits)("$file: $name can be made, and has its tests", (edit) => {
  const source = readFileSync(packages + edit.file, "utf8");
  expect(edited(source, edit)).not.toBe(source);
  expect(existsSync(packages + edit.tests)).toBe(true);
});
