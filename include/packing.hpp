// libpacking for C++17: a header-only wrapper of packing.h, which documents the rules in full.
//
// Spec and Packer own their handles and are move-only; everything else is a plain value. Every failure
// is a packing::Error. Licensed under MIT OR Apache-2.0.

#ifndef PACKING_HPP
#define PACKING_HPP

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <exception>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "packing.h"

namespace packing {

/// What kind of thing went wrong. Later versions may add more.
enum class Status : packing_status {
    invalid_argument = PACKING_ERROR_INVALID_ARGUMENT,
    invalid_spec = PACKING_ERROR_INVALID_SPEC,
    invalid_item = PACKING_ERROR_INVALID_ITEM,
    unsupported = PACKING_ERROR_UNSUPPORTED,
    io = PACKING_ERROR_IO,
    limit = PACKING_ERROR_LIMIT,
    out_of_memory = PACKING_ERROR_OUT_OF_MEMORY,
    cancelled = PACKING_ERROR_CANCELLED,
    invalid_packing = PACKING_ERROR_INVALID_PACKING,
    internal = PACKING_ERROR_INTERNAL,
};

/// A failure, with a message that names the cause.
class Error : public std::runtime_error {
public:
    Error(Status status, const std::string &message, std::optional<std::size_t> item = std::nullopt)
        : std::runtime_error(message), status_(status), item_(item) {}

    Status status() const noexcept { return status_; }
    /// The index of the item at fault in the vector given to the call.
    std::optional<std::size_t> item() const noexcept { return item_; }

private:
    Status status_;
    std::optional<std::size_t> item_;
};

/// The sides of a bin: one to four, such as {1000, 1000}.
using Bin = std::vector<std::uint32_t>;
/// One length or coordinate an axis; 0 on the axes that the bin does not have.
using Sides = std::array<std::uint32_t, PACKING_MAX_DIMENSIONS>;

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

/// What the Square Scheme chose and showed. See packing_result.
struct SchemeReport {
    double epsilon = 0;
    double delta = 0;
    std::uint64_t groups = 0;
    bool certified = false;
};

/// A finished packing.
struct Packing {
    /// One for each item, in input order.
    std::vector<Placement> placements;
    Summary summary;
    /// Whether the cost equals the lower bound.
    bool optimal = false;
    std::optional<SchemeReport> scheme;
};

/// What a spec guarantees: cost <= ratio * OPT + additive. A figure is empty where nothing is proved.
/// See packing_analysis.
struct Analysis {
    std::size_t dimensions = 0;
    std::optional<double> ratio, additive, base_ratio, squares_ratio, single_run_ratio;
    std::string base_ratio_exact;
    bool cut_short = false;
    std::vector<std::string> conditions, worst_bins;
    std::string text, json;
};

/// Ratios that no online algorithm for squares or cubes can beat. See packing_online_bounds.
struct OnlineBounds {
    double bounded_space = 0;
    double unbounded_space = 0;
    std::string bounded_space_exact, unbounded_space_exact;
};

/// What verify demands beyond items inside their bins and apart.
struct Rules {
    std::uint32_t padding = 0;
    std::uint32_t margin = 0;
    bool guillotine = false;
    /// The sides of short bins; empty if there are none.
    Bin short_bin;
};

/// Receives the share of the work done, and returns false to cancel. What it throws cancels the run,
/// and reaches the caller of pack.
using Progress = std::function<bool(double)>;

/// An Error part of the way through a batch, with the placements of the items before the refused one.
class BatchError : public Error {
public:
    BatchError(const Error &error, std::vector<Placement> placed)
        : Error(error), placed_(std::make_shared<const std::vector<Placement>>(std::move(placed))) {}

