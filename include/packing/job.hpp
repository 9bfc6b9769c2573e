// Jobs and their plans. Part of <packing.hpp>.

#ifndef PACKING_JOB_HPP
#define PACKING_JOB_HPP

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "solve.hpp"

namespace packing {

/// The totals of a plan, in the job's units. See packing_totals.
struct PlanTotals {
    /// How many copies are packed.
    std::uint64_t items = 0;
    std::uint64_t bins = 0;
    double cost = 0;
    /// No plan packs the same items for less.
    double lower_bound = 0;
    double utilisation = 0;
    /// How many of the job's items have copies that are in no bin, and how many copies those are.
    std::size_t left_out = 0;
    std::uint64_t left_out_copies = 0;
    /// Whether the value and the cost both meet their bounds.
    bool optimal = false;
    Stop stop = Stop::finished;
};

/// What came of a job. Threads may share it, and it may outlive its job.
class Plan {
public:
    /// `format` is "json", "csv", "svg", "html", "summary" or another of packing_plan_text.
    std::string text(const std::string &format) const {
        const char *start = nullptr;
        std::size_t length = 0;
        detail::call(packing_plan_text, handle_.get(), detail::c_string(format), &start, &length);
        return std::string(start, length);
    }

    PlanTotals totals() const {
        const auto raw = detail::get<packing_totals>(packing_plan_totals, handle_.get());
        return {raw.items,          raw.bins,            raw.cost,         raw.lower_bound,            raw.utilisation,
                raw.left_out_count, raw.left_out_copies, raw.optimal != 0, static_cast<Stop>(raw.stop)};
    }

private:
    explicit Plan(detail::Handle<packing_plan> handle) : handle_(std::move(handle)) {}
    friend class Job;

    detail::Handle<packing_plan> handle_;
};

/// A whole job in the user's own names and units. See packing_job. Threads may share it.
class Job {
public:
    /// An error names the field, and Error::item is the index of the item at fault, if one is.
    static Job from_json(std::string_view text) {
        return Job(detail::create<packing_job>(packing_job_new_from_json, text.data(), text.size()));
    }
    static Job from_toml(std::string_view text) {
        return Job(detail::create<packing_job>(packing_job_new_from_toml, text.data(), text.size()));
    }
    /// The JSON Schema of the document.
    static std::string_view schema() { return packing_job_schema(); }

    /// What `limits` leave at their default is the job's own. At a limit, or if `progress` returns false, it gives
    /// the best plan so far.
    Plan solve(const Limits &limits = {}, const Progress &progress = {}) const {
        return Plan(detail::search<packing_plan>(limits, progress, packing_job_solve, handle_.get()));
    }

    /// Reads a plan in JSON or CSV, and verifies it against the job. It throws the first fault.
    Plan read_plan(std::string_view text) const {
        return Plan(detail::create<packing_plan>(packing_job_read_plan, handle_.get(), text.data(), text.size()));
    }

private:
    explicit Job(detail::Handle<packing_job> handle) : handle_(std::move(handle)) {}

    detail::Handle<packing_job> handle_;
};

} // namespace packing

#endif // PACKING_JOB_HPP
