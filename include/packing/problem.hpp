// Whole jobs: stock, items and rules. Part of <packing.hpp>.

#ifndef PACKING_PROBLEM_HPP
#define PACKING_PROBLEM_HPP

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "call.hpp"
#include "data.hpp"

namespace packing {

/// Equal bins that a problem may use: Stock{{2440, 1220}}. See packing_stock.
struct Stock {
    /// For an open side this is the most that it may be, or 0 for no limit.
    Bin size{};
    /// Empty for as many as it takes.
    std::optional<std::uint64_t> count{};
    /// Empty for its volume over that of the largest kind.
    std::optional<double> cost{};
    std::optional<std::uint64_t> max_weight{};
    /// The axes along which the one bin is made as short as it can be.
    std::vector<Axis> open{};
    /// Whether each open side must be a power of two.
    bool power_of_two = false;
    /// No open side is more than this many times another. Empty for 2, unless an item or a limit forces more.
    std::optional<double> max_aspect{};
    /// Boxes that no item may enter. See packing_blocked.
    std::vector<Region> blocked{};
    /// The weight of an empty bin, which counts towards max_weight.
    std::uint64_t tare = 0;
};

/// Equal items of a problem: ItemKind{{600, 400}, 12}. See packing_item_kind.
struct ItemKind {
    Item item{};
    std::uint64_t count = 1;
    /// If any are named, the item may turn, but only so that one of these sides points up.
    Up up = Up::none;
    std::uint64_t weight = 0;
    /// Empty for its volume.
    std::optional<double> value{};
    /// Whether nothing may rest on it.
    bool fragile = false;
    /// All copies of the kinds with this number share a bin, or are left out together.
    std::optional<std::uint32_t> set{};
    /// The most weight that may rest on a copy.
    std::optional<std::uint64_t> max_load{};
    /// When it is unloaded, from 1; empty for last.
    std::optional<std::uint32_t> stop{};
};

/// What solve is asked: to pack the most value, and then at the least cost.
struct Problem {
    std::vector<Stock> stock{};
    std::vector<ItemKind> items{};
    Rules rules{};
};

/// Not part of the API.
namespace detail {

/// Sets a C field whose 0 is its default unless `given` has the flag.
template <typename T> void give(const std::optional<T> &value, T &field, std::uint32_t flag, std::uint32_t &given) {
    field = value.value_or(0);
    if (value) given |= flag;
}

inline void copy_sides(const Bin &from, std::size_t dimensions, const std::string &name, std::uint32_t *to) {
    if (from.size() != dimensions) {
        throw Error(Status::invalid_argument, name + " has " + std::to_string(from.size()) +
                                                  " sides, but the first kind of stock has " + std::to_string(dimensions));
    }
    std::copy(from.begin(), from.end(), to);
}

inline packing_stock raw(const Stock &stock, std::size_t dimensions) {
    auto result = blank<packing_stock>();
    copy_sides(stock.size, dimensions, "a bin", result.size);
    give(stock.count, result.count, PACKING_GIVEN_COUNT, result.given);
    give(stock.cost, result.cost, PACKING_GIVEN_COST, result.given);
    give(stock.max_weight, result.max_weight, PACKING_GIVEN_MAX_WEIGHT, result.given);
    for (const Axis axis : stock.open) result.open |= raw(axis);
    result.tare = stock.tare;
    result.power_of_two = stock.power_of_two;
    if (stock.max_aspect && *stock.max_aspect <= 0) {
        throw Error(Status::invalid_argument, "the limit on the aspect must be at least 1");
    }
    result.max_aspect = stock.max_aspect.value_or(0);
    return result;
}

inline packing_item_kind raw(const ItemKind &kind) {
    auto result = blank<packing_item_kind>();
    result.given = PACKING_GIVEN_COUNT;
    std::copy(kind.item.size.begin(), kind.item.size.end(), result.item.size);
    result.item.rotate = static_cast<std::uint8_t>(static_cast<int>(kind.up) | int{kind.item.rotate});
    result.fragile = kind.fragile;
    result.count = kind.count;
    result.weight = kind.weight;
    give(kind.value, result.value, PACKING_GIVEN_VALUE, result.given);
    return result;
}

inline packing_rules raw(const Rules &rules, std::size_t dimensions) {
    if (!rules.short_bin.empty()) throw Error(Status::invalid_argument, "a problem has stock, and no short_bin");
    auto result = blank<packing_rules>();
    result.padding = rules.padding;
    result.margin = rules.margin;
    result.guillotine = rules.guillotine;
    result.stages = rules.stages;
    result.first_cut = rules.first_cut ? raw(*rules.first_cut) : 0;
    result.support = rules.support;
    result.up_axis = raw(rules.up_axis);
    result.balance = rules.balance;
    result.clearance = rules.clearance;
    result.align = rules.align;
    result.skip_unfit = rules.skip_unfit;
    if (!rules.min_offcut.empty()) {
        copy_sides(rules.min_offcut, dimensions, "the smallest offcut", result.min_offcut);
        // In C, all sides at 0 would list none. No offcut is shorter than 1.
        result.min_offcut[0] = std::max(result.min_offcut[0], std::uint32_t{1});
    }
    return result;
}

inline Handle<packing_problem> raw(const Problem &problem) {
    if (problem.stock.empty()) throw Error(Status::invalid_argument, "the problem has no stock");
    const std::size_t dimensions = problem.stock.front().size.size();
    auto handle = create<packing_problem>(packing_problem_new, dimensions);
    for (const Stock &stock : problem.stock) {
        const packing_stock raw_stock = raw(stock, dimensions);
        call(packing_problem_add_stock, handle.get(), &raw_stock);
        for (const Region &region : stock.blocked) {
            auto blocked = blank<packing_blocked>();
            std::copy(region.position.begin(), region.position.end(), blocked.position);
            std::copy(region.size.begin(), region.size.end(), blocked.size);
            call(packing_problem_add_blocked, handle.get(), &blocked);
        }
    }
    for (std::size_t index = 0; index < problem.items.size(); ++index) {
        const ItemKind &kind = problem.items[index];
        const packing_item_kind raw_kind = raw(kind);
        call(packing_problem_add_items, handle.get(), &raw_kind, std::size_t{1});
        if (kind.set) call(packing_problem_put_in_set, handle.get(), index, *kind.set);
        if (kind.max_load) call(packing_problem_set_max_load, handle.get(), index, *kind.max_load);
        if (kind.stop) call(packing_problem_set_stop, handle.get(), index, *kind.stop);
    }
    const packing_rules rules = raw(problem.rules, dimensions);
    call(packing_problem_set_rules, handle.get(), &rules);
    return handle;
}

} // namespace detail

} // namespace packing

#endif // PACKING_PROBLEM_HPP