    const std::vector<Placement> &placed() const noexcept { return *placed_; }

private:
    // Shared, so that copying the exception cannot throw.
    std::shared_ptr<const std::vector<Placement>> placed_;
};

class Spec;

/// Not part of the API.
namespace detail {

// Vectors of items and placements cross without a copy.
static_assert(sizeof(Item) == sizeof(packing_item) && offsetof(Item, rotate) == offsetof(packing_item, rotate));
static_assert(sizeof(Placement) == sizeof(packing_placement) &&
              offsetof(Placement, short_bin) == offsetof(packing_placement, short_bin));

inline const packing_item *raw(const Item *items) { return reinterpret_cast<const packing_item *>(items); }
inline packing_placement *raw(Placement *placements) { return reinterpret_cast<packing_placement *>(placements); }
inline const packing_spec *raw(const Spec &spec);

inline packing_options raw(const Options &options) {
    packing_options result = PACKING_OPTIONS_INIT;
    result.flags = (options.track_closed_bins ? PACKING_TRACK_CLOSED_BINS : 0U) |
                   (options.track_lower_bound ? PACKING_TRACK_LOWER_BOUND : 0U);
    result.seed = options.seed;
    result.padding = options.padding;
    result.margin = options.margin;
    return result;
}

struct Free {
    void operator()(packing_error *handle) const noexcept { packing_error_free(handle); }
    void operator()(packing_spec *handle) const noexcept { packing_spec_free(handle); }
    void operator()(packing_packer *handle) const noexcept { packing_packer_free(handle); }
    void operator()(packing_analysis *handle) const noexcept { packing_analysis_free(handle); }
    void operator()(packing_online_bounds *handle) const noexcept { packing_online_bounds_free(handle); }
};

template <typename T> using Handle = std::unique_ptr<T, Free>;

[[noreturn]] inline void fail(packing_error *raw_error) {
    const Handle<packing_error> error(raw_error);
    const std::size_t item = packing_error_item(error.get());
    throw Error(static_cast<Status>(packing_error_status(error.get())), packing_error_message(error.get()),
                item == PACKING_NO_ITEM ? std::nullopt : std::optional<std::size_t>(item));
}

/// Calls a C function, adding its last argument, and throws what it reports.
template <typename Function, typename... Arguments> void call(Function function, Arguments... arguments) {
    packing_error *error = nullptr;
    if (function(arguments..., &error) != PACKING_OK) fail(error);
}

template <typename T, typename Function, typename... Arguments>
Handle<T> create(Function function, Arguments... arguments) {
    T *handle = nullptr;
    call(function, arguments..., &handle);
    return Handle<T>(handle);
}

inline const char *c_string(const std::string &text) {
    if (text.find('\0') != std::string::npos) throw Error(Status::invalid_argument, "a name or path contains NUL");
    return text.c_str();
}

/// The strings that `at` gives for 0, 1, ..., up to the first null.
template <typename At> std::vector<std::string> strings(At at) {
    std::vector<std::string> result;
    while (const char *text = at(result.size())) result.emplace_back(text);
    return result;
}

inline Summary summary(const packing_summary &raw_summary) {
    const auto bin = [](const auto &sides) { return Bin(sides, std::find(sides, std::end(sides), 0U)); };
    return {raw_summary.items,       raw_summary.bins,          raw_summary.cost,
            raw_summary.utilisation, raw_summary.lower_bound,   bin(raw_summary.bin_size),
            bin(raw_summary.short_bin_size)};
}

} // namespace detail

/// The version of the library that is running, such as "1.0.0".
inline std::string_view version() { return packing_version(); }

/// A packing algorithm. Threads may share it, and what is made from it may outlive it.
class Spec {
public:
    /// The default spec, "dense".
    Spec() : Spec(detail::create<packing_spec>(packing_spec_new)) {}

    static Spec from_name(const std::string &name) {
        return Spec(detail::create<packing_spec>(packing_spec_new_from_name, detail::c_string(name)));
    }
    static Spec from_file(const std::filesystem::path &path) {
        return Spec(detail::create<packing_spec>(packing_spec_new_from_file, detail::c_string(path.string())));
    }
    static Spec from_toml(std::string_view text) {
        return Spec(detail::create<packing_spec>(packing_spec_new_from_toml, text.data(), text.size()));
    }
    /// The names of the shipped specs.
    static std::vector<std::string> names() { return detail::strings(packing_spec_name); }

    std::string description() const { return packing_spec_description(handle_.get()); }
    /// The numbers of dimensions in which it packs, in rising order.
    std::vector<std::size_t> dimensions() const {
        std::vector<std::size_t> result;
        for (std::size_t count = 1; count <= PACKING_MAX_DIMENSIONS; ++count) {
            if (packing_spec_has_dimensions(handle_.get(), count)) result.push_back(count);
        }
        return result;
    }
    /// Whether it needs all items at once, and so runs only through pack.
    bool is_offline() const noexcept { return packing_spec_is_offline(handle_.get()); }

private:
    explicit Spec(detail::Handle<packing_spec> handle) : handle_(std::move(handle)) {}
    friend const packing_spec *detail::raw(const Spec &spec);

    detail::Handle<packing_spec> handle_;
};

inline const packing_spec *detail::raw(const Spec &spec) { return spec.handle_.get(); }

/// Places items one after another, and never moves one. One thread at a time may use it. A refused item
/// leaves it unchanged, and using it after a move throws.
class Packer {
public:
    Packer(const Spec &spec, const Bin &bin, const Options &options = {}) {
        const packing_options raw_options = detail::raw(options);
        handle_ = detail::create<packing_packer>(packing_packer_new, detail::raw(spec), bin.data(), bin.size(),
                                                 &raw_options);
    }

    Placement place(const Item &item) {
        Placement placement;
        detail::call(packing_packer_place, handle_.get(), detail::raw(&item), detail::raw(&placement));
        return placement;
    }

    /// Places items in order. At a refused item it throws a BatchError.
    std::vector<Placement> place_many(const std::vector<Item> &items) {
        std::vector<Placement> placements;
        try {
            place_many(items, placements);
        } catch (const Error &error) {
            throw BatchError(error, std::move(placements));
        }
        return placements;
    }

