// Whole lists in one size of bin. Part of <packing.hpp>.

#ifndef PACKING_PACK_HPP
#define PACKING_PACK_HPP

#include <optional>
#include <string>
#include <vector>

#include "data.hpp"
#include "progress.hpp"
#include "spec.hpp"

namespace packing {

/// A finished packing.
struct Packing {
    /// One for each item, in input order.
    std::vector<Placement> placements;
    Summary summary;
    /// Whether the cost equals the lower bound.
    bool optimal = false;
    std::optional<SchemeReport> scheme;
};

/// Packs all items at once, by any spec, online or offline. A cancel throws.
inline Packing pack(const Spec &spec, const Bin &bin, const std::vector<Item> &items, const Options &options = {},
                    const Progress &progress = {}) {
    packing_options raw_options = detail::raw(options);
    Packing packed;
    packed.placements.resize(items.size());
    packing_result result;
    detail::Relay relay(progress, raw_options);
    relay.call(packing_pack, detail::raw(spec), bin.data(), bin.size(), detail::raw(items.data()), items.size(),
               &raw_options, detail::raw(packed.placements.data()), &result);
    packed.summary = detail::summary(result.summary);
    packed.optimal = result.optimal != 0;
    if (result.has_scheme) {
        packed.scheme = {result.epsilon, result.delta, result.groups, result.certified != 0,
                         static_cast<SchemeMethod>(result.method)};
    }
    return packed;
}

/// A cost that no packing of the items into the spec's bins can beat.
inline double lower_bound(const Spec &spec, const Bin &bin, const std::vector<Item> &items,
                          const Options &options = {}) {
    const packing_options raw_options = detail::raw(options);
    double bound = 0;
    detail::call(packing_lower_bound, detail::raw(spec), bin.data(), bin.size(), detail::raw(items.data()),
                 items.size(), &raw_options, &bound);
    return bound;
}

/// Not part of the API.
namespace detail {

template <typename Items>
void verify_items(const Bin &bin, const Items &items, const std::vector<Placement> &placements, const Rules &rules) {
    if (rules.stages != 0 || rules.first_cut || rules.support != 0 || rules.skip_unfit || !rules.min_offcut.empty() ||
        rules.balance != 0 || rules.clearance != 0) {
        throw Error(Status::unsupported, "stages, first_cut, support, skip_unfit, min_offcut, balance and clearance "
                                         "need verify_solution");
    }
    if (items.size() != placements.size()) {
        throw Error(Status::invalid_packing, "there are " + std::to_string(items.size()) + " items, but " +
                                                 std::to_string(placements.size()) + " placements");
    }
    if (!rules.short_bin.empty() && rules.short_bin.size() != bin.size()) {
        throw Error(Status::invalid_argument, "the short bin must have as many sides as the bin");
    }
    packing_options options = PACKING_OPTIONS_INIT;
    options.padding = rules.padding;
    options.margin = rules.margin;
    options.align = rules.align;
    options.up_axis = detail::raw(rules.up_axis);
    detail::call(packing_verify, bin.data(), rules.short_bin.empty() ? nullptr : rules.short_bin.data(), bin.size(),
                 detail::raw(items.data()), reinterpret_cast<const packing_placement *>(placements.data()),
                 items.size(), &options, rules.guillotine ? PACKING_CHECK_GUILLOTINE : 0U);
}

} // namespace detail

/// Checks that the placements pack the items, one for one, and throws the first fault.
inline void verify(const Bin &bin, const std::vector<Item> &items, const std::vector<Placement> &placements,
                   const Rules &rules = {}) {
    detail::verify_items(bin, items, placements, rules);
}

/// The same for upright items.
inline void verify_upright(const Bin &bin, const std::vector<UprightItem> &items,
                           const std::vector<Placement> &placements, const Rules &rules = {}) {
    detail::verify_items(bin, items, placements, rules);
}

} // namespace packing

#endif // PACKING_PACK_HPP
