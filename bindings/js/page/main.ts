// The page: one job at a time, which the library reads again after every change.

import { button, byId, chooseFile, download, element } from "./dom.js";
import { type Draft, example, keep, kept, read } from "./draft.js";
import { KINDS, type Kind } from "./kinds.js";
import { isJob, opened } from "./opening.js";
import { type Message, type TableName, split } from "./reader.js";
import { Search } from "./search.js";
import { settingsForm } from "./settings.js";
import { TableView } from "./table.js";
import { reworded } from "./words.js";

const TABLES: TableName[] = ["items", "stock"];
/** A longer table is read only when the typing pauses. */
const FEW_ROWS: number = 500;

let kind: Kind;
let draft: Draft;
let views: Record<TableName, TableView>;
let reading: ReturnType<typeof read>;
let search: Search | undefined;
/** Whether the user asked for the search. An example's starts by itself, and gives way to the user's job. */
let isAsked: boolean = false;
let pause: number | undefined;
/** Each kind's draft, also where the browser keeps none. */
const drafts: Map<Kind, Draft> = new Map();

function open(next: Kind, own?: Draft): void {
  const known = own ?? drafts.get(next) ?? (kept(next.name) as Draft | null);
  if (next !== kind) dropPlan();
  [kind, draft] = [next, known ?? example(next)];
  drafts.set(kind, draft);
  keep("kind", kind.name);
  byId("kinds").querySelectorAll("input")[KINDS.indexOf(kind)].checked = true;
  views = { items: drawTable("items"), stock: drawTable("stock") };
  byId("rules").replaceChildren(...settingsForm(kind, draft.settings, changed));
  for (const id of [...TABLES, "rules"]) byId(id).hidden = draft.document !== undefined;
  byId("document").hidden = draft.document === undefined;
  byId<HTMLTextAreaElement>("text").value = draft.document ?? "";
  update();
  if (JSON.stringify(draft) === JSON.stringify(example(kind))) solve(false);
}

function drawTable(table: TableName): TableView {
  const view = new TableView(kind[table].title, draft[table], {
    losing,
    changed,
    pasted: (text, row, column) => take(table, "the pasted text", text, [row, column]),
  });
  const paste = element("textarea", { className: "paste", placeholder: "Paste from a spreadsheet, or drop a file" });
  paste.ariaLabel = `${view.title}: paste here to replace the table`;
  // A phone's keyboard may put text in without a paste.
  paste.oninput = (event) => {
    if (!/[\t\n]/.test(paste.value.trim()) && event.inputType !== "insertFromPaste") return;
    take(table, "the pasted text", paste.value);
    paste.value = "";
    byId(table).querySelector("textarea")?.focus();
  };
  const buttons = [
    button("Open file", () => chooseFile((file) => void takeFile(table, file))),
    button("Add column", () => view.addColumn()),
    button("Clear", () => view.empty()),
  ];
  byId(table).replaceChildren(
    element("div", { className: "buttons" }, element("h2", {}, view.title), ...buttons),
    paste,
    view.root,
    element(
      "p",
      { className: "hint" },
      table === "stock" ? kind.stock.hint : "The list above a column says what it is taken as.",
    ),
    element("div", { className: "notes" }),
  );
  return view;
}

function changed(): void {
  clearTimeout(pause);
  if (draft.items.rows.length > FEW_ROWS) pause = window.setTimeout(update, 300);
  else update();
}

function update(): void {
  clearTimeout(pause);
  reading = read(kind, draft);
  if (!isAsked && search?.isRunning && search.job !== reading.job) dropPlan();
  const isKept = keep(kind.name, draft);
  byId("save").textContent = isKept ? "Save job" : "Save job: this browser will not keep it";
  show(reading.error ?? undefined);
}

/** Shows what the reader made of the job, and an error if there is one. */
function show(error?: Message): void {
  const notes = [...draft.notes, ...reading.notes];
  for (const table of TABLES) {
    const own = notes.filter((note) => (note.table ?? "items") === table);
    views[table].show(reading[table], own, error?.table === table ? error : undefined);
    const lines = own.map((note) => element("p", { className: "note" }, ...sentence(note)));
    byId(table)
      .querySelector(".notes")
      ?.replaceChildren(...lines);
  }
  byId("error").replaceChildren(...(error ? sentence(error) : []));
  byId("stale").hidden = !search || search.job === reading.job || !byId("report").hasChildNodes();
  byId("status").hidden = !search?.isRunning && (error !== undefined || search?.job !== reading.job);
}

/** A message, after a link to its place. */
function sentence(message: Message): (Node | string)[] {
  const text = reworded(message.text, kind);
  if (!message.table) return [text.charAt(0).toUpperCase() + text.slice(1)];
  const place = kind[message.table].title + (typeof message.row === "number" ? `, row ${message.row + 1}` : "");
  return [button(place, () => goTo(message), "link"), `: ${text}`];
}

