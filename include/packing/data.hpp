// Items, placements, options and rules. Part of <packing.hpp>.

#ifndef PACKING_DATA_HPP
#define PACKING_DATA_HPP

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "../packing.h"

namespace packing {

/// The sides of a bin: one to four, such as {1000, 1000}.
using Bin = std::vector<std::uint32_t>;
/// One length or coordinate an axis; 0 on the axes that the bin does not have.
using Sides = std::array<std::uint32_t, PACKING_MAX_DIMENSIONS>;

/// A part of a bin.
struct Region {
    Sides position{};
    Sides size{};
};

/// An axis. As a number, it is an index into Sides.
enum class Axis { x, y, z, t };

/// A segment, rectangle or box: Item{600, 400}, or Item{600, 400}.rotatable().
struct Item {
    Sides size{};
    /// Allows quarter turns, after which a box may stand on any of its faces.
    bool rotate = false;

    constexpr Item() = default;
    constexpr explicit Item(std::uint32_t width) : size{{width, 0, 0, 0}} {}
    constexpr Item(std::uint32_t width, std::uint32_t height, std::uint32_t depth = 0, std::uint32_t fourth = 0)
        : size{{width, height, depth, fourth}} {}

    /// A copy that may rotate.
    [[nodiscard]] constexpr Item rotatable(bool allowed = true) const {
        Item copy = *this;
        copy.rotate = allowed;
        return copy;
    }
};

/// The sides of an item that may point up, joined by |.
enum class Up : std::uint8_t {
    none = 0,
    width = PACKING_UP_WIDTH,
    height = PACKING_UP_HEIGHT,
    depth = PACKING_UP_DEPTH,
};

constexpr Up operator|(Up a, Up b) { return static_cast<Up>(static_cast<int>(a) | static_cast<int>(b)); }

/// An item that may turn, but only so that one of the sides in `up` lies along the vertical axis:
/// UprightItem{{120, 90, 80}, Up::height}. With Up::none it does not turn.
struct UprightItem {
    Sides size{};
    Up up = Up::none;
};

/// Where an item went. See packing_placement.
struct Placement {
    std::uint64_t bin = 0;
    Sides position{};
    /// As placed.
    Sides size{};
    bool rotated = false;
    bool short_bin = false;
    std::array<std::uint8_t, 6> reserved{};

    friend bool operator==(const Placement &a, const Placement &b) {
        return a.bin == b.bin && a.position == b.position && a.size == b.size && a.rotated == b.rotated &&
               a.short_bin == b.short_bin;
    }
    friend bool operator!=(const Placement &a, const Placement &b) { return !(a == b); }
};

/// See packing_options. Set fields by name: later versions may add more.
struct Options {
    std::uint64_t seed = 0;
    std::uint32_t padding = 0;
    std::uint32_t margin = 0;
    bool track_closed_bins = false;
    bool track_lower_bound = false;
    /// The vertical axis, for an UprightItem.
    Axis up_axis = Axis::y;
    /// Every position is a multiple of this; 0 for any.
    std::uint32_t align = 0;
};

/// The totals of a packing, and the sides of its bins. See packing_summary.
struct Summary {
    std::uint64_t items = 0;
    std::uint64_t bins = 0;
    double cost = 0;
    double utilisation = 0;
    /// 0 from a Packer made without Options::track_lower_bound.
    double lower_bound = 0;
    Bin bin_size;
    Bin short_bin_size;
};

/// Which of the Square Scheme's methods gave its result. See the PACKING_METHOD_ numbers.
enum class SchemeMethod : std::uint8_t {
    gap_filling = PACKING_METHOD_GAP_FILLING,
    best_fit_patterns = PACKING_METHOD_BEST_FIT_PATTERNS,
    integer_program = PACKING_METHOD_INTEGER_PROGRAM,
};

/// What the Square Scheme chose and showed. See packing_result.
struct SchemeReport {
    double epsilon = 0;
    double delta = 0;
    std::uint64_t groups = 0;
    bool certified = false;
    SchemeMethod method = SchemeMethod::gap_filling;
};

/// What every bin must keep to, beyond items inside it and apart. See packing_rules. Set fields by name.
struct Rules {
    std::uint32_t padding = 0;
    std::uint32_t margin = 0;
    bool guillotine = false;
    /// Only for verify: the sides of short bins; empty if there are none.
    Bin short_bin{};
    Axis up_axis = Axis::y;

    // The rest is only for a Problem.

    /// The most stages of cuts; 0 for any number.
    std::uint32_t stages = 0;
    /// The axis that the cuts of the first stage divide.
    std::optional<Axis> first_cut{};
    /// The percentage of each item's base that must rest on the floor or on other items.
    std::uint32_t support = 0;
    /// Leaves out the items that no stock can take, which are otherwise an error.
    bool skip_unfit = false;
    /// The sides of the smallest offcut to list; empty to list none.
    Bin min_offcut{};
    /// If not 0, each bin's centre of gravity is within this percentage of a level side from the middle.
    std::uint32_t balance = 0;
    /// The distance from the walls on top of the margin, but not from the floor.
    std::uint32_t clearance = 0;
    /// If not 0, every position and every open side is a multiple of this. It is for verify too.
    std::uint32_t align = 0;
};

/// Not part of the API.
namespace detail {

// Vectors of items and placements cross without a copy.
static_assert(sizeof(Item) == sizeof(packing_item) && offsetof(Item, rotate) == offsetof(packing_item, rotate));
static_assert(sizeof(UprightItem) == sizeof(Item) && offsetof(UprightItem, up) == offsetof(Item, rotate));
static_assert(sizeof(Placement) == sizeof(packing_placement) &&
              offsetof(Placement, short_bin) == offsetof(packing_placement, short_bin));

inline const packing_item *raw(const Item *items) { return reinterpret_cast<const packing_item *>(items); }
inline const packing_item *raw(const UprightItem *items) { return reinterpret_cast<const packing_item *>(items); }
inline packing_placement *raw(Placement *placements) { return reinterpret_cast<packing_placement *>(placements); }

inline packing_axis raw(Axis axis) { return packing_axis{1} << static_cast<int>(axis); }

inline Sides sides(const std::uint32_t (&raw_sides)[PACKING_MAX_DIMENSIONS]) {
    return {{raw_sides[0], raw_sides[1], raw_sides[2], raw_sides[3]}};
}

inline Placement placement(const packing_placement &at) {
    return {at.bin, sides(at.position), sides(at.size), at.rotated != 0, at.short_bin != 0, {}};
}

inline packing_options raw(const Options &options) {
    packing_options result = PACKING_OPTIONS_INIT;
    result.flags = (options.track_closed_bins ? PACKING_TRACK_CLOSED_BINS : 0U) |
                   (options.track_lower_bound ? PACKING_TRACK_LOWER_BOUND : 0U);
    result.seed = options.seed;
    result.padding = options.padding;
    result.margin = options.margin;
    result.align = options.align;
    result.up_axis = raw(options.up_axis);
    return result;
}

inline Summary summary(const packing_summary &raw_summary) {
    const auto bin = [](const auto &size) { return Bin(size, std::find(size, std::end(size), 0U)); };
    return {raw_summary.items,       raw_summary.bins,          raw_summary.cost,
            raw_summary.utilisation, raw_summary.lower_bound,   bin(raw_summary.bin_size),
            bin(raw_summary.short_bin_size)};
}

} // namespace detail

} // namespace packing

#endif // PACKING_DATA_HPP
