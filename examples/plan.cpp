// Reads a job, and prints its totals: ./plan < shelves.toml
#include <iostream>
#include <iterator>
#include <packing.hpp>

int main() try {
    const std::string text(std::istreambuf_iterator<char>(std::cin), {});
    const packing::Plan plan = packing::Job::from_toml(text).solve();
    std::cout << plan.totals().items << " items cost " << plan.totals().cost << '\n';
} catch (const packing::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
