// A released caller; see ../README.md.

#include <iomanip>
#include <iostream>
#include <packing.hpp>

int main(int argc, char **argv) try {
    packing::Bin bin;
    for (int index = 5; index < argc; ++index) bin.push_back(static_cast<std::uint32_t>(std::stoul(argv[index])));
    packing::Options options;
    options.track_lower_bound = true;
    options.seed = std::stoull(argv[2]);
    options.padding = static_cast<std::uint32_t>(std::stoul(argv[3]));
    options.margin = static_cast<std::uint32_t>(std::stoul(argv[4]));
    std::vector<packing::Item> items;
    for (packing::Item item; std::cin >> item.size[0] >> item.size[1] >> item.size[2] >> item.rotate;) items.push_back(item);

    const packing::Spec spec = packing::Spec::from_name(argv[1]);
    packing::Packing result;
    if (spec.is_offline()) {
        result = packing::pack(spec, bin, items, options);
    } else {
        packing::Packer packer(spec, bin, options);
        const packing::Placement first = packer.place(items.front());
        result.placements = packer.place_many({items.begin() + 1, items.end()});
        result.placements.insert(result.placements.begin(), first);
        result.summary = packer.summary();
    }

    for (const packing::Placement &at : result.placements) {
        std::cout << at.bin;
        for (std::size_t axis = 0; axis < bin.size(); ++axis) std::cout << ' ' << at.position[axis] << '+' << at.size[axis];
        std::cout << ' ' << at.rotated << '\n';
    }
    std::cout << std::fixed << std::setprecision(3) << result.summary.bins << ' ' << result.summary.cost << ' '
              << result.summary.lower_bound << '\n';
} catch (const packing::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
