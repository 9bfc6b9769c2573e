// What the page makes of tables and documents, without a browser.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { buildSync } from "esbuild";

import { JOBS } from "./jobs.js";

const contents = ["draft", "kinds", "opening", "reader", "words"]
  .map((name) => `export * from "./page/${name}.ts";`)
  .join("");
const [bundle] = buildSync({
  stdin: { contents, resolveDir: "." },
  bundle: true,
  format: "esm",
  write: false,
}).outputFiles;
const page = await import(`data:text/javascript;base64,${Buffer.from(bundle.contents).toString("base64")}`);
const [SHEETS, BARS, PALLET] = page.KINDS;

/** Reads a kind's example with another table in it. */
function read(kind, table, text, roles = {}) {
  const { grid } = page.split("pasted", text, kind.dimensions, false);
  const outcome = page.read(kind, { ...page.example(kind), [table]: { ...grid, roles } });
  return { ...outcome, job: JSON.parse(outcome.job) };
}

test("an error points at its cell", () => {
  for (const [kind, table, text, row, column] of [
    [SHEETS, "items", "Name,Length,Width\nok,1,2\nabc,600,abc", 2, 2],
    [SHEETS, "items", "Name,Length,Width,Qty\ndoor,,400,2", 1, 1],
    [SHEETS, "items", "Name,Length,Width,Qty\ndoor,2.5,400,2.5", 1, 3],
    [SHEETS, "items", 'Kitchen\n\nName;Länge;Breite\n"two\nlines";1;1\ntop;-3;1', 4, 1],
    [SHEETS, "items", "Name\tSize\ndoor\t6x4x2x1", 1, 1],
    [SHEETS, "items", "Length,Width,Material\n1,1,#N/A", 1, 2],
    [SHEETS, "items", "Length,Width,N\n1,1,4\n2,2,7", 1, 2],
    [PALLET, "items", "length,width,height,weight,fragile\n1,1,1,1,perhaps", 1, 4],
    [PALLET, "items", "length,width,height,weight\n1,1,1,1\n1,1,1,", 2, 3],
    [PALLET, "stock", "length,width,height,max weight\n120,80,100,lots", 1, 3],
    [BARS, "stock", "Length,Price\n6000,30\n4000,free", 2, 1],
    [BARS, "stock", "Length,Price\n0,30", 1, null],
  ]) {
    const { error } = read(kind, table, text);
    assert.deepEqual([error?.table, error?.row, error?.column], [table, row, column], `${text}: ${error?.text}`);
    assert.doesNotMatch(page.reworded(error.text, kind), /--/);
  }
});

test("cells mean in a grid what they meant in their text", () => {
  for (const [text, id, size] of [
    ["Teil;Länge;Breite\nTür;1.200,5;400", "Tür", [1200.5, 400]],
    ['# a, b\nName,Length (cm),Width (cm)\n"#7, ""left""",60,40', '#7, "left"', [600, 400]],
    ['Name\tLength\tWidth\na,b\t12,5\t2"', "a,b", [12.5, 50.8]],
    ["600 400", "0", [600, 400]],
    ['[{"id": "door", "size": [600, 400]}]', "door", [600, 400]],
    [Buffer.from("\ufeffid,width,height\nЩит,6,4", "utf16le"), "Щит", [6, 4]],
  ]) {
    const { job, error } = read(SHEETS, "items", text);
    assert.deepEqual([job?.items[0].id, job?.items[0].size], [id, size], error?.text);
  }
  for (const file of ["parts.xlsx", "parts.ods"]) {
    assert.ok(read(SHEETS, "items", readFileSync(`../../tests/corpus/items/${file}`)).job.items.length > 1);
  }
  const marked = page.example(SHEETS);
  [marked.items.rows[1][1], marked.settings.decimal_mark] = ["1.200", "comma"];
  assert.equal(JSON.parse(page.read(SHEETS, marked).job).items[0].size[0], 1200);
  assert.deepEqual(page.split("pasted", "12,5\n13,5", 2, true).grid.rows, [["12,5"], ["13,5"]]);
});

test("a column takes the role that the user gives it", () => {
  const unknown = "osa\tleveys\tkorkeus\nsivu\t600\t400";
  assert.equal(read(SHEETS, "items", unknown).error.row, 0);
  const { job, items } = read(SHEETS, "items", unknown, { 0: "id", 1: "width", 2: "height" });
  assert.deepEqual([job.items[0].id, job.items[0].size, items.above], ["sivu", [600, 400], 1]);
  const bars = read(BARS, "stock", "Length,Qty,Hinta\n6000,3,7.5", { 1: "ignore", 2: "cost" });
  assert.deepEqual([bars.job.stock, bars.stock.roles], [[{ size: [6000], cost: 7.5 }], { 0: "length", 2: "cost" }]);
});

test("a decision is told in the page's words, in the report too", () => {
  const { job, notes } = read(SHEETS, "items", "Length,Width,amount\n600,400,3");
  assert.deepEqual([notes[0].row, notes[0].column], [0, 2]);
  assert.match(job.notes[0], /^Parts, row 1: "amount" is taken as the count; .* “not used” above "amount"$/);
});

test("every choice of every example is a job, which opens in its tables again", () => {
  for (const kind of page.KINDS) {
    const choices = [...kind.fields, ...kind.more].flatMap((field) => Object.values(field.choices ?? {}));
    for (const choice of choices.filter((it) => !it.decimal_mark)) {
      const { job, error, notes } = page.read(kind, {
        ...page.example(kind),
        settings: { ...kind.settings, ...choice },
      });
      assert.deepEqual([error, notes], [null, []], JSON.stringify([kind.name, choice]));
      const [own, draft] = page.opened(job, SHEETS.dimensions === kind.dimensions ? BARS : SHEETS);
      assert.deepEqual([own.name, draft.document], [kind.name, undefined], job);
      assert.equal(page.read(own, draft).job, job);
    }
  }
});

test("a document opens in tables if they can hold all of it, and otherwise as it is", () => {
  const inTables = (job) => page.opened(JSON.stringify(job), SHEETS)[1].document === undefined;
  const others = Object.keys(JOBS).filter((name) => !inTables(JOBS[name]));
  assert.deepEqual(others, ["sprites", "schedule"]);
});
