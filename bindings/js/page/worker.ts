// Searches for one plan, and then gives its texts.

import { type Format, PackingError, type Plan, solve } from "../src/index.js";

export type Order = { job: string; goOn: string; probe: string } | { format: Format };
export type Answer =
  | { done: number }
  | { canStop: false }
  | { report: string; stop: Plan["stop"]; isOptimal: boolean; hasOffcuts: boolean }
  | { format: Format; text: string }
  | { error: string; item: number | undefined };

const MILLISECONDS_A_LOOK: number = 100;

function answer(message: Answer): void {
  postMessage(message);
}

/**
 * A busy worker gets no messages, and a page from a file may share no memory with it. So the page revokes the address
 * of an empty blob to say "stop", and the search looks whether that is still there.
 */
function isThere(blob: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", blob, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

let plan: Plan;

async function search(job: string, goOn: string, probe: string): Promise<void> {
  const canStop = isThere(probe);
  if (!canStop) answer({ canStop });
  let looked = -Infinity;
  const progress = (done: number): boolean => {
    if (performance.now() - looked < MILLISECONDS_A_LOOK) return true;
    looked = performance.now();
    answer({ done });
    return !canStop || isThere(goOn);
  };
  plan = await solve(job, { progress });
  const hasOffcuts = plan.layouts.some((layout) => layout.offcuts.length > 0);
  answer({ report: plan.text("html"), stop: plan.stop, isOptimal: plan.optimal, hasOffcuts });
}

onmessage = async ({ data: order }: MessageEvent<Order>): Promise<void> => {
  try {
    if ("job" in order) await search(order.job, order.goOn, order.probe);
    else answer({ format: order.format, text: plan.text(order.format) });
  } catch (error) {
    answer({ error: (error as Error).message, item: error instanceof PackingError ? error.item : undefined });
  }
};
