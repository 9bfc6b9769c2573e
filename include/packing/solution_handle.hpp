// Between a Solution and its C handle. Part of <packing.hpp>.

#ifndef PACKING_SOLUTION_HANDLE_HPP
#define PACKING_SOLUTION_HANDLE_HPP

#include <algorithm>
#include <cstddef>

#include "call.hpp"
#include "solution.hpp"

namespace packing {

/// Not part of the API.
namespace detail {

inline Layout read_layout(const packing_solution *handle, std::size_t number) {
    const auto raw_layout = get<packing_layout>(packing_solution_layout, handle, number);
    Layout layout{raw_layout.stock, sides(raw_layout.size), raw_layout.repeats, raw_layout.cost, raw_layout.weight};
    std::copy_n(raw_layout.centre_of_gravity, PACKING_MAX_DIMENSIONS, layout.centre_of_gravity.begin());
    for (std::size_t index = 0; index < raw_layout.item_count; ++index) {
        const auto item = get<packing_placed>(packing_solution_item, handle, number, index);
        layout.items.push_back({item.kind, sides(item.position), sides(item.size), item.rotated != 0});
    }
    for (std::size_t index = 0; index < raw_layout.cut_count; ++index) {
        const auto cut = get<packing_cut>(packing_solution_cut, handle, number, index);
        int axis = 0;
        while (cut.axis >> axis > 1) ++axis;
        const Region region{sides(cut.region_position), sides(cut.region_size)};
        layout.cuts.push_back({region, static_cast<Axis>(axis), cut.position, cut.kerf, cut.stage});
    }
    for (std::size_t index = 0; index < raw_layout.offcut_count; ++index) {
        const auto offcut = get<packing_offcut>(packing_solution_offcut, handle, number, index);
        layout.offcuts.push_back({sides(offcut.position), sides(offcut.size)});
    }
    return layout;
}

inline Solution read_solution(const packing_solution *handle) {
    const auto totals = get<packing_totals>(packing_solution_totals, handle);
    Solution solution{{}, {}, totals.items, totals.bins, totals.cost, totals.lower_bound, totals.utilisation,
                      totals.value, totals.value_bound, totals.optimal != 0, static_cast<Stop>(totals.stop)};
    for (std::size_t index = 0; index < totals.layout_count; ++index) {
        solution.layouts.push_back(read_layout(handle, index));
    }
    for (std::size_t index = 0; index < totals.left_out_count; ++index) {
        const auto entry = get<packing_left_out>(packing_solution_left_out, handle, index);
        solution.left_out.push_back({entry.kind, entry.count, static_cast<Reason>(entry.reason)});
    }
    for (std::size_t index = 0; index < totals.score_count; ++index) {
        const auto score = get<packing_score>(packing_solution_score, handle, index);
        solution.scores.push_back({score.name, score.value});
    }
    if (totals.has_scheme) {
        const auto scheme = get<packing_scheme>(packing_solution_scheme, handle);
        solution.scheme = {scheme.epsilon, scheme.delta, scheme.groups, scheme.certified != 0,
                           static_cast<SchemeMethod>(scheme.method)};
    }
    return solution;
}

template <typename From, typename To> void copy_all(const From &from, To *to) { std::copy(from.begin(), from.end(), to); }

inline void add_layout(packing_solution *handle, const Layout &layout) {
    auto raw_layout = blank<packing_layout>();
    copy_all(layout.size, raw_layout.size);
    copy_all(layout.centre_of_gravity, raw_layout.centre_of_gravity);
    raw_layout.stock = layout.stock;
    raw_layout.repeats = layout.repeats;
    raw_layout.cost = layout.cost;
    raw_layout.weight = layout.weight;
    call(packing_solution_add_layout, handle, &raw_layout);
    for (const Placed &item : layout.items) {
        auto raw_item = blank<packing_placed>();
        copy_all(item.position, raw_item.position);
        copy_all(item.size, raw_item.size);
        raw_item.kind = item.kind;
        raw_item.rotated = item.rotated;
        call(packing_solution_add_item, handle, &raw_item);
    }
    for (const Cut &cut : layout.cuts) {
        auto raw_cut = blank<packing_cut>();
        copy_all(cut.region.position, raw_cut.region_position);
        copy_all(cut.region.size, raw_cut.region_size);
        raw_cut.axis = raw(cut.axis);
        raw_cut.position = cut.position;
        raw_cut.kerf = cut.kerf;
        raw_cut.stage = cut.stage;
        call(packing_solution_add_cut, handle, &raw_cut);
    }
    for (const Region &offcut : layout.offcuts) {
        auto raw_offcut = blank<packing_offcut>();
        copy_all(offcut.position, raw_offcut.position);
        copy_all(offcut.size, raw_offcut.size);
        call(packing_solution_add_offcut, handle, &raw_offcut);
    }
}

inline Handle<packing_solution> raw(const Solution &solution) {
    auto totals = blank<packing_totals>();
    totals.stop = static_cast<packing_stop>(solution.stop);
    totals.items = solution.items;
    totals.bins = solution.bins;
    totals.cost = solution.cost;
    totals.lower_bound = solution.lower_bound;
    totals.utilisation = solution.utilisation;
    totals.value = solution.value;
    totals.value_bound = solution.value_bound;
    totals.optimal = solution.optimal;
    auto handle = create<packing_solution>(packing_solution_new, &totals);
    for (const Layout &layout : solution.layouts) add_layout(handle.get(), layout);
    for (const LeftOut &entry : solution.left_out) {
        auto raw_entry = blank<packing_left_out>();
        raw_entry.reason = static_cast<packing_reason>(entry.reason);
        raw_entry.count = entry.count;
        raw_entry.kind = entry.kind;
        call(packing_solution_add_left_out, handle.get(), &raw_entry);
    }
    return handle;
}

} // namespace detail

} // namespace packing

#endif // PACKING_SOLUTION_HANDLE_HPP
