// From a job's document back to tables and settings.

import { isToml } from "../src/arguments.js";
import { type Draft, example, read } from "./draft.js";
import { KINDS, type Kind, type Settings } from "./kinds.js";
import { type Grid, readJob } from "./reader.js";

type Entry = Record<string, unknown> & { size: unknown[] };
type Document = Settings & { stock: Entry[]; items: Entry[]; rules?: Settings; limits?: Settings };

/** Whether a text is meant as a job, and not as a table. Both syntaxes have the field `format`. */
export function isJob(text: string): boolean {
  return isToml(text) ? /^format\s*=/m.test(text) : /"format"\s*:/.test(text) && /"stock"\s*:/.test(text);
}

/** The library then reads the tables back. Unless that gives the same job, it is kept as its document. */
export function opened(text: string, present: Kind): [Kind, Draft] {
  const json = readJob(text);
  const { stock, items, rules = {}, limits = {}, ...head } = JSON.parse(json) as Document;
  const dimensions = stock[0].size.length;
  const alike = [present, ...KINDS].filter((kind) => kind.dimensions === dimensions);
  const kind = alike.find((it) => it.settings.spec === head.spec) ?? alike.at(0) ?? present;

  // The names of the sides stand for these two.
  const { up_axis: up = "y", grain_axis: grain, ...others } = rules;
  const upright = { x: "height length width", y: "width height depth", z: "length width height" }[up as string];
  const sides = (["length", grain === "y" ? "width length" : "length width", upright][dimensions - 1] ?? "").split(" ");
  const within = (section: string, fields: Settings): [string, unknown][] =>
    Object.entries(fields).map(([key, value]) => [`${section}.${key}`, value]);
  const settings = Object.fromEntries([
    ...Object.entries(head),
    ...within("rules", others),
    ...within("limits", limits),
  ]);
  const draft: Draft = { stock: grid(stock, sides), items: grid(items, sides), settings, notes: [] };

  const gist = (job: string | null): string =>
    JSON.stringify(JSON.parse(job ?? "null"), (key, value: unknown) =>
      key === "line" || key === "notes" ? undefined : value,
    );
  return [kind, gist(read(kind, draft).job) === gist(json) ? draft : { ...example(kind), document: json }];
}

/** A column for each field that any entry has. */
function grid(entries: Entry[], sides: string[]): Grid {
  const cells = (key: string, value: unknown): [string, string][] => {
    if (key === "line") return [];
    if (!Array.isArray(value)) return [[key, typeof value === "boolean" ? (value ? "yes" : "no") : String(value)]];
    if (key === "upright") return [[key, value.map((axis: number) => sides[axis]).join(" ")]];
    if (key === "blocked") {
      const boxes = value as { size: unknown[]; position: unknown[] }[];
      return [[key, boxes.map((box) => `${box.size.join("x")}@${box.position.join("x")}`).join("; ")]];
    }
    return value.map((side, axis) => [key === "size" ? sides[axis] : `${key} ${sides[axis]}`, String(side)]);
  };
  const records = entries.map((entry) => new Map(Object.entries(entry).flatMap(([key, value]) => cells(key, value))));
  const header = [...new Set(records.flatMap((record) => [...record.keys()]))];
  const rows = [header, ...records.map((record) => header.map((name) => record.get(name) ?? ""))];
  // These two are common words, which the reader takes only when it is told to.
  const stated = [...header.entries()].filter(([, name]) => name === "set" || name === "stop");
  return { rows, delimiter: ",", roles: Object.fromEntries(stated) };
}
