// The page in Chromium, as its user meets it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { launch } from "./browser.js";
import { command, write } from "./installed.js";
import { JOBS, sizes } from "./jobs.js";

const FILE = pathToFileURL(process.env.PACKING_WEB).href;
const PARTS = "Part\tLength\tWidth\tQty\nDrawer front\t596\t140,5\t3\nPlinth\t1800\t100\t2\n";
const browser = await launch();
after(() => browser.close());

/** Opens the page. When the test ends, nothing must have gone wrong, and nothing else have been asked for. */
async function visit(context, options = {}, address = FILE) {
  const session = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  session.setDefaultTimeout(60_000);
  const faults = [];
  session.on("request", (it) => it.url() === address || /^(blob|data):/.test(it.url()) || faults.push(it.url()));
  session.on("weberror", (it) => faults.push(it.error()));
  session.on("dialog", (it) => (faults.push(it.message()), it.dismiss()));
  session.on("console", (it) => /Content Security Policy/.test(it.text()) && faults.push(it.text()));
  context.after(async () => {
    await session.close();
    assert.deepEqual(faults, []);
  });
  const page = await session.newPage();
  await page.goto(address);
  await page.waitForSelector("#items input");
  return page;
}

/** Puts text on the clipboard, and presses the keys to paste it where the focus is. */
async function paste(page, text) {
  await page.evaluate((text) => {
    const copy = (event) => (event.clipboardData.setData("text/plain", text), event.preventDefault());
    addEventListener("copy", copy, { once: true });
  }, text);
  await page.keyboard.press("ControlOrMeta+c");
  await page.keyboard.press("ControlOrMeta+v");
}

async function plan(page) {
  await page.getByRole("combobox", { name: "Search" }).selectOption("Quick");
  await page.keyboard.press("Control+Enter");
  return report(page);
}

const report = (page) => page.frameLocator("#report iframe").locator("body").innerText();
const cell = (page, name) => page.getByRole("textbox", { name, exact: true });
const roles = (page) => page.locator("#items select").evaluateAll((all) => all.map((select) => select.value));
const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);

async function downloaded(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name, exact: true }).click(),
  ]);
  return readFileSync(await download.path(), "utf8");
}

test("from a paste to the plan, which is the command's for the saved job", async (context) => {
  const page = await visit(context);
  await page.locator("#items .paste").click();
  await paste(page, PARTS);
  assert.deepEqual(await roles(page), ["id", "length", "width", "count"]);
  assert.match(await plan(page), /5 (items|parts).*Drawer front.*140\.5/s);

  const job = write("saved.json", await downloaded(page, "Save job"));
  const flags = { JSON: "-o", Report: "--report", Labels: "--labels", DXF: "--dxf", SVG: "--svg" };
  const files = Object.keys(flags).map((name) => write(`plan.${name.toLowerCase()}`, ""));
  command("pack", "--job", job, ...Object.values(flags).flatMap((flag, index) => [flag, files[index]]));
  for (const [index, name] of Object.keys(flags).entries()) {
    assert.equal(await downloaded(page, name), readFileSync(files[index], "utf8"));
  }

  const frame = page.frames()[1];
  await frame.evaluate(() => void (window.print = () => (document.title = "printed")));
  await page.getByRole("button", { name: "Print" }).click();
  await frame.waitForFunction(() => document.title === "printed");

  await cell(page, "Parts, row 3, Qty").fill("7");
  assert.ok(await page.getByText("The job has changed").isVisible());
  await page.reload();
  assert.equal(await cell(page, "Parts, row 3, Qty").inputValue(), "7");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("Open job").click()]);
  await chooser.setFiles(job);
  assert.equal(await cell(page, "Parts, row 3, count").inputValue(), "2");
  assert.equal(await downloaded(page, "Save job"), readFileSync(job, "utf8"));
  await page.getByText("Undo").click();
  assert.equal(await cell(page, "Parts, row 3, Qty").inputValue(), "7");
});

test("each job opens with an example that runs, from a static host too", async (context) => {
  const server = createServer((_, response) =>
    response.setHeader("content-type", "text/html").end(readFileSync(process.env.PACKING_WEB)),
  );
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  context.after(() => server.close());
  const page = await visit(context, {}, `http://127.0.0.1:${server.address().port}/`);
  for (const kind of ["Sheets", "Bars", "Pallet", "Truck", "Parcel"]) {
    await page.getByRole("radio", { name: kind }).check();
    // It has started by itself, and need not run to its end.
    await page.evaluate(() => document.querySelector("#progress").hidden || document.querySelector("#solve").click());
    assert.match(await report(page), /^(Cutting|Loading) plan\s+\d+ .*Layout 1/s);
    assert.doesNotMatch(await report(page), /left out/i);
  }
});

