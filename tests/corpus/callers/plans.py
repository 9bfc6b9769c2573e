"""A released caller; see ../README.md."""

import pickle
import sys

from libpacking import Job, PackingError


def show(plan):
    for format in ("json", "layouts", "csv", "svg", "html", "offcuts", "summary", "notes"):
        sys.stdout.buffer.write(plan.text(format).encode())
    sys.stdout.buffer.write(f"{plan.items} {plan.bins} {plan.cost:.3f}\n".encode())


try:
    job = (Job.from_toml if sys.argv[1] == "toml" else Job.from_json)(sys.stdin.buffer.read().decode())
    plan = pickle.loads(pickle.dumps(job)).solve()
    show(plan)
    show(pickle.loads(pickle.dumps(job.read_plan(plan.text()))))
except PackingError as error:
    print(error.item, error)
