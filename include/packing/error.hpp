// Failures. Part of <packing.hpp>.

#ifndef PACKING_ERROR_HPP
#define PACKING_ERROR_HPP

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>

#include "../packing.h"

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

/// The same, for programs that include Xlib, which makes `Status` a macro.
using ErrorKind = Status;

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

} // namespace packing

#endif // PACKING_ERROR_HPP
