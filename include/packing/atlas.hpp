// Pages in which items come and go. Part of <packing.hpp>.

#ifndef PACKING_ATLAS_HPP
#define PACKING_ATLAS_HPP

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "data.hpp"
#include "spec.hpp"

namespace packing {

/// A width and a height.
using PageSize = std::array<std::uint32_t, 2>;

/// An item in an atlas. The placement's `bin` is its page.
struct AtlasItem {
    std::uint64_t id = 0;
    Placement placement{};
};

/// The state of one page. See packing_page.
struct AtlasPage {
    std::uint64_t items = 0;
    double fill = 0;
    /// The size to which it could be cropped.
    PageSize extent{};
};

/// An item that a repack or a shrink has moved.
struct AtlasMove {
    std::uint64_t id = 0;
    Placement from{};
    Placement to{};
};

/// Equal pages in which rectangles come and go. One thread at a time may use it. See packing_atlas.
class Atlas {
public:
    /// The spec is "atlas", "atlas_fast", or another of their kind. A `max_pages` of 0 is no limit.
    Atlas(const Spec &spec, const PageSize &size, std::uint64_t max_pages = 0, const Options &options = {}) {
        const packing_options raw_options = detail::raw(options);
        handle_ = detail::create<packing_atlas>(packing_atlas_new, detail::raw(spec), size.data(), max_pages,
                                                &raw_options);
    }

    /// A copy gives the same answers as the original to the same calls.
    Atlas(const Atlas &other) : handle_(detail::create<packing_atlas>(packing_atlas_clone, other.handle_.get())) {}
    Atlas(Atlas &&) noexcept = default;
    Atlas &operator=(const Atlas &other) { return *this = Atlas(other); }
    Atlas &operator=(Atlas &&) noexcept = default;

    /// The atlas that was saved, with the same ids and placements. Throws if the bytes are damaged. Later items may
    /// get other places than they would in the original.
    static Atlas restore(const std::uint8_t *bytes, std::size_t length) {
        return Atlas(detail::create<packing_atlas>(packing_atlas_restore, bytes, length));
    }
    static Atlas restore(const std::vector<std::uint8_t> &bytes) { return restore(bytes.data(), bytes.size()); }

    /// The options, pages and items, in a form that every later version restores.
    std::vector<std::uint8_t> save() const {
        std::vector<std::uint8_t> bytes(packing_atlas_saved_size(handle_.get()));
        std::size_t length = 0;
        detail::call(packing_atlas_save, handle_.get(), bytes.size(), bytes.data(), &length);
        return bytes;
    }

    /// Empty if there is no room.
    [[nodiscard]] std::optional<AtlasItem> insert(const Item &item) {
        AtlasItem entry;
        const bool has_room = detail::call_unless_full(packing_atlas_insert, handle_.get(), detail::raw(&item),
                                                       detail::raw(&entry.placement), &entry.id);
        return has_room ? std::optional<AtlasItem>(entry) : std::nullopt;
    }

    /// Takes the given rectangle, as an item that nothing moves, and gives its id. Empty if it is not free.
    [[nodiscard]] std::optional<std::uint64_t> reserve(std::uint64_t page_number, const PageSize &position,
                                                       const PageSize &size) {
        std::uint64_t id = 0;
        const bool is_free = detail::call_unless_full(packing_atlas_reserve, handle_.get(), page_number,
                                                      position.data(), size.data(), &id);
        return is_free ? std::optional<std::uint64_t>(id) : std::nullopt;
    }

    /// Throws if the id is not in the atlas.
    void remove(std::uint64_t id) { detail::call(packing_atlas_remove, handle_.get(), id); }
    void clear() { detail::call(packing_atlas_clear, handle_.get()); }
    /// Makes every page larger. Each item stays where it is.
    void grow(const PageSize &size) { detail::call(packing_atlas_grow, handle_.get(), size.data()); }

    /// Packs the items afresh, so that inserting `room_for` next will succeed. The moves are simultaneous: copy from
    /// the old textures into new ones. Empty if there is no room, and then nothing has changed.
    [[nodiscard]] std::optional<std::vector<AtlasMove>> repack(const std::optional<Item> &room_for = std::nullopt) {
        return rearrange(packing_atlas_repack, room_for ? detail::raw(&*room_for) : nullptr);
    }

    /// The same, but it places an item at most `limit` times in all. See packing_atlas_repack_within.
    [[nodiscard]] std::optional<std::vector<AtlasMove>> repack_within(const std::optional<Item> &room_for,
                                                                      std::uint64_t limit) {
        return rearrange(packing_atlas_repack_within, room_for ? detail::raw(&*room_for) : nullptr, limit);
    }

    /// Makes every page smaller. Items move, as in repack, only if a page's extent does not fit. Empty if there is
    /// no room, and then nothing has changed.
    [[nodiscard]] std::optional<std::vector<AtlasMove>> shrink(const PageSize &size) {
        return rearrange(packing_atlas_shrink, size.data());
    }

    Placement placement(std::uint64_t id) const {
        Placement result;
        detail::call(packing_atlas_placement, handle_.get(), id, detail::raw(&result));
        return result;
    }

    std::uint64_t item_count() const noexcept { return packing_atlas_item_count(handle_.get()); }

    /// By rising id.
    std::vector<AtlasItem> items() const {
        std::vector<std::uint64_t> ids(static_cast<std::size_t>(item_count()));
        std::size_t count = 0;
        detail::call(packing_atlas_ids, handle_.get(), ids.size(), ids.data(), &count);
        std::vector<AtlasItem> result;
        for (const std::uint64_t id : ids) result.push_back({id, placement(id)});
        return result;
    }

    /// The pages that have been opened, empty ones too.
    std::uint64_t page_count() const noexcept { return packing_atlas_page_count(handle_.get()); }

    PageSize page_size() const {
        PageSize size{};
        detail::call(packing_atlas_page_size, handle_.get(), size.data());
        return size;
    }

    AtlasPage page(std::uint64_t index) const {
        const auto state = detail::get<packing_page>(packing_atlas_page, handle_.get(), index);
        return {state.items, state.fill, {{state.extent[0], state.extent[1]}}};
    }

    /// The pages that have become empty since the last call, and still are.
    std::vector<std::uint64_t> take_emptied_pages() {
        return detail::take_all(packing_atlas_take_emptied_pages, handle_.get());
    }

private:
    explicit Atlas(detail::Handle<packing_atlas> handle) : handle_(std::move(handle)) {}

    template <typename Function, typename... Arguments>
    std::optional<std::vector<AtlasMove>> rearrange(Function function, Arguments... arguments) {
        std::size_t count = 0;
        if (!detail::call_unless_full(function, handle_.get(), arguments..., &count)) return std::nullopt;
        std::vector<AtlasMove> moves;
        while (moves.size() < count) {
            const auto move = detail::get<packing_move>(packing_atlas_move, handle_.get(), moves.size());
            moves.push_back({move.id, detail::placement(move.from), detail::placement(move.to)});
        }
        return moves;
    }

    detail::Handle<packing_atlas> handle_;
};

} // namespace packing

#endif // PACKING_ATLAS_HPP