test("the stop button keeps the best plan of a search without end", async (context) => {
  const page = await visit(context);
  await paste(page, ["Length\tWidth", ...sizes(120, 2, 1500).map((size) => size.join("\t"))].join("\n"));
  await page.getByRole("combobox", { name: "Search" }).selectOption("Until stopped");
  await page.keyboard.press("Control+Enter");
  await page.waitForFunction(() => document.querySelector("#progress").value > 0);
  assert.equal(await page.innerText("#status"), "Searching…");
  await page.getByRole("button", { name: "Stop" }).click();
  assert.match(await report(page), /120 (items|parts)/);
  assert.match(await page.innerText("#status"), /^Stopped/);
  const kept = await downloaded(page, "JSON");
  assert.equal(JSON.parse(kept).stop, "cancelled");
  command("verify", "--job", write("long.json", await downloaded(page, "Save job")), write("kept.json", kept));

  // An error on a later page of rows.
  await page.getByText("Later rows").first().click();
  await cell(page, "Parts, row 110, Width").fill("9000");
  await page.getByText("Earlier rows").first().click();
  await page.getByText("Make the plan").click();
  await page.getByRole("alert").getByText("Parts, row 110").waitFor();
  assert.match(await page.innerText("#error"), /does not fit.*the setting “What fits nowhere”/);
  assert.equal(await focused(page), "Parts, row 110, Length");
});

test("a search that hands over plans on its way still ends with the command's", async (context) => {
  const page = await visit(context);
  // The worker's clock gains a minute at its third reading, which cuts the first search short on any machine.
  await page.evaluate(() => {
    const clock = `{ let readings = 0; performance.now = () => (++readings < 3 ? 0 : 60000); }`;
    const script = URL.createObjectURL(new Blob([clock, document.querySelector("#worker").textContent]));
    window.Worker = class extends Worker {
      constructor() {
        super(script);
        this.addEventListener("message", ({ data }) => (window.hasKept ||= "kept" in data));
      }
    };
  });
  await paste(page, ["Length\tWidth", ...sizes(30, 2, 1500).map((size) => size.join("\t"))].join("\n"));
  await plan(page);
  assert.ok(await page.evaluate(() => window.hasKept));
  const [job, own] = [write("cut.json", await downloaded(page, "Save job")), write("whole.json", "")];
  command("pack", "--job", job, "-o", own);
  assert.equal(await downloaded(page, "JSON"), readFileSync(own, "utf8"));
});

test("by keyboard alone: roles, an error at its cell, edits and the plan", async (context) => {
  const page = await visit(context);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (name) => {
    for (let steps = 0; !(await focused(page)).startsWith(name); steps++) {
      assert.ok(steps < 100, name);
      await press("Tab");
    }
  };
  await press("Tab", "ArrowRight");
  await tabTo("Pieces: paste");
  await paste(page, "Name\tLength\tMontako\nPost\t2l50\t4\nRail\t900\t6\nScrap\t5\t1");
  assert.deepEqual(await roles(page), ["id", "length", "ignore"]);
  await tabTo("Pieces, column 3");
  await page.keyboard.type("count");
  assert.match(await page.innerText("#error"), /^Pieces, row 2: .*"2l50"/);
  await press("Control+Enter");
  assert.equal(await page.locator(":focus[aria-invalid]").getAttribute("aria-label"), "Pieces, row 2, Length");
  await page.keyboard.type("2150");
  await press("Enter", "ArrowDown", "Alt+Delete", "Shift+Tab");
  await paste(page, "Brace\t700\t2\n");
  await press("Escape");
  await tabTo("Make the plan");
  await press("Enter");
  assert.match(await report(page), /12 (items|parts|pieces).*Brace/s);
  await tabTo("Print");
});

test("at a phone's width, with a dropped spreadsheet", async (context) => {
  const page = await visit(context, { viewport: { width: 360, height: 640 }, hasTouch: true });
  const bytes = [...readFileSync("../../tests/corpus/items/parts.xlsx")];
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], "parts.xlsx"));
    return transfer;
  }, bytes);
  await page.dispatchEvent("#items .paste", "drop", { dataTransfer });
  await page.getByText(/the worksheet "Teile" is read/).waitFor();
  assert.match(await plan(page), /Layout 1/);
  await page.waitForFunction(() => document.querySelector("#report").getBoundingClientRect().top < innerHeight / 2);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("hostile text stays text, in tables, messages, documents and the report", async (context) => {
  const page = await visit(context);
  const hostile = "</script></textarea><img src=x onerror=alert(1)>";
  await paste(page, `Name\tLength\tWidth\tMaterial\t${hostile}\n${hostile}\t600\t${hostile}\t${hostile}\t3`);
  assert.ok((await page.innerText("#error")).includes(hostile));
  await cell(page, "Parts, row 2, Width").fill("400");
  assert.ok((await page.innerText("#items .notes")).includes(hostile));
  assert.ok((await plan(page)).includes(hostile));
  for (const frame of page.frames()) assert.equal(await frame.locator("img").count(), 0);

  await page.locator("#items .paste").click();
  await paste(page, JSON.stringify({ ...JOBS.sprites, notes: [hostile] }));
  assert.ok((await page.getByLabel("The job's document").inputValue()).includes(hostile));
  await page.keyboard.press("Control+Enter");
  assert.match(await report(page), /60 (items|parts).*<img src=x/s);
  for (const frame of page.frames()) assert.equal(await frame.locator("img").count(), 0);
});
