// Searches for one plan, or reads that of a stopped search, and then gives its texts.

import { type Format, PackingError, type Plan, readPlan, solve } from "../src/index.js";

export type Order = { job: string; kept?: string } | { format: Format };
export type Answer =
  | { done: number }
  | { kept: string }
  | { report: string; stop: Plan["stop"]; isOptimal: boolean; hasOffcuts: boolean }
  | { format: Format; text: string }
  | { error: string; item: number | undefined };

const MILLISECONDS_A_REPORT: number = 100;
const FIRST_MILLISECONDS: number = 500;
const GROWTH: number = 4;

function answer(message: Answer): void {
  postMessage(message);
}

/**
 * A busy worker gets no messages, and a page from a file shares no memory with it, so the page can only end it. To have
 * a plan by then, the search is cut short at growing times, hands over its best, and starts again. One that is on course
 * to end before the next such time goes on. The last is never cut, so its plan does not depend on the clock.
 */
async function search(job: string): Promise<Plan> {
  let [allowed, reported, furthest] = [FIRST_MILLISECONDS, -Infinity, 0];
  for (;;) {
    const round = { start: performance.now(), isCut: false };
    const progress = (done: number): boolean => {
      const now = performance.now();
      if (done > furthest && now > reported + MILLISECONDS_A_REPORT) {
        [reported, furthest] = [now, done];
        answer({ done });
      }
      round.isCut = done < 1 && now - round.start > allowed * Math.max(1, GROWTH * done);
      return !round.isCut;
    };
    const plan = await solve(job, { progress });
    if (!round.isCut) return plan;
    answer({ kept: plan.text("layouts") });
    allowed = GROWTH * (performance.now() - round.start);
  }
}

let plan: Plan;

onmessage = async ({ data: order }: MessageEvent<Order>): Promise<void> => {
  try {
    if ("format" in order) return answer({ format: order.format, text: plan.text(order.format) });
    plan = await (order.kept === undefined ? search(order.job) : readPlan(order.job, order.kept));
    const hasOffcuts = plan.layouts.some((layout) => layout.offcuts.length > 0);
    answer({ report: plan.text("html"), stop: plan.stop, isOptimal: plan.optimal, hasOffcuts });
  } catch (error) {
    answer({ error: (error as Error).message, item: error instanceof PackingError ? error.item : undefined });
  }
};
