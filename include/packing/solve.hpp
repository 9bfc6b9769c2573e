// From a problem to its solution. Part of <packing.hpp>.

#ifndef PACKING_SOLVE_HPP
#define PACKING_SOLVE_HPP

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "problem.hpp"
#include "progress.hpp"
#include "solution_handle.hpp"
#include "spec.hpp"

namespace packing {

/// How long a search may take. See packing_limits.
struct Limits {
    /// 1000 is about a second of one core. Empty for the spec's own, or for no limit if `seconds` is set.
    std::optional<std::uint64_t> effort{};
    std::optional<double> seconds{};
    /// With 0 or 1 no thread is started.
    std::size_t threads = 0;
    std::uint64_t seed = 0;
};

namespace detail {

/// Calls a C function that searches, adding its limits and its last two arguments, and gives what it made.
template <typename T, typename Function, typename... Arguments>
Handle<T> search(const Limits &limits, const Progress &progress, Function function, Arguments... arguments) {
    auto raw_limits = blank<packing_limits>();
    give(limits.effort, raw_limits.effort, PACKING_GIVEN_EFFORT, raw_limits.given);
    give(limits.seconds, raw_limits.seconds, PACKING_GIVEN_SECONDS, raw_limits.given);
    raw_limits.threads = limits.threads;
    raw_limits.seed = limits.seed;
    // It is owned before the relay can throw what `progress` threw.
    Handle<T> result;
    const auto run = [&](packing_error **error) {
        T *made = nullptr;
        const packing_status status = function(arguments..., &raw_limits, &made, error);
        result.reset(made);
        return status;
    };
    Relay relay(progress, raw_limits);
    relay.call(run);
    return result;
}

} // namespace detail

/// Solves a problem; the spec "offline" keeps every rule. At a limit, or if `progress` returns false, it gives the
/// best solution so far. Error::item is the kind at fault, if one is.
inline Solution solve(const Spec &spec, const Problem &problem, const Limits &limits = {},
                      const Progress &progress = {}) {
    const auto raw_problem = detail::raw(problem);
    return detail::read_solution(
        detail::search<packing_solution>(limits, progress, packing_solve, detail::raw(spec), raw_problem.get()).get());
}

/// Every packed copy, in the order of the problem's kinds and then of the bins.
inline std::vector<Assignment> assignments(const Solution &solution) {
    const auto handle = detail::raw(solution);
    std::vector<Assignment> result;
    for (const Layout &layout : solution.layouts) {
        for (std::uint64_t left = layout.repeats * layout.items.size(); left > 0; --left) {
            const auto next = detail::get<packing_assignment>(packing_solution_assignment, handle.get(), result.size());
            result.push_back({next.kind, next.layout, next.order, detail::placement(next.placement)});
        }
    }
    return result;
}

/// Checks that any solution keeps every rule of the problem, and that its totals are true. It throws the first fault.
inline void verify_solution(const Problem &problem, const Solution &solution) {
    detail::call(packing_verify_solution, detail::raw(problem).get(), detail::raw(solution).get());
}

} // namespace packing

#endif // PACKING_SOLVE_HPP