    /// The same, reusing the memory of `placements` and replacing its contents. If it throws, they are the
    /// placements of the items before the refused one.
    void place_many(const std::vector<Item> &items, std::vector<Placement> &placements) {
        placements.resize(items.size());
        std::size_t placed = 0;
        try {
            detail::call(packing_packer_place_many, handle_.get(), detail::raw(items.data()), items.size(),
                         detail::raw(placements.data()), &placed);
        } catch (...) {
            placements.resize(placed);
            throw;
        }
    }

    /// The bins that have closed for good since the last call. Needs Options::track_closed_bins.
    std::vector<std::uint64_t> take_closed_bins() {
        std::vector<std::uint64_t> bins;
        std::array<std::uint64_t, 256> part;
        for (std::size_t count = part.size(); count == part.size();) {
            detail::call(packing_packer_take_closed_bins, handle_.get(), part.size(), part.data(), &count);
            bins.insert(bins.end(), part.data(), part.data() + count);
        }
        return bins;
    }

    /// Closes every open bin. Later items go into new bins.
    void flush() { detail::call(packing_packer_flush, handle_.get()); }

    Summary summary() const {
        packing_summary raw_summary;
        detail::call(packing_packer_summary, handle_.get(), &raw_summary);
        return detail::summary(raw_summary);
    }

private:
    detail::Handle<packing_packer> handle_;
};

/// Packs all items at once, by any spec, online or offline.
inline Packing pack(const Spec &spec, const Bin &bin, const std::vector<Item> &items, const Options &options = {},
                    const Progress &progress = {}) {
    struct Relay {
        const Progress &progress;
        std::exception_ptr thrown;
    } relay{progress, nullptr};
    packing_options raw_options = detail::raw(options);
    raw_options.progress_data = &relay;
    raw_options.progress = [](void *data, double done) noexcept -> int {
        Relay &self = *static_cast<Relay *>(data);
        try {
            return self.progress && !self.progress(done);
        } catch (...) {
            self.thrown = std::current_exception();
            return 1;
        }
    };

    Packing packed;
    packed.placements.resize(items.size());
    packing_result result;
    try {
        detail::call(packing_pack, detail::raw(spec), bin.data(), bin.size(), detail::raw(items.data()), items.size(),
                     &raw_options, detail::raw(packed.placements.data()), &result);
    } catch (const Error &) {
        if (relay.thrown) std::rethrow_exception(relay.thrown);
        throw;
    }
    packed.summary = detail::summary(result.summary);
    packed.optimal = result.optimal != 0;
    if (result.has_scheme) packed.scheme = {result.epsilon, result.delta, result.groups, result.certified != 0};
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

/// Checks that the placements pack the items, one for one, and throws the first fault.
inline void verify(const Bin &bin, const std::vector<Item> &items, const std::vector<Placement> &placements,
                   const Rules &rules = {}) {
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
    detail::call(packing_verify, bin.data(), rules.short_bin.empty() ? nullptr : rules.short_bin.data(), bin.size(),
                 detail::raw(items.data()), reinterpret_cast<const packing_placement *>(placements.data()),
                 items.size(), &options, rules.guillotine ? PACKING_CHECK_GUILLOTINE : 0U);
}

/// Proves a spec's guarantee. 0 dimensions means the spec's only number of them, or 2 where it has several.
inline Analysis analyze(const Spec &spec, std::size_t dimensions = 0) {
    const auto owner = detail::create<packing_analysis>(packing_analysis_new, detail::raw(spec), dimensions);
    const packing_analysis *handle = owner.get();
    // NaN is told by its bits, because std::isnan is always false under -ffast-math.
    const auto figure = [](double value) {
        std::uint64_t bits = 0;
        std::memcpy(&bits, &value, sizeof bits);
        return (bits << 1) > (std::uint64_t{0x7ff} << 53) ? std::nullopt : std::optional<double>(value);
    };
    return {packing_analysis_dimensions(handle),
            figure(packing_analysis_ratio(handle)),
            figure(packing_analysis_additive(handle)),
            figure(packing_analysis_base_ratio(handle)),
            figure(packing_analysis_squares_ratio(handle)),
            figure(packing_analysis_single_run_ratio(handle)),
            packing_analysis_base_ratio_exact(handle),
            packing_analysis_is_cut_short(handle),
            detail::strings([handle](std::size_t index) { return packing_analysis_condition(handle, index); }),
            detail::strings([handle](std::size_t index) { return packing_analysis_worst_bin(handle, index); }),
            packing_analysis_text(handle),
            packing_analysis_json(handle)};
}

/// The bounds that Liang's sequence gives with this many phases.
inline OnlineBounds online_bounds(std::size_t dimensions, std::size_t phases) {
    const auto owner = detail::create<packing_online_bounds>(packing_online_bounds_new, dimensions, phases);
    return {packing_online_bounds_bounded_space(owner.get()), packing_online_bounds_unbounded_space(owner.get()),
            packing_online_bounds_bounded_space_exact(owner.get()),
            packing_online_bounds_unbounded_space_exact(owner.get())};
}

} // namespace packing

#endif // PACKING_HPP
