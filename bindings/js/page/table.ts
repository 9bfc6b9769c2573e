// A table to edit, with the role of each column above it. It shows every row as it was pasted, header and all.

import { button, element } from "./dom.js";
import type { Columns, Grid, Message } from "./reader.js";
import { roleName } from "./words.js";

/** So many rows are shown at a time. */
const PAGE: number = 100;
/** A wider table is no list of parts, and the browser would stall on it. The reader still has all of it. */
const MAX_COLUMNS: number = 200;

export interface TableEvents {
  /** Comes before a change that takes more than a keystroke to put right. */
  losing(): void;
  changed(): void;
  /** Several cells have been pasted into one. */
  pasted(text: string, row: number, column: number): void;
}

export class TableView {
  readonly root: HTMLElement = element("div");
  #columns: Columns | undefined;
  #first: number = 0;
  #width: number = 0;
  #selects: HTMLSelectElement[] = [];
  #body: HTMLTableSectionElement = element("tbody");

  constructor(
    readonly title: string,
    readonly grid: Grid,
    readonly events: TableEvents,
  ) {
    this.#draw();
  }

  /** Shows how the reader took the table, and marks the rows that it has spoken of. */
  show(columns: Columns | undefined, notes: Message[], error: Message | undefined): void {
    this.#columns = columns;
    this.#selects.forEach((select, column) => {
      if (columns && select.length === 0) {
        select.append(...columns.choices.map((role) => element("option", { value: role }, roleName(role))));
      }
      select.value = this.grid.roles[column] ?? columns?.roles[column] ?? "ignore";
      select.classList.toggle("unused", !columns?.roles[column]);
    });
    const above = columns?.above ?? 0;
    for (const line of this.#body.rows) {
      const row = this.#first + line.sectionRowIndex;
      line.classList.toggle("above", row < above);
      line.classList.toggle("header", row === above - 1 && columns?.has_header === true);
      line.classList.toggle(
        "noted",
        notes.some((note) => note.row === row),
      );
      line.classList.toggle("faulty", error?.row === row);
      line.querySelectorAll("input").forEach((input, column) => {
        const isFaulty = error?.row === row && error.column === column;
        const name = columns?.has_header && row >= above && this.grid.rows[above - 1].at(column);
        input.ariaLabel = `${this.title}, row ${row + 1}, ${name || `column ${column + 1}`}`;
        input.ariaInvalid = isFaulty ? "true" : null;
        input.setAttribute("aria-describedby", isFaulty ? "error" : "");
      });
    }
  }

  /** Moves to a cell, and to its page of rows. */
  focus(row: number, column: number): void {
    if (row < 0 || row > this.grid.rows.length) return;
    if (row < this.#first || row >= this.#first + this.#body.rows.length) this.#turnTo(row);
    const inputs = [...this.#body.rows[row - this.#first].querySelectorAll("input")];
    const input = inputs.at(column) ?? inputs[0];
    input.focus();
    input.select();
  }

  /** Writes cells over those from this one on. */
  fill(cells: string[][], row: number, column: number): void {
    const width = cells.reduce((most, line) => Math.max(most, line.length), 0);
    cells.forEach((line, down) => {
      for (let across = 0; across < width; across++) this.#set(row + down, column + across, line[across] ?? "");
    });
    this.#turnTo(row);
    this.focus(row, column);
  }

  addColumn(): void {
    const header = Math.max((this.#columns?.above ?? 0) - 1, 0);
    this.#set(header, this.#width, "");
    this.#turnTo(header);
    this.focus(header, -1);
  }

  /** Removes all but the header. */
  empty(): void {
    this.events.losing();
    this.grid.rows.splice(this.#columns?.has_header ? this.#columns.above : 0);
    this.#turnTo(0);
    this.focus(this.grid.rows.length, 0);
  }

  #set(row: number, column: number, text: string): void {
    const { rows } = this.grid;
    while (rows.length <= row) rows.push([]);
    while (rows[row].length < column) rows[row].push("");
    rows[row][column] = text;
  }

  #turnTo(row: number): void {
    this.#first = row - (row % PAGE);
    this.#draw();
    this.events.changed();
  }

  #draw(): void {
    const { rows } = this.grid;
    this.#width = Math.min(
      rows.reduce((most, row) => Math.max(most, row.length), rows.length ? 1 : 4),
      MAX_COLUMNS,
    );
    const end = Math.min(this.#first + PAGE, rows.length + 1);
    this.#selects = Array.from({ length: this.#width }, (_, column) => this.#select(column));
    this.#body = element("tbody");
    for (let row = this.#first; row < end; row++) this.#body.append(this.#line(row));
    const head = element("tr", {}, element("td"), ...this.#selects.map((select) => element("td", {}, select)));
    this.#selects.forEach((_, column) => {
      const longest = Math.max(
        4,
        ...rows.slice(this.#first, end).map((row) => (row.length > 1 ? (row.at(column)?.length ?? 0) : 0)),
      );
      const { style } = head.cells[column + 1];
      style.width = style.minWidth = `${Math.min(longest, 18) + 2}ch`;
    });
    const table = element("table", { ariaLabel: this.title }, element("thead", {}, head), this.#body);
    const turn = (label: string, row: number): HTMLElement =>
      Object.assign(
        button(label, () => this.focus(row, 0)),
        { disabled: row < 0 || row > rows.length },
      );
    const pages = element("div", { className: "buttons pages hint", hidden: rows.length < PAGE });
    pages.append(turn("Earlier rows", this.#first - PAGE), turn("Later rows", end), `${rows.length} rows in all`);
    this.root.replaceChildren(element("div", { className: "grid" }, table), pages);
  }

  #select(column: number): HTMLSelectElement {
    const select = element("select", { ariaLabel: `${this.title}, column ${column + 1} is taken as` });
    select.onchange = () => {
      const { roles } = this.grid;
      // Without a header the roles follow from all columns together, so those that are shown must be stated too.
      if (!this.#columns?.has_header) Object.assign(roles, { ...this.#columns?.roles, ...roles });
      for (const [other, role] of Object.entries(roles)) if (role === select.value) roles[Number(other)] = "ignore";
      roles[column] = select.value;
      this.events.changed();
    };
    return select;
  }

  #line(row: number): HTMLTableRowElement {
    const remove = (column: number): void => {
      this.events.losing();
      this.grid.rows.splice(row, 1);
      this.#turnTo(row);
      this.focus(row, column);
    };
    const cells = Array.from({ length: this.#width }, (_, column) =>
      element("td", {}, this.#input(row, column, remove)),
    );
    const cross = button("×", () => remove(0), "remove");
    Object.assign(cross, { tabIndex: -1, ariaLabel: `Remove row ${row + 1}`, title: "Remove this row (Alt+Delete)" });
    return element("tr", {}, element("th", { scope: "row" }, String(row + 1)), ...cells, element("td", {}, cross));
  }

  #input(row: number, column: number, remove: (column: number) => void): HTMLInputElement {
    const value = this.grid.rows.at(row)?.at(column) ?? "";
    const input = element("input", { value, size: 1, autocomplete: "off", spellcheck: false });
    input.oninput = () => {
      const isNew = row === this.grid.rows.length;
      this.#set(row, column, input.value);
      if (isNew) this.#body.append(this.#line(row + 1));
      this.events.changed();
    };
    input.onkeydown = (event) => {
      const step = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
      if (event.ctrlKey || event.metaKey || event.isComposing) return;
      if (step) this.focus(row + step, column);
      else if (event.key === "Delete" && event.altKey) remove(column);
      else if (event.key === "Escape") this.#leave();
      else return;
      event.preventDefault();
    };
    input.onpaste = (event) => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (!/[\t\r\n]/.test(text.trimEnd())) return;
      event.preventDefault();
      this.events.pasted(text, row, column);
    };
    return input;
  }

  /** Goes to the last cell, from which Tab leads out of the table. */
  #leave(): void {
    this.focus(this.#first + this.#body.rows.length - 1, -1);
  }
}