function goTo({ table, row, column, text }: Message): void {
  if (table) return views[table].focus(row ?? draft[table].rows.length, column ?? 0);
  const input = [...byId("rules").querySelectorAll("input")].find((it) => text.includes(it.name));
  input?.closest("details")?.setAttribute("open", "");
  input?.focus();
}

/** The job's document. If it has an error, the focus goes there. */
function checked(): string | null {
  update();
  if (reading.error) goTo(reading.error);
  return reading.job;
}

function dropPlan(): void {
  search?.close();
  search = undefined;
}

function solve(asked: boolean): void {
  const job = checked();
  if (job === null) return;
  dropPlan();
  isAsked = asked;
  search = new Search(job, kind, {
    solved: () => {
      show(reading.error ?? undefined);
      const isBelow = byId("plan").offsetTop > byId("kinds").offsetTop;
      if (isAsked && isBelow && job === reading.job) byId("plan").scrollIntoView();
    },
    failed: (text, item) => {
      const isInTable = item !== undefined && draft.document === undefined && job === reading.job;
      if (!isInTable) return show({ text });
      const { line } = (JSON.parse(job) as { items: { line: number }[] }).items[item];
      const sides = Object.entries(reading.items?.roles ?? {}).find(([, role]) =>
        /^(length|width|height|size)$/.test(role ?? ""),
      );
      const error: Message = {
        text: text.replace(/^items\[\d+\](?: \((".*?")\))?:/, "$1"),
        table: "items",
        row: line - 1,
      };
      goTo({ ...error, column: Number(sides?.[0] ?? 0) });
      update();
      show(error);
    },
  });
  show();
}

/** Offers to bring back the job as it is now. A second undo takes back the first. */
function losing(): void {
  const [own, copy] = [kind, structuredClone(draft)];
  const undo = byId("undo");
  undo.hidden = false;
  undo.onclick = () => {
    if (own !== kind) open(own);
    losing();
    open(own, copy);
  };
}

/** Takes a job or a table. Cells that are pasted `at` a cell go there, unless they have a header. */
function take(table: TableName, name: string, content: string | Uint8Array, at?: [number, number]): void {
  try {
    const text = typeof content === "string" ? content : new TextDecoder().decode(content);
    if (isJob(text)) {
      const [next, own] = opened(text, kind);
      if (next !== kind) open(next);
      losing();
      dropPlan();
      return open(next, own);
    }
    const { grid, has_header, notes } = split(name, content, kind.dimensions, at !== undefined);
    if (grid.rows.flat().length === 0) return show({ text: `${name} has no cells` });
    losing();
    if (at && !has_header) return views[table].fill(grid.rows, ...at);
    const others = draft.notes.filter((note) => note.table !== table);
    const { stock, items } = draft;
    // An opened job's notes were about the tables that it had.
    const settings = { ...draft.settings, notes: undefined };
    open(kind, {
      settings,
      stock,
      items,
      [table]: grid,
      notes: [...others, ...notes.map((text) => ({ text, table }))],
    });
    if (at) views[table].focus(0, 0);
  } catch (error) {
    show({ text: `that could not be opened: ${(error as Error).message}` });
  }
}

async function takeFile(table: TableName, file: File): Promise<void> {
  const bytes = await file.arrayBuffer().catch(() => show({ text: `${file.name} cannot be read` }));
  if (bytes) take(table, file.name, new Uint8Array(bytes));
}

for (const each of KINDS) {
  const radio = element("input", { type: "radio", name: "kind", onchange: () => open(each) });
  byId("kinds").append(element("label", {}, radio, each.name));
}
byId("open").onclick = () => chooseFile((file) => void takeFile("items", file));
byId("save").onclick = () => {
  const job = checked();
  if (job !== null) download("job.json", job);
};
byId("example").onclick = () => {
  losing();
  open(kind, example(kind));
};
byId("solve").onclick = () => (search?.isRunning ? search.stop() : solve(true));
byId("text").oninput = () => {
  draft.document = byId<HTMLTextAreaElement>("text").value;
  changed();
};
document.onkeydown = (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  if (event.key === "Enter" && isAsked && search?.isRunning) search.stop();
  else if (event.key === "Enter") solve(true);
  if (event.key === "Enter" || (event.key === "p" && search?.print())) event.preventDefault();
};
document.onpaste = (event) => {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const isInField = event.target instanceof Element && event.target.matches("textarea, input:not([type=radio])");
  if (!isInField && /[\t\n]/.test(text.trim())) take("items", "the pasted text", text);
};
document.ondragover = (event) => !event.dataTransfer?.types.includes("Files");
document.ondrop = (event) => {
  const file = event.dataTransfer?.files.item(0);
  if (!file) return;
  event.preventDefault();
  void takeFile(byId("stock").contains(event.target as Node) ? "stock" : "items", file);
};
addEventListener("pagehide", () => keep(kind.name, draft));

open(KINDS.find((it) => it.name === kept("kind")) ?? KINDS[0]);
