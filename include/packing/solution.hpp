// The answer to a problem. Part of <packing.hpp>.

#ifndef PACKING_SOLUTION_HPP
#define PACKING_SOLUTION_HPP

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "data.hpp"

namespace packing {

/// Why a search stopped. Later versions may add more.
enum class Stop : packing_stop {
    finished = PACKING_STOP_FINISHED,
    optimal = PACKING_STOP_OPTIMAL,
    effort = PACKING_STOP_EFFORT,
    time = PACKING_STOP_TIME,
    cancelled = PACKING_STOP_CANCELLED,
};

/// Why an item is left out. Later versions may add more.
enum class Reason : packing_reason {
    no_room = PACKING_REASON_NO_ROOM,
    too_large = PACKING_REASON_TOO_LARGE,
    too_heavy = PACKING_REASON_TOO_HEAVY,
    empty = PACKING_REASON_EMPTY,
};

/// One item in a layout. See packing_placed.
struct Placed {
    /// An index into Problem::items.
    std::size_t kind = 0;
    Sides position{};
    Sides size{};
    bool rotated = false;
};

/// One edge-to-edge cut. See packing_cut.
struct Cut {
    /// The piece that it divides.
    Region region{};
    /// The axis that it divides. A cut of Axis::x runs along y.
    Axis axis = Axis::x;
    /// The blade takes `kerf` from `position` on.
    std::uint32_t position = 0;
    std::uint32_t kerf = 0;
    std::uint32_t stage = 0;
};

/// The contents of one bin, and how many bins have them. See packing_layout.
struct Layout {
    /// An index into Problem::stock.
    std::size_t stock = 0;
    /// With open sides as they came out.
    Sides size{};
    std::uint64_t repeats = 0;
    /// Of one bin, as the weight is.
    double cost = 0;
    std::uint64_t weight = 0;
    std::array<double, PACKING_MAX_DIMENSIONS> centre_of_gravity{};
    /// In a loading order.
    std::vector<Placed> items{};
    /// In an order in which they can be made.
    std::vector<Cut> cuts{};
    std::vector<Region> offcuts{};
};

/// Copies of one kind that are in no bin.
struct LeftOut {
    std::size_t kind = 0;
    std::uint64_t count = 0;
    Reason reason = Reason::no_room;
};

/// One copy of an item, and where it went. See packing_assignment.
struct Assignment {
    std::size_t kind = 0;
    std::size_t layout = 0;
    /// Its index in that layout's items.
    std::size_t order = 0;
    Placement placement{};
};

/// How a solution does by one of the spec's preferences: from 0 to 1, and less is better.
struct Score {
    std::string name{};
    double value = 0;
};

/// Every copy of every item is in a layout, or is left out. See packing_totals.
struct Solution {
    /// Bins are numbered from 0 through the layouts and their repeats.
    std::vector<Layout> layouts{};
    std::vector<LeftOut> left_out{};
    /// How many copies are packed.
    std::uint64_t items = 0;
    std::uint64_t bins = 0;
    double cost = 0;
    /// No solution packs the same items for less.
    double lower_bound = 0;
    double utilisation = 0;
    double value = 0;
    /// No solution packs more value.
    double value_bound = 0;
    /// Whether the value and the cost both meet their bounds.
    bool optimal = false;
    Stop stop = Stop::finished;
    std::optional<SchemeReport> scheme{};
    /// In the spec's order.
    std::vector<Score> scores{};
};

} // namespace packing

#endif // PACKING_SOLUTION_HPP
