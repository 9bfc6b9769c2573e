// A job as the user has it on the screen, what the library makes of it, and how it is kept for the next visit.

import type { Kind, Settings } from "./kinds.js";
import { type Grid, type Message, type Outcome, type TableName, readForm, readJob, split } from "./reader.js";
import { reworded } from "./words.js";

export interface Draft extends Record<TableName, Grid> {
  settings: Settings;
  /** What was noted when a table was opened. */
  notes: Message[];
  /** The text of a job that the tables cannot hold. It then stands for all the rest. */
  document?: string;
}

export function example(kind: Kind): Draft {
  // What is typed later may have decimal commas, as it may between tabs.
  const grid = (table: TableName): Grid => ({
    ...split(table, kind[table].example, kind.dimensions, false).grid,
    delimiter: "\t",
  });
  return { stock: grid("stock"), items: grid("items"), settings: { ...kind.settings }, notes: [] };
}

export function read(kind: Kind, draft: Draft): Pick<Outcome, "job" | "notes" | "error"> & Partial<Outcome> {
  try {
    if (draft.document !== undefined) return { job: readJob(draft.document), notes: [], error: null };
    const { decimal_mark: mark, ...settings } = draft.settings;
    const head: Settings = { format: 1 };
    for (const [path, value] of Object.entries(settings)) {
      const [section, key] = path.split(".");
      head[section] = path === section ? value : { ...(head[section] as Settings), [key]: value };
    }
    const has_decimal_comma = mark === undefined ? undefined : mark === "comma";
    const { stock, items } = draft;
    const outcome = readForm({
      head: JSON.stringify(head),
      stock,
      items,
      dimensions: kind.dimensions,
      has_decimal_comma,
    });
    // The report repeats the notes, so they too are put in the page's words. They have a line of their own.
    const notes = (_: string, list: string): string =>
      `"notes": ${JSON.stringify((JSON.parse(list) as string[]).map((note) => reworded(note, kind)))}`;
    return { ...outcome, job: outcome.job?.replace(/"notes": (\[".*"\])/, notes) ?? null };
  } catch (error) {
    return { job: null, notes: [], error: { text: (error as Error).message } };
  }
}

const KEY: string = "libpacking 1 ";

/** What has been kept under a name, if this browser keeps anything. */
export function kept(name: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(KEY + name) ?? "null");
  } catch {
    return null;
  }
}

/** Whether it could be kept. If not, nothing older is left in its place. */
export function keep(name: string, value: unknown): boolean {
  try {
    localStorage.removeItem(KEY + name);
    localStorage.setItem(KEY + name, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
