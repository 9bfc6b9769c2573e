// The installed package: the same plans as the command, its errors, its types, and what a bundler makes of it.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";

import { buildSync } from "esbuild";

import { launch } from "./browser.js";
import { command, folder, library, run, write } from "./installed.js";
import { JOBS, sizes } from "./jobs.js";

const { Atlas, Packer, PackingError, readPlan, solve } = library;
const fault = (kind, message, item) => (error) => {
  assert.ok(error instanceof PackingError, error);
  assert.deepEqual([error.kind, error.item], [kind, item]);
  assert.match(error.message, message);
  return true;
};

test("every format has the bytes of the command's, also from a plan that is no longer the latest", async () => {
  const corpus = resolve("../../tests/corpus/jobs");
  const stored = readdirSync(corpus).filter((name) => name.includes("."));
  const own = Object.entries(JOBS).map(([name, job]) => write(`${name}.json`, JSON.stringify(job)));
  const solved = [];
  for (const file of [...own, ...stored.map((name) => join(corpus, name))]) {
    const plan = await solve(readFileSync(file, "utf8"));
    const dimensions = plan.layouts[0].bin_size.length;
    const flags = { json: "-o" };
    if (dimensions < 4) Object.assign(flags, { html: "--report", svg: "--svg", labels: "--labels" });
    if (dimensions === 2) flags.dxf = "--dxf";
    command("pack", "--job", file, ...Object.entries(flags).flatMap(([format, flag]) => [flag, `plan.${format}`]));
    const native = Object.keys(flags).map((format) => [format, readFileSync(join(folder, `plan.${format}`), "utf8")]);
    for (const [format, text] of native) assert.equal(plan.text(format), text, `${file} as ${format}`);
    solved.push([plan, native]);
  }
  for (const [plan, native] of solved) {
    for (const [format, text] of native) assert.equal(plan.text(format), text);
    assert.deepEqual(JSON.parse(JSON.stringify(plan)), JSON.parse(native[0][1]));
  }
});

test("a plan is verified as it is read", async () => {
  const plan = await solve(JOBS.sheets);
  assert.equal((await readPlan(JOBS.sheets, plan.text())).bins, plan.bins);
  const smaller = { ...JOBS.sheets, stock: [{ size: [90, 100] }] };
  await assert.rejects(readPlan(smaller, plan.text()), { kind: "invalid_packing" });
  assert.match(String(plan), /^40 items in \d+ bins/);
});

test("a billion copies cost nothing until the placements are read", async () => {
  const plan = await solve({
    format: 1,
    stock: [{ size: [10, 10] }],
    items: [{ size: [5, 5], count: 1_000_000_000n }],
  });
  assert.equal(plan.bins, 250_000_000);
  assert.throws(() => plan.placements, fault("limit", /layouts/));
});

test("progress and time stop a search, and an exception comes through", async () => {
  const job = {
    format: 1,
    stock: [{ size: [100, 100] }],
    items: sizes(100, 2, 40).map((size) => ({ size: size.map((side) => side + 14) })),
  };
  const shares = [];
  const stopped = await solve(job, { effort: 1e6, progress: (done) => shares.push(done) < 3 });
  assert.deepEqual([stopped.stop, stopped.items, shares.length], ["cancelled", 100, 3]);
  assert.equal((await solve(job, { seconds: 0.05 })).stop, "time");
  await assert.rejects(solve(job, { progress: () => assert.fail("mine") }), /mine/);
  // A search may be asked about an earlier plan.
  const progress = () => (assert.match(stopped.text(), /"cancelled"/), false);
  assert.equal((await solve(job, { effort: 1e6, progress })).items, 100);
});

