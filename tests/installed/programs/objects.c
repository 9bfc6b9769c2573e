/* The promises of problems, solutions and atlases, run under sanitizers. */

#include "expect.h"

static int cancel(void *calls, double done) { return ++*(int *)calls > 0 && done >= 0; }

/* A search for these does not meet its bound, and so runs until it is stopped.
 * The items' padding bytes are left unset, for Valgrind to watch. */
static packing_problem *hard_problem(void) {
    enum { COUNT = 200 };
    const packing_stock stock = {.struct_size = sizeof stock, .size = {1000, 1000}};
    packing_item_kind *kinds = malloc(COUNT * sizeof *kinds);
    for (uint32_t k = 0; k < COUNT; k++) {
        packing_item_kind *kind = &kinds[k];
        kind->struct_size = sizeof *kind;
        kind->item.size[0] = k * 7919 % 150 + 340;
        kind->item.size[1] = k * 104729 % 149 + 270;
        kind->given = kind->fragile = kind->item.size[2] = kind->item.size[3] = kind->item.rotate = 0;
        kind->value = kind->count = kind->weight = 0;
    }
    packing_problem *problem;
    OK(packing_problem_new(2, &problem, &error));
    OK(packing_problem_add_stock(problem, &stock, &error));
    OK(packing_problem_add_items(problem, kinds, COUNT, &error));
    free(kinds);
    return problem;
}

static void a_stopped_search_gives_its_best(void) {
    packing_spec *spec = named("offline");
    packing_problem *problem = hard_problem();
    int calls = 0;
    const packing_limits limits[] = {
        {.struct_size = sizeof *limits, .effort = 1000000, .progress = cancel, .progress_data = &calls},
        {.struct_size = sizeof *limits, .given = PACKING_GIVEN_SECONDS},
        {.struct_size = sizeof *limits, .given = PACKING_GIVEN_EFFORT}};
    const packing_stop stops[] = {PACKING_STOP_CANCELLED, PACKING_STOP_TIME, PACKING_STOP_EFFORT};
    for (int index = 0; index < 3; index++) {
        packing_solution *solution;
        packing_totals totals = PACKING_INIT(packing_totals);
        OK(packing_solve(spec, problem, &limits[index], &solution, &error));
        OK(packing_solution_totals(solution, &totals, &error));
        EXPECT(totals.stop == stops[index] && totals.items == 200 && totals.left_out_count == 0);
        OK(packing_verify_solution(problem, solution, &error));
        packing_solution_free(solution);
    }
    EXPECT(calls > 0);
    packing_problem_free(problem);
    packing_spec_free(spec);
}

