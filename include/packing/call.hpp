// Calling the C functions. Part of <packing.hpp>.

#ifndef PACKING_CALL_HPP
#define PACKING_CALL_HPP

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "error.hpp"

namespace packing {

/// Not part of the API.
namespace detail {

struct Free {
    void operator()(packing_error *handle) const noexcept { packing_error_free(handle); }
    void operator()(packing_spec *handle) const noexcept { packing_spec_free(handle); }
    void operator()(packing_packer *handle) const noexcept { packing_packer_free(handle); }
    void operator()(packing_atlas *handle) const noexcept { packing_atlas_free(handle); }
    void operator()(packing_problem *handle) const noexcept { packing_problem_free(handle); }
    void operator()(packing_solution *handle) const noexcept { packing_solution_free(handle); }
    void operator()(packing_job *handle) const noexcept { packing_job_free(handle); }
    void operator()(packing_plan *handle) const noexcept { packing_plan_free(handle); }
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

/// The same as call, but gives false for PACKING_FULL.
template <typename Function, typename... Arguments> bool call_unless_full(Function function, Arguments... arguments) {
    packing_error *error = nullptr;
    const packing_status status = function(arguments..., &error);
    if (status != PACKING_OK && status != PACKING_FULL) fail(error);
    return status == PACKING_OK;
}

/// A C struct that begins with struct_size.
template <typename T> T blank() { return PACKING_INIT(T); }

/// The struct that a C function fills in.
template <typename T, typename Function, typename... Arguments> T get(Function function, Arguments... arguments) {
    T result = blank<T>();
    call(function, arguments..., &result);
    return result;
}

/// All the numbers that a packing_..._take_ function has to give.
template <typename Function, typename T> std::vector<std::uint64_t> take_all(Function function, T *handle) {
    std::vector<std::uint64_t> numbers;
    std::array<std::uint64_t, 256> part;
    for (std::size_t count = part.size(); count == part.size();) {
        call(function, handle, part.size(), part.data(), &count);
        numbers.insert(numbers.end(), part.data(), part.data() + count);
    }
    return numbers;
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

} // namespace detail

} // namespace packing

#endif // PACKING_CALL_HPP