test("nothing is lost on its way into a job", async () => {
  const one = (item, options) =>
    solve({ format: 1, stock: [{ size: [1, 1] }], items: [{ size: [0.1, 1] }, item] }, options);
  assert.equal((await one({ size: new Float64Array([0.1, 1]), count: 9 })).bins, 1);
  await assert.rejects(one({ size: [1, 1], count: NaN }), fault("invalid_item", /count "NaN"/, 1));
  await assert.rejects(one({ id: "long", size: [2, 1] }), fault("invalid_item", /"long".*does not fit/, 1));
  await assert.rejects(one({ size: [1, 1] }, { time: 1 }), fault("invalid_argument", /no option "time"/));
  await assert.rejects(one({ size: [1, 1] }, { effort: -1 }), fault("invalid_argument", /effort is -1/));
  await assert.rejects(solve([]), fault("invalid_argument", /the job is/));
  assert.throws((await one({ size: [1, 1] })).text.bind(null, "pdf"), fault("invalid_argument", /"pdf" is no format/));
});

test("a packer places a stream as the command does", async () => {
  for (const [spec, bin, options, flags] of [
    ["harmonic_1d", [100], {}, []],
    [
      "dense",
      [100, 90],
      { rotate: true, padding: 1, margin: 2, align: 2 },
      ["--rotate", "--padding=1", "--margin=2", "--align=2"],
    ],
    ["strange_harmonic_random", [100, 100], { seed: 2n ** 63n }, [`--seed=${2n ** 63n}`]],
    ["dense", [100, 90, 80], { upright: true }, ["--upright"]],
  ]) {
    const stream = sizes(200, bin.length, 70);
    const table = write("stream.csv", stream.map((size) => size.join("x")).join("\n"));
    command("pack", "--spec", spec, "--bin", bin.join("x"), ...flags, table, "-o", "stream.json");
    const native = JSON.parse(readFileSync(join(folder, "stream.json"), "utf8"));
    const packer = await Packer.create(bin, { spec, ...options });
    const gist = ({ bin, position, size, rotated }) => [bin, position, size, rotated];
    assert.deepEqual(packer.placeMany(stream).map(gist), native.placements.map(gist));
    assert.deepEqual([packer.summary().bins, packer.summary().binSize], [native.bins, bin]);
  }
});

test("a packer takes each form of item, and refuses what it cannot read", async () => {
  const packer = await Packer.create({ width: 10, height: 20 }, { trackClosedBins: true, trackLowerBound: true });
  assert.deepEqual(packer.place({ width: 20, height: 10, rotate: true }).size, [10, 20]);
  assert.deepEqual(packer.place({ size: new Uint32Array([20, 10]), up: ["x"] }).size, [10, 20]);
  for (const item of [[1.5, 1], [-1, 1], [2 ** 32, 1], ["1", 1], [1], [1, 1, 1], { w: 1, h: 1 }, null, "11"]) {
    assert.throws(() => packer.place(item), fault("invalid_item", /side/));
  }
  const stops = (error) => fault("invalid_item", /^item 1: .*fit/, 1)(error) && error.placed.length === 1;
  assert.throws(
    () =>
      packer.placeMany([
        [1, 1],
        [20, 10],
        [1, 1],
      ]),
    stops,
  );
  packer.flush();
  assert.deepEqual(
    [packer.takeClosedBins().sort(), packer.summary().items, packer.summary().lowerBound],
    [[0, 1, 2], 3, 3],
  );
  packer.close();
  packer.close();
  assert.throws(() => packer.flush(), fault("invalid_argument", /closed/));
  await assert.rejects(Packer.create([9, 9], { spec: "offline" }), { kind: "unsupported" });
  await assert.rejects(Packer.create([9, 9], { spec: { toml: "format = 1" } }), { kind: "invalid_spec" });
});

function assertApart(atlas) {
  const taken = new Set();
  for (const { bin, position, size } of atlas.items().map((item) => item.placement)) {
    assert.ok([0, 1].every((axis) => position[axis] + size[axis] <= atlas.pageSize[axis]));
    for (let texel = 0; texel < size[0] * size[1]; texel++) {
      const key = [bin, position[0] + (texel % size[0]), position[1] + Math.floor(texel / size[0])].join();
      assert.ok(!taken.has(key) && taken.add(key));
    }
  }
}

