// A released caller; see ../README.md.

#include <iomanip>
#include <iostream>
#include <iterator>
#include <packing.hpp>

static void print(const packing::Plan &plan) {
    for (const char *format : {"json", "layouts", "csv", "svg", "html", "offcuts", "summary", "notes"}) {
        std::cout << plan.text(format);
    }
    const packing::PlanTotals totals = plan.totals();
    std::cout << totals.items << ' ' << totals.bins << ' ' << std::fixed << std::setprecision(3) << totals.cost << '\n';
}

int main(int count, char **arguments) try {
    const std::string text(std::istreambuf_iterator<char>(std::cin), {});
    const bool is_toml = count > 1 && arguments[1] == std::string("toml");
    const auto job = is_toml ? packing::Job::from_toml(text) : packing::Job::from_json(text);
    const packing::Plan plan = job.solve();
    print(plan);
    print(job.read_plan(plan.text("json")));
} catch (const packing::Error &error) {
    std::cout << *error.item() << ' ' << error.what() << '\n';
}
