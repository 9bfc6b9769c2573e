"""Packs a shop's orders into cartons on a Dask cluster. Each order is a job, and jobs and plans pickle.

pip install "dask[distributed]"; python dask_orders.py [ORDERS] [SCHEDULER]
"""

import random
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

import dask.bag
from dask.distributed import Client

from libpacking import Job, Plan, Spec, Stock

CARTONS = [
    Stock((220, 160, 100), name="S", cost=0.4, max_weight=5),
    Stock((350, 250, 200), name="M", cost=0.7, max_weight=15),
    Stock((600, 400, 400), name="L", cost=1.5, max_weight=30),
]
PRODUCTS: list[dict[str, Any]] = [
    {"sku": "mug", "length": 120, "width": 90, "height": 95, "weight": 0.35},
    {"sku": "book", "length": 240, "width": 170, "height": 32.5, "weight": 0.8},
    {"sku": "kettle", "length": 230, "width": 180, "height": 260, "weight": 1.4},
    {"sku": "tea", "length": 70, "width": 70, "height": 150, "weight": 0.25},
]


def orders(count: int, spec: Spec) -> Iterator[Job]:
    """Stands for the shop's database."""
    for number in range(count):
        dice = random.Random(number)
        lines = [product | {"qty": dice.randint(1, 6)} for product in dice.sample(PRODUCTS, dice.randint(1, 3))]
        # With an effort, and no time limit, a plan is the same on every machine.
        yield Job(lines, CARTONS, spec=spec, unit="mm", rules={"rotate": True}, limits={"effort": 1})


def solve_all(jobs: Iterable[Job], client: Client) -> list[Plan]:
    """The plans, in the order of the jobs. Dask sends the jobs in batches, since one is too little work for a task."""
    batches = dask.bag.from_sequence(jobs)  # type: ignore[no-untyped-call]
    return list(batches.map(Job.solve).compute(scheduler=client))


if __name__ == "__main__":
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 1000
    with Client(sys.argv[2] if len(sys.argv) > 2 else None) as cluster:  # type: ignore[no-untyped-call]
        plans = solve_all(orders(count, Spec("offline")), cluster)
    used = Counter(bought["stock_id"] for plan in plans for bought in plan.stock for _ in range(bought["bins"]))
    print(f"{count} orders cost {sum(plan.cost for plan in plans):.2f} in cartons: {dict(used)}")
