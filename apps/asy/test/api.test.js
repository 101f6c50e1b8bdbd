// Compares what each entry point exports with the record in api/. After a deliberate change, run `vitest run -u`.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const entries = ["ncalg", "transform", "bounds", "cli"].flatMap((name) => {
  const folder = new URL(`../../../packages/${name}/`, import.meta.url);
  const { exports } = JSON.parse(readFileSync(new URL("package.json", folder), "utf8"));
  return Object.entries(exports).map(([subpath, { types }]) => ({
    name: name + subpath.slice(1),
    path: fileURLToPath(new URL(types, folder)),
  }));
});
const program = ts.createProgram(
  entries.map(({ path }) => path),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

function exportsOf(path) {
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  return symbols
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((symbol) => ({
      name: symbol.name,
      symbol: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    }));
}

const stable = entries.filter(({ name }) => !name.startsWith("transform/engine"));

test.each(stable)("@asy/$name exports what is recorded", async ({ name, path }) => {
  const printed = exportsOf(path).flatMap(({ symbol }) =>
    symbol.declarations.map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())),
  );
  await expect(`${printed.join("\n").replace(/^ *private .*\n/gm, "")}\n`).toMatchFileSnapshot(
    `../api/${name.replace("/", ".")}.txt`,
  );
});

test.each(stable)("every export of @asy/$name is documented", ({ path }) => {
  const symbols = exportsOf(path).flatMap(({ name, symbol }) => {
    const members = [...(symbol.members?.values() ?? [])].filter(
      ({ flags }) => flags & (ts.SymbolFlags.Property | ts.SymbolFlags.Method),
    );
    const visible = members.filter(
      (member) =>
        member.name !== "name" && !(ts.getCombinedModifierFlags(member.declarations[0]) & ts.ModifierFlags.Private),
    );
    return [{ name, symbol }, ...visible.map((member) => ({ name: `${name}.${member.name}`, symbol: member }))];
  });
  expect(
    symbols.filter(({ symbol }) => symbol.getDocumentationComment(checker).length === 0).map(({ name }) => name),
  ).toEqual([]);
});
