// The C++ wrapper's promises, run under sanitizers.

#include <cstdlib>
#include <iostream>
#include <pthread.h>
#include <type_traits>

// As after Xlib.
#define Status int
#include <packing.hpp>
static_assert(std::is_same_v<Status, int> && std::is_enum_v<packing::ErrorKind>);
#undef Status

#define EXPECT(...) \
    ((__VA_ARGS__) ? void() : (std::cerr << "line " << __LINE__ << ": " #__VA_ARGS__ "\n", std::exit(1)))
#define THROWS(status, ...) EXPECT(status_of([&] { __VA_ARGS__; }) == Status::status)

using namespace packing;

static_assert(!std::is_copy_constructible_v<Spec> && std::is_nothrow_move_constructible_v<Spec>);
static_assert(!std::is_copy_constructible_v<Packer> && std::is_nothrow_move_assignable_v<Packer>);
static_assert(std::is_nothrow_copy_constructible_v<BatchError>);

template <typename Body> static std::optional<Status> status_of(Body body) try {
    body();
    return std::nullopt;
} catch (const Error &error) {
    return error.status();
}

static void errors_are_exceptions() {
    THROWS(invalid_spec, Spec::from_name("none"));
    THROWS(invalid_spec, Spec::from_toml({}));
    THROWS(invalid_argument, Spec::from_name(std::string("dense\0", 6)));
    THROWS(io, Spec::from_file("no/such.toml"));
    THROWS(unsupported, Packer(Spec::from_name("offline"), {10, 10}));
    THROWS(invalid_packing, verify({10, 10}, {{1, 1}}, {}));
    THROWS(invalid_packing, verify({10, 10}, {{1, 1}}, {Placement{}}));

    Packer packer(Spec(), {10, 10});
    try {
        packer.place_many({{1, 2}, {3, 4}, {11, 1}, {5, 6}});
        EXPECT(false);
    } catch (const BatchError &error) {
        EXPECT(error.item() == 2U && error.placed().size() == 2 && error.status() == Status::invalid_item);
        EXPECT(std::string(error.what()).find("11x1") != std::string::npos);
    }
    Packer moved = std::move(packer);
    THROWS(invalid_argument, packer.flush());
    EXPECT(moved.summary().items == 2 && moved.summary().bin_size == Bin{10, 10});
}

static void streams_close_bins() {
    Options options;
    options.track_closed_bins = true;
    Packer packer(Spec::from_name("harmonic_1d"), {10}, options);
    const std::vector<Item> items(1001, Item{5});
    std::vector<Placement> placements(3);
    packer.place_many(items, placements);
    verify({10}, items, placements);
    EXPECT(packer.take_closed_bins().size() == 500);
    packer.flush();
    EXPECT(packer.take_closed_bins() == std::vector<std::uint64_t>{500});
}

static void offline_runs_cancel() {
    const Spec spec = Spec::from_name("square_scheme");
    const std::vector<Item> items(5, Item{5, 5});
    const Packing packed = pack(spec, {10, 10}, items);
    EXPECT(packed.summary.bins == 2 && packed.optimal && packed.scheme && packed.scheme->certified);
    EXPECT(lower_bound(spec, {10, 10}, items) == 2 && !pack(Spec(), {10, 10}, {}).scheme);
    THROWS(cancelled, pack(spec, {10, 10}, items, {}, [](double) { return false; }));
    THROWS(io, pack(spec, {10, 10}, items, {}, [](double) -> bool { throw Error(Status::io, "mine"); }));
}

// A search for these does not meet its bound, and so runs until it is stopped.
static Problem hard_problem() {
    Problem problem;
    problem.stock = {{{1000, 1000}}};
    for (std::uint32_t k = 0; k < 200; ++k) problem.items.push_back({{k * 7919 % 150 + 340, k * 104729 % 149 + 270}});
    return problem;
}

static void a_cancelled_search_gives_its_best() {
    const Spec spec = Spec::from_name("offline");
    Problem problem = hard_problem();
    Solution solution = solve(spec, problem, {1000000}, [](double) { return false; });
    EXPECT(solution.stop == Stop::cancelled && solution.items == 200);
    verify_solution(problem, solution);
    THROWS(io, solve(spec, problem, {1000000}, [](double) -> bool { throw Error(Status::io, "mine"); }));

    solution.layouts[0].items[1].position = solution.layouts[0].items[0].position;
    THROWS(invalid_packing, verify_solution(problem, solution));
    THROWS(invalid_argument, solve(spec, {}));
    problem.stock.push_back({{1000}});
    THROWS(invalid_argument, solve(spec, problem));
    Rules rules;
    rules.support = 50;
    THROWS(unsupported, verify({10, 10}, {}, {}, rules));
}

static void a_thread_may_be_cancelled_in_the_callback() {
    static int destroyed = 0;
    const auto run = [](void *by_solve) -> void * {
        const std::shared_ptr<void> local(nullptr, [](void *) { ++destroyed; });
        const Progress cancel = [](double) {
            pthread_cancel(pthread_self());
            pthread_testcancel();
            return true;
        };
        if (by_solve) solve(Spec::from_name("offline"), hard_problem(), {1000000}, cancel);
        if (!by_solve) pack(Spec(), {10, 10}, {{1, 1}}, {}, cancel);
        return nullptr;
    };
    for (void *by_solve : {static_cast<void *>(&destroyed), static_cast<void *>(nullptr)}) {
        pthread_t thread;
        void *result = nullptr;
        EXPECT(pthread_create(&thread, nullptr, run, by_solve) == 0 && pthread_join(thread, &result) == 0);
        EXPECT(result == PTHREAD_CANCELED);
    }
    EXPECT(destroyed == 2);
}

static void a_full_atlas_is_no_error() {
    Atlas atlas(Spec::from_name("atlas_fast"), {16, 16}, 1);
    const std::uint64_t id = atlas.insert({16, 16}).value().id;
    EXPECT(!atlas.insert({1, 1}) && !atlas.repack(Item{1, 1}) && atlas.repack().value().empty());
    atlas.remove(id);
    THROWS(invalid_argument, atlas.remove(id));
    THROWS(invalid_item, (void)atlas.insert({17, 1}));
}

static void an_atlas_is_copied_saved_and_aligned() {
    static_assert(std::is_nothrow_move_constructible_v<Atlas>);
    Options options;
    Rules rules;
    options.align = rules.align = 4;
    Atlas atlas(Spec::from_name("atlas"), {16, 4}, 1, options);
    const std::uint64_t dot = atlas.reserve(0, {4, 0}, {1, 1}).value(), id = atlas.insert({5, 3}).value().id;
    EXPECT(!atlas.reserve(0, {4, 0}, {1, 1}) && !atlas.shrink({12, 4}) && atlas.placement(id).position[0] == 8);
    Atlas copy = atlas, restored = Atlas::restore(atlas.save());
    copy.remove(dot);
    EXPECT(copy.shrink({8, 4}).value().at(0).id == id && restored.item_count() == 2);
    EXPECT(restored.repack_within(std::nullopt, 9).value().empty() && !restored.repack_within(Item{8, 4}, 9));
    copy = restored;
    EXPECT(copy.save() == atlas.save());
    THROWS(invalid_argument, Atlas::restore({}));

    const std::vector<Item> items{{3, 3}, {3, 3}};
    verify({8, 4}, items, pack(Spec(), {8, 4}, items, options).placements, rules);
    THROWS(invalid_packing, verify({8, 4}, items, pack(Spec(), {8, 4}, items).placements, rules));
    Problem problem{{Stock{{8}}}, {ItemKind{Item{1}, 3}}};
    problem.rules = rules;
    EXPECT(solve(Spec::from_name("offline"), problem).bins == 2);
}

static void the_first_release_still_compiles() {
    const auto [size, rotate] = Item{1, 2};
    const Options options{1, 2, 3, true, false};
    const Rules rules{1, 2, true, {}};
    const SchemeReport report{0.5, 0.25, 2, true};
    const auto unique = std::make_tuple(&Packer::place, &verify, &pack);
    EXPECT(size[1] == 2 && !rotate && options.up_axis == rules.up_axis && report.certified && std::get<1>(unique));
}

static void proofs_come_through() {
    const Analysis analysis = analyze(Spec::from_name("modified_harmonic"));
    EXPECT(analysis.base_ratio_exact == "78548/28749" && analysis.ratio > analysis.base_ratio);
    EXPECT(!analysis.single_run_ratio && !analysis.conditions.empty() && !analysis.worst_bins.empty());
    EXPECT(online_bounds(2, 2).bounded_space_exact == "7/4");
    EXPECT(Spec().dimensions() == std::vector<std::size_t>{1, 2, 3} && !Spec().description().empty());
    EXPECT(Spec::names().front() == "atlas" && version() == packing_version());
}

static void blocked_boxes_sets_and_scores_come_through() {
    Problem problem{{Stock{{10}}}, {ItemKind{Item{4}, 2}, ItemKind{Item{5}, 2}}};
    problem.stock[0].blocked.push_back({{0}, {1}});
    const Spec offline = Spec::from_name("offline");
    EXPECT(solve(offline, problem).bins == 2);
    problem.items[0].set = 7;
    const Solution solution = solve(offline, problem);
    EXPECT(solution.bins == 3 && solution.layouts[0].items[0].position[0] == 1);
    EXPECT(solution.scores.size() == 1 && solution.scores[0].name == "short-last-bin" && solution.scores[0].value == 0.55);
}

static void a_job_has_progress_and_errors() {
    const Job job = Job::from_toml("format = 1\nstock = [{size = 9.5, count = 1}]\nitems = [{size = 4, count = 3}]");
    int calls = 0;
    const Plan plan = job.solve({}, [&](double) { return ++calls < 0; });
    EXPECT(calls == 1 && plan.totals().items == 2 && plan.totals().left_out == 1 && !Job::schema().empty());
    THROWS(limit, job.solve({}, [](double) -> bool { throw Error(Status::limit, "mine"); }));
    THROWS(invalid_argument, plan.text("pdf"));
    THROWS(invalid_argument, Job::from_json({}));
    THROWS(invalid_packing, job.read_plan("[]"));
}

static void the_rules_of_loads_come_through() {
    Problem van{{Stock{{24, 20}}}, {ItemKind{Item{10, 10}}, ItemKind{Item{10, 10}}}};
    van.items[0].stop = van.items[0].weight = van.items[1].weight = 1;
    van.items[0].max_load = van.items[1].max_load = 0;
    van.rules.balance = van.rules.clearance = 1;
    const Spec offline = Spec::from_name("offline");
    const Layout layout = solve(offline, van).layouts[0];
    EXPECT(layout.items[1].kind == 0 && layout.items[1].position == Sides{12, 0});
    van.stock[0].max_weight = 2;
    van.stock[0].tare = 1;
    EXPECT(solve(offline, van).bins == 2);
}

int main() {
    the_rules_of_loads_come_through();
    a_job_has_progress_and_errors();
    blocked_boxes_sets_and_scores_come_through();
    errors_are_exceptions();
    streams_close_bins();
    offline_runs_cancel();
    a_cancelled_search_gives_its_best();
    a_thread_may_be_cancelled_in_the_callback();
    a_full_atlas_is_no_error();
    an_atlas_is_copied_saved_and_aligned();
    the_first_release_still_compiles();
    proofs_come_through();
}