static void structs_may_grow(void) {
    struct { packing_item_kind known; uint64_t newer; } kinds[2] = {
        {{.struct_size = sizeof *kinds, .item.size = {3}}, 0}, {{.struct_size = sizeof *kinds, .item.size = {4}}, 1}};
    struct { packing_totals known; uint64_t newer; } totals = {{.struct_size = sizeof totals}, 7};
    packing_stock stock = {.size = {10}};
    packing_spec *spec = named("offline");
    packing_problem *problem;
    packing_solution *solution;
    FAILS(packing_problem_new(5, &problem, &error), INVALID_ARGUMENT, "1 to 4 sides");
    OK(packing_problem_new(1, &problem, &error));
    FAILS(packing_solve(spec, problem, NULL, &solution, &error), INVALID_ARGUMENT, "no stock");
    EXPECT(solution == NULL);
    FAILS(packing_problem_add_stock(problem, &stock, &error), INVALID_ARGUMENT, "start from PACKING_INIT");
    stock = (packing_stock){.struct_size = sizeof stock, .size = {10, 10}};
    FAILS(packing_problem_add_stock(problem, &stock, &error), INVALID_ARGUMENT, "more sides than the problem's 1");
    stock = (packing_stock){.struct_size = sizeof stock, .size = {10}, .given = PACKING_GIVEN_VALUE};
    FAILS(packing_problem_add_stock(problem, &stock, &error), UNSUPPORTED, "a flag or a field");
    stock.given = 0;
    OK(packing_problem_add_stock(problem, &stock, &error));
    const packing_rules rules = {.struct_size = sizeof rules, .up_axis = PACKING_AXIS_X | PACKING_AXIS_Y};
    FAILS(packing_problem_set_rules(problem, &rules, &error), INVALID_ARGUMENT, "rules.up_axis is 3");

    FAILS(packing_problem_add_items(problem, &kinds->known, 2, &error), UNSUPPORTED, "item 1: ");
    FAILS(packing_problem_add_items(problem, &kinds->known, SIZE_MAX, &error), INVALID_ARGUMENT, "cannot have");
    kinds[1].newer = 0;
    OK(packing_problem_add_items(problem, &kinds->known, 2, &error));
    OK(packing_solve(spec, problem, NULL, &solution, &error));
    OK(packing_solution_totals(solution, &totals.known, &error));
    EXPECT(totals.known.struct_size == sizeof totals && totals.known.items == 2 && totals.newer == 0);

    packing_placed item = PACKING_INIT(packing_placed);
    packing_scheme scheme = PACKING_INIT(packing_scheme);
    FAILS(packing_solution_item(solution, 1, 0, &item, &error), INVALID_ARGUMENT, "no layout 1");
    FAILS(packing_solution_item(solution, 0, 2, &item, &error), INVALID_ARGUMENT, "no item 2");
    FAILS(packing_solution_scheme(solution, &scheme, &error), INVALID_ARGUMENT, "Square Scheme");
    OK(packing_solution_item(solution, 0, 1, &item, &error));
    OK(packing_solution_add_item(solution, &item, &error));
    FAILS(packing_verify_solution(problem, solution, &error), INVALID_PACKING, "");
    packing_solution_free(solution);
    packing_problem_free(problem);
    packing_spec_free(spec);
}

static void a_full_atlas_is_no_error(const char *name) {
    const uint32_t page[2] = {16, 16};
    const packing_item whole = {{16, 16}, 0}, space = {{0, 9}, 0}, wide = {{17, 1}, 0};
    packing_spec *spec = named(name);
    packing_atlas *atlas;
    packing_placement at;
    uint64_t id, other = 0;
    size_t count;
    OK(packing_atlas_new(spec, page, 1, NULL, &atlas, &error));
    packing_spec_free(spec);
    FAILS(packing_atlas_insert(atlas, &whole, NULL, &id, &error), INVALID_ARGUMENT, "`placement` is NULL");
    OK(packing_atlas_insert(atlas, &whole, &at, &id, &error));
    error = (packing_error *)&count;
    EXPECT(packing_atlas_insert(atlas, &whole, &at, &other, &error) == PACKING_FULL && error == NULL && other == 0);
    EXPECT(packing_atlas_repack(atlas, &whole, &count, &error) == PACKING_FULL && error == NULL && count == 0);
    OK(packing_atlas_insert(atlas, &space, &at, NULL, &error));
    FAILS(packing_atlas_insert(atlas, &wide, &at, &other, &error), INVALID_ITEM, "17x1");
    OK(packing_atlas_remove(atlas, id, &error));
    OK(packing_atlas_insert(atlas, &whole, &at, &other, &error));
    FAILS(packing_atlas_remove(atlas, id, &error), INVALID_ARGUMENT, "");
    EXPECT(packing_atlas_item_count(atlas) == 2 && packing_atlas_item_count(NULL) == 0);
    packing_atlas_free(atlas);
}