test("an atlas keeps its items apart as they come and go, and as it changes", async () => {
  for (const spec of ["atlas", "atlas_fast"]) {
    const atlas = await Atlas.create([64, 64], { spec, maxPages: 1, rotate: true, padding: 1, align: 2 });
    const white = atlas.reserve(0, [0, 0], [2, 2]);
    assert.equal(atlas.reserve(0, [0, 0], [4, 4]), undefined);
    const live = [];
    for (const size of sizes(400, 2, 14)) {
      let item;
      while (!(item = atlas.insert(size))) assert.deepEqual(atlas.remove(live[0].id), live.shift().placement);
      assert.ok(item.placement.position.every((side) => side % 2 === 0));
      live.push(item);
    }
    assert.deepEqual(atlas.items().slice(1), live);
    assert.deepEqual(atlas.clone().insert([1, 1]), atlas.insert([1, 1]));
    assert.deepEqual((await Atlas.restore(atlas.save())).items(), atlas.items());
    assertApart(atlas);

    assert.equal(atlas.repack([60, 60]), undefined);
    atlas.grow([128, 64]);
    live.splice(5).forEach((item) => atlas.remove(item.id));
    assert.ok(atlas.repackWithin(undefined, 2).length <= 2);
    for (const move of atlas.shrink([40, 40])) assert.deepEqual(atlas.placement(move.id), move.to);
    assertApart(atlas);
    assert.deepEqual([atlas.pageSize, atlas.pageCount, atlas.itemCount, atlas.page(0).items], [[40, 40], 1, 7, 7]);
    assert.deepEqual(atlas.placement(white).position, [0, 0]);

    assert.throws(() => atlas.insert([41, 1]), fault("invalid_item", /does not fit/));
    assert.throws(() => atlas.page(1), fault("invalid_argument", /no page 1/));
    atlas.clear();
    assert.throws(() => atlas.remove(white), fault("invalid_argument", /has been removed/));
    assert.deepEqual([atlas.takeEmptiedPages(), atlas.takeEmptiedPages()], [[0], []]);
  }
  await assert.rejects(Atlas.restore(new Uint8Array(9)), fault("invalid_argument", /cannot be restored/));
  await assert.rejects(Atlas.create([9, 9], { max_pages: 1 }), fault("invalid_argument", /no option "max_pages"/));
});

test("the types take these jobs, have every field of their plans, and serve the manual", async () => {
  const manual = readFileSync("../../docs/javascript.md", "utf8");
  const examples = [...manual.matchAll(/```js\n(.*?)```/gs)].map((match) => match[1]);
  assert.ok(examples.length >= 2);
  examples.forEach((example, index) => run("node", write(`example${index}.js`, example)));
  let text = 'import type { Job, Plan } from "libpacking";\n';
  for (const job of Object.values(JOBS)) {
    text += `(${JSON.stringify(job)}) satisfies Job;\n(${(await solve(job)).text()}) satisfies Omit<Plan, "text">;\n`;
  }
  text += "// @ts-expect-error\n({ format: 1, stock: [], items: [{ sizes: [1] }] }) satisfies Job;\n";
  const files = [text, ...examples].map((source, index) => write(`typed${index}.ts`, source));
  run("node", resolve("node_modules/typescript/bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", ...files);
});

test("a bundle runs in a browser, and that of an atlas has nothing else", async (context) => {
  const bundle = (contents) =>
    buildSync({ stdin: { contents, resolveDir: folder }, bundle: true, write: false }).outputFiles[0].text;
  const atlas = bundle('import { Atlas } from "libpacking"; window.atlas = Atlas.create([8, 8]);');
  assert.ok(atlas.includes("atlas_insert") && !atlas.includes("generated/library"));
  const browser = await launch();
  context.after(() => browser.close());
  const page = await browser.newPage();
  for (const content of [atlas, bundle('import { solve } from "libpacking"; window.solve = solve;')]) {
    await page.addScriptTag({ content });
  }
  assert.equal(await page.evaluate(async () => (await window.atlas).insert([8, 8]).id), 1);
  const inBrowser = await page.evaluate(async (job) => (await window.solve(job)).text(), JOBS.pallet);
  assert.equal(inBrowser, (await solve(JOBS.pallet)).text());
});
