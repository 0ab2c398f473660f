// Runs the grammar on the TextMate engine of VS Code, finding it as VS Code does: by the manifest.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const root = path.join(__dirname, "..");
const read = (file) => fs.readFileSync(path.resolve(root, file), "utf8");
const { languages, grammars } = JSON.parse(read("package.json")).contributes;

const wasm = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const grammar = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(read(grammars[0].path), grammars[0].path),
}).loadGrammar(grammars[0].scopeName);

// Each piece of `text` with its innermost scope, and whether every rule has ended by the end.
async function tokenize(text) {
  const pieces = [];
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = (await grammar).tokenizeLine(line, state);
    state = ruleStack;
    let last;
    for (const { startIndex, endIndex, scopes } of tokens) {
      const scope = scopes.at(-1).replace(/\.jsonm$/, "");
      if (last?.scope !== scope) pieces.push((last = { text: "", scope }));
      last.text += line.slice(startIndex, endIndex);
    }
  }
  return { pieces, isClosed: state.depth === 1 };
}

const cases = [
  ['import "a.jsonm";', { import: "keyword.control.import", '"a.jsonm"': "string.quoted.double" }],
  ["def A1 = B;", { def: "keyword.other.def", A1: "entity.name.type", B: "entity.name.type" }],
  ["/// a\n//// b\n/* c\n \"d */ 1", {
    "/// a": "comment.line.documentation",
    "//// b": "comment.line.double-slash",
    '"d */': "comment.block",
    1: "constant.numeric",
  }],
  ['{ "a"?: "b//", "c" : "\\n\\q" }', {
    '"a"': "support.type.property-name",
    '"c"': "support.type.property-name",
    '"b//"': "string.quoted.double",
    "\\n": "constant.character.escape",
    "\\q": "invalid.illegal.escape",
  }],
  ['{ /"a\\/b/: uuid }', { '/"a': "string.regexp", "b/": "string.regexp", uuid: "support.type.format" }],
  ["/(?x) a\n int / | null", { "int /": "string.regexp", null: "constant.language" }],
  ['/open\n"open\nraw', { raw: "support.type.primitive" }],
  ["number[-1.5e3, ) % 0.01 | u16", {
    number: "support.type.primitive",
    "[": "meta.bounds",
    "-1.5e3": "constant.numeric",
    "%": "keyword.operator.arithmetic",
    u16: "support.type.primitive",
  }],
  ["[(int)*] unique", { "*": "keyword.operator.quantifier", unique: "storage.modifier" }],
  ["{ ...Base, *: * }", { "...": "keyword.operator.spread", "*": "constant.language.wildcard" }],
  ["[as @ 1, raw @ 2, def @ 3]", {
    as: "variable.other.capture",
    raw: "variable.other.capture",
    def: "variable.other.capture",
  }],
  ['{ #[name = "x"] "+1": 1 }', { name: "entity.other.attribute-name", '"+1"': "support.type.property-name" }],
  ["[* as uuid::Map<u8, [_; 2]>\n with crate::date where f, email]", {
    as: "keyword.other.rust",
    with: "keyword.other.rust",
    where: "keyword.other.rust",
    uuid: "entity.name.type.rust",
    _: "entity.name.type.rust",
    date: "entity.name.type.rust",
    email: "support.type.format",
  }],
  ["string as Id | null", { Id: "entity.name.type.rust", null: "constant.language" }],
  ["string as Id", { Id: "entity.name.type.rust" }, "runs to the end"],
];

for (const [text, expected, runsToTheEnd] of cases) {
  test(JSON.stringify(text), async () => {
    const { pieces, isClosed } = await tokenize(text);
    for (const [piece, scope] of Object.entries(expected)) {
      const scopes = pieces.filter((it) => it.text.trim() === piece).map((it) => it.scope);
      assert.deepEqual([...new Set(scopes)], [scope], piece);
    }
    assert.equal(isClosed, !runsToTheEnd);
  });
}

test("every name, number and string of the project's patterns has a scope", async () => {
  const folder = path.join(root, "../../benches/workloads/patterns");
  const files = fs.readdirSync(folder).filter((name) => name.endsWith(".jsonm"));
  const examples = [...read("../../docs/jsonm.md").matchAll(/```jsonm\n(.*?)```/gs)];
  assert.ok(files.length > 0 && examples.length > 0);
  for (const text of [...files.map((it) => read(path.join(folder, it))), ...examples.map((it) => it[1])]) {
    const { pieces } = await tokenize(text);
    const isBare = ({ text, scope }) => scope === "source" && /[^\s[\]{}()]/.test(text);
    assert.deepEqual(pieces.filter((it) => isBare(it) || it.scope.startsWith("invalid")), []);
  }
});

test("the manifest ties the grammar and the configuration to .jsonm files", () => {
  assert.deepEqual(languages[0].extensions, [".jsonm"]);
  assert.equal(grammars[0].language, languages[0].id);
  assert.equal(JSON.parse(read(grammars[0].path)).scopeName, grammars[0].scopeName);
  assert.equal(JSON.parse(read(languages[0].configuration)).comments.lineComment, "//");
});
