// A search in its worker, and the plan that comes of it: the library's report, with print and downloads.

import type { Format } from "../src/index.js";
import { button, byId, download, element } from "./dom.js";
import type { Kind } from "./kinds.js";
import type { Answer, Order } from "./worker.js";

/** The label of each download, and its file. */
const DOWNLOADS: Partial<Record<Format, [string, string]>> = {
  html: ["Report", "plan.html"],
  labels: ["Labels", "labels.html"],
  csv: ["CSV", "plan.csv"],
  dxf: ["DXF", "plan.dxf"],
  svg: ["SVG", "plan.svg"],
  json: ["JSON", "plan.json"],
  offcuts: ["Offcuts", "offcuts.csv"],
};

/** The report's frame has no access to the page, nor the page to it, so it is asked to print itself. */
const PRINTING: string = `<script>
onmessage = (event) => event.source === parent && print();
onkeydown = (event) => (event.ctrlKey || event.metaKey) && event.key === "p" ? (print(), false) : true;
</script>`;

const script: string = URL.createObjectURL(new Blob([byId("worker").textContent], { type: "text/javascript" }));

export class Search {
  isRunning: boolean = true;
  #worker: Worker;
  /** The best plan that the worker has handed over. */
  #kept: string | undefined;
  #isStopping: boolean = false;
  #frame: HTMLIFrameElement | undefined;

  constructor(
    readonly job: string,
    readonly kind: Kind,
    readonly events: { solved(): void; failed(message: string, item?: number): void },
  ) {
    this.#worker = this.#start({ job });
    this.#tell(true, "Searching…");
    byId("progress").removeAttribute("value");
  }

  /** Ends the search with the best plan so far, as soon as there is one. */
  stop(): void {
    this.#isStopping = true;
    this.#tell(true, "Stopping…");
    if (this.#kept === undefined) return;
    this.#end();
    this.#worker = this.#start({ job: this.job, kept: this.#kept });
  }

  /** Drops the search and its plan. */
  close(): void {
    this.#end();
    this.#tell(false, "");
    byId("outputs").replaceChildren();
    byId("report").replaceChildren();
  }

  /** Whether there is a plan to print. */
  print(): boolean {
    this.#frame?.contentWindow?.postMessage("print", "*");
    return this.#frame !== undefined;
  }

  #start(order: Order): Worker {
    const worker = new Worker(script);
    worker.onmessage = ({ data }: MessageEvent<Answer>) => this.#hear(data);
    worker.onerror = (event) => this.#hear({ error: `the search could not run: ${event.message}`, item: undefined });
    worker.postMessage(order);
    return worker;
  }

  #end(): void {
    this.#worker.onmessage = null;
    this.#worker.terminate();
  }

  #tell(isRunning: boolean, status: string): void {
    this.isRunning = isRunning;
    byId("solve").textContent = isRunning ? "Stop" : "Make the plan";
    byId("progress").hidden = !isRunning;
    byId("status").textContent = status;
  }

  #hear(answer: Answer): void {
    if ("done" in answer) {
      byId<HTMLProgressElement>("progress").value = answer.done;
    } else if ("kept" in answer) {
      this.#kept = answer.kept;
      if (this.#isStopping) this.stop();
    } else if ("format" in answer) {
      download(DOWNLOADS[answer.format]?.[1] ?? answer.format, answer.text);
    } else if ("error" in answer) {
      this.#tell(false, "");
      this.events.failed(answer.error, answer.item);
    } else {
      const ending = answer.stop === "cancelled" ? "Stopped, with the best plan kept so far." : "The plan is ready.";
      this.#tell(false, answer.isOptimal ? `${ending} None is cheaper.` : ending);
      const own = this.kind.formats.filter((format) => format !== "offcuts" || answer.hasOffcuts);
      this.#show(answer.report, ["html", "csv", "json", ...own]);
      this.events.solved();
    }
  }

  #show(report: string, formats: Format[]): void {
    this.#frame = element("iframe", { title: "The plan", srcdoc: report + PRINTING });
    this.#frame.sandbox.add("allow-scripts", "allow-modals");
    byId("report").replaceChildren(this.#frame);
    const offered = (Object.entries(DOWNLOADS) as [Format, [string, string]][]).filter(([it]) => formats.includes(it));
    byId("outputs").replaceChildren(
      button("Print", () => this.print()),
      element("span", { className: "hint" }, "or download"),
      ...offered.map(([format, [label]]) => button(label, () => this.#worker.postMessage({ format } satisfies Order))),
    );
  }
}
