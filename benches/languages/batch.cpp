// Times a spec on the sizes of standard input: nanoseconds an item in a batch, then singly.

#include <chrono>
#include <iostream>
#include <limits>
#include <packing.hpp>

int main(int argc, char **argv) {
    if (argc != 2) return 1;
    std::ios::sync_with_stdio(false);
    std::vector<packing::Item> items;
    for (packing::Item item; std::cin >> item.size[0] >> item.size[1];) items.push_back(item);
    std::vector<packing::Placement> placements(items.size());
    const packing::Spec spec = packing::Spec::from_name(argv[1]);

    for (const bool singly : {false, true}) {
        double best = std::numeric_limits<double>::infinity();
        for (int run = 0; run < 5; ++run) {
            packing::Packer packer(spec, {1000, 1000});
            const auto start = std::chrono::steady_clock::now();
            if (!singly) packer.place_many(items, placements);
            for (std::size_t index = 0; singly && index < items.size(); ++index) placements[index] = packer.place(items[index]);
            best = std::min(best, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count());
        }
        std::cout << best / static_cast<double>(items.size()) << '\n';
    }
}