static void an_atlas_is_saved_and_rearranged(const char *name) {
    const uint32_t page[2] = {32, 8}, smaller[2] = {24, 8}, corner[2] = {0, 0}, odd[2] = {1, 0}, dot[2] = {1, 1};
    const packing_item tile = {{5, 5}, 0}, wide = {{12, 8}, 0};
    packing_options options = PACKING_OPTIONS_INIT;
    packing_move move = PACKING_INIT(packing_move);
    packing_spec *spec = named(name);
    packing_atlas *atlas, *copy, *restored;
    packing_placement at;
    uint64_t ids[3];
    uint8_t bytes[256];
    size_t length, count;
    options.align = 8;
    OK(packing_atlas_new(spec, page, 1, &options, &atlas, &error));
    packing_spec_free(spec);
    FAILS(packing_atlas_reserve(atlas, 0, odd, dot, NULL, &error), INVALID_ARGUMENT, "alignment");
    OK(packing_atlas_reserve(atlas, 0, corner, dot, ids, &error));
    EXPECT(packing_atlas_reserve(atlas, 0, corner, dot, NULL, &error) == PACKING_FULL && error == NULL);
    for (int index = 0; index < 3; index++) OK(packing_atlas_insert(atlas, &tile, &at, &ids[index], &error));
    EXPECT(at.position[0] == 24 && ids[2] == 4);
    EXPECT(packing_atlas_shrink(atlas, smaller, &count, &error) == PACKING_FULL);
    OK(packing_atlas_remove(atlas, ids[0], &error));

    FAILS(packing_atlas_save(atlas, 9, bytes, &length, &error), INVALID_ARGUMENT, "`capacity` is 9");
    OK(packing_atlas_save(atlas, sizeof bytes, bytes, &length, &error));
    EXPECT(length == packing_atlas_saved_size(atlas));
    FAILS(packing_atlas_restore(bytes, length - 1, &restored, &error), INVALID_ARGUMENT, "damaged");
    FAILS(packing_atlas_clone(restored, &copy, &error), INVALID_ARGUMENT, "`atlas` is NULL");
    OK(packing_atlas_restore(bytes, length, &restored, &error));
    OK(packing_atlas_clone(atlas, &copy, &error));
    packing_atlas_free(atlas);

    OK(packing_atlas_shrink(restored, smaller, &count, &error));
    OK(packing_atlas_move(restored, 0, &move, &error));
    EXPECT(count == 1 && move.id == ids[2] && move.to.position[0] == 8);
    OK(packing_atlas_remove(copy, ids[2], &error));
    EXPECT(packing_atlas_repack_within(copy, &wide, 0, &count, &error) == PACKING_FULL);
    OK(packing_atlas_repack_within(copy, &wide, 2, &count, &error));
    OK(packing_atlas_insert(copy, &wide, &at, NULL, &error));
    packing_atlas_free(copy);
    packing_atlas_free(restored);
}

static void a_plan_owns_its_texts(void) {
    const char document[] = "{\"format\": 1, \"stock\": [{\"size\": 9.5}], \"items\": [{\"size\": 4, \"count\": 3}]}";
    const char *csv, *again, *summary;
    packing_limits limits = PACKING_INIT(packing_limits);
    packing_job *job;
    packing_plan *plan, *other;
    size_t length;
    int calls = 0;
    FAILS(packing_job_new_from_json(NULL, 1, &job, &error), INVALID_ARGUMENT, "`text` is NULL");
    FAILS(packing_job_new_from_json("\xff", 1, &job, &error), INVALID_ARGUMENT, "not UTF-8");
    FAILS(packing_job_solve(job, NULL, &plan, &error), INVALID_ARGUMENT, "`job` is NULL");
    OK(packing_job_new_from_json(document, sizeof document - 1, &job, &error));
    limits.progress = cancel;
    limits.progress_data = &calls;
    OK(packing_job_solve(job, &limits, &plan, &error));
    OK(packing_plan_text(plan, "csv", &csv, &length, &error));
    FAILS(packing_job_read_plan(job, csv, (size_t)(strchr(csv, '\n') - csv), &other, &error), INVALID_PACKING, "missing");
    packing_job_free(job);
    FAILS(packing_plan_text(plan, "pdf", &summary, NULL, &error), INVALID_ARGUMENT, "json, layouts, csv");
    EXPECT(summary == NULL && other == NULL && calls == 1);
    OK(packing_plan_text(plan, "summary", &summary, NULL, &error));
    OK(packing_plan_text(plan, "csv", &again, NULL, &error));
    EXPECT(again == csv && strlen(csv) == length && strstr(summary, "3 items in 2 bins") == summary);
    EXPECT(strstr(packing_job_schema(), "json-schema.org") != NULL);
    packing_plan_free(plan);
}

int main(void) {
    a_plan_owns_its_texts();
    a_stopped_search_gives_its_best();
    structs_may_grow();
    a_full_atlas_is_no_error("atlas");
    a_full_atlas_is_no_error("atlas_fast");
    an_atlas_is_saved_and_rearranged("atlas");
    an_atlas_is_saved_and_rearranged("atlas_fast");
    return 0;
}
