/*
 * The ABI that has been released: every function, struct layout and number. If this file stops compiling,
 * linking or passing, a change has broken callers. Add lines for what is new; never edit or remove one.
 * Offsets are those of 64-bit systems.
 */

#include <packing.h>

#define NUMBER(name, value) typedef char number_##name[(name) == (value) ? 1 : -1]
#define SIZE(type, size) typedef char size_##type[sizeof(type) == (size) ? 1 : -1]
#define FIELD(type, field, offset, field_type, count)                                                          \
    typedef char field_##type##_##field[offsetof(type, field) == (offset) &&                                   \
                                        sizeof(((type *)0)->field) == sizeof(field_type) * (count) ? 1 : -1];  \
    field_type *type_##type##_##field(type *value) { return POINTER_##count(value->field); }
#define POINTER_1(field) &field
#define POINTER_4(field) field
#define FUNCTION(result, name, parameters) result(*function_##name) parameters = name

NUMBER(PACKING_MAX_DIMENSIONS, 4);
NUMBER(PACKING_TRACK_CLOSED_BINS, 1);
NUMBER(PACKING_TRACK_LOWER_BOUND, 2);
NUMBER(PACKING_CHECK_GUILLOTINE, 1);
NUMBER(PACKING_OK, 0);
NUMBER(PACKING_ERROR_INVALID_ARGUMENT, 1);
NUMBER(PACKING_ERROR_INVALID_SPEC, 2);
NUMBER(PACKING_ERROR_INVALID_ITEM, 3);
NUMBER(PACKING_ERROR_UNSUPPORTED, 4);
NUMBER(PACKING_ERROR_IO, 5);
NUMBER(PACKING_ERROR_LIMIT, 6);
NUMBER(PACKING_ERROR_OUT_OF_MEMORY, 7);
NUMBER(PACKING_ERROR_CANCELLED, 8);
NUMBER(PACKING_ERROR_INVALID_PACKING, 9);
NUMBER(PACKING_ERROR_INTERNAL, 10);
NUMBER(PACKING_NO_ITEM, SIZE_MAX);
NUMBER(PACKING_VERSION_MAJOR, 1);
SIZE(packing_status, 4);

FIELD(packing_options, struct_size, 0, uint32_t, 1)
FIELD(packing_options, flags, 4, uint32_t, 1)
FIELD(packing_options, seed, 8, uint64_t, 1)
FIELD(packing_options, padding, 16, uint32_t, 1)
FIELD(packing_options, margin, 20, uint32_t, 1)
FIELD(packing_options, progress, 24, packing_progress_fn, 1)
FIELD(packing_options, progress_data, 32, void *, 1)
/* packing_options may grow; main passes its first size. */

FIELD(packing_item, size, 0, uint32_t, 4)
FIELD(packing_item, rotate, 16, uint8_t, 1)
SIZE(packing_item, 20);

FIELD(packing_placement, bin, 0, uint64_t, 1)
FIELD(packing_placement, position, 8, uint32_t, 4)
FIELD(packing_placement, size, 24, uint32_t, 4)
FIELD(packing_placement, rotated, 40, uint8_t, 1)
FIELD(packing_placement, short_bin, 41, uint8_t, 1)
SIZE(packing_placement, 48);

FIELD(packing_summary, items, 0, uint64_t, 1)
FIELD(packing_summary, bins, 8, uint64_t, 1)
FIELD(packing_summary, cost, 16, double, 1)
FIELD(packing_summary, utilisation, 24, double, 1)
FIELD(packing_summary, lower_bound, 32, double, 1)
FIELD(packing_summary, bin_size, 40, uint32_t, 4)
FIELD(packing_summary, short_bin_size, 56, uint32_t, 4)
SIZE(packing_summary, 72);

FIELD(packing_result, summary, 0, packing_summary, 1)
FIELD(packing_result, epsilon, 72, double, 1)
FIELD(packing_result, delta, 80, double, 1)
FIELD(packing_result, groups, 88, uint64_t, 1)
FIELD(packing_result, optimal, 96, uint8_t, 1)
FIELD(packing_result, has_scheme, 97, uint8_t, 1)
FIELD(packing_result, certified, 98, uint8_t, 1)
SIZE(packing_result, 104);

FUNCTION(const char *, packing_version, (void));
FUNCTION(uint32_t, packing_version_number, (void));
FUNCTION(packing_status, packing_error_status, (const packing_error *));
FUNCTION(const char *, packing_error_message, (const packing_error *));
FUNCTION(size_t, packing_error_item, (const packing_error *));
FUNCTION(void, packing_error_free, (packing_error *));
FUNCTION(const char *, packing_spec_name, (size_t));
FUNCTION(packing_status, packing_spec_new, (packing_spec **, packing_error **));
FUNCTION(packing_status, packing_spec_new_from_name, (const char *, packing_spec **, packing_error **));
FUNCTION(packing_status, packing_spec_new_from_file, (const char *, packing_spec **, packing_error **));
FUNCTION(packing_status, packing_spec_new_from_toml, (const char *, size_t, packing_spec **, packing_error **));
FUNCTION(const char *, packing_spec_description, (const packing_spec *));
FUNCTION(bool, packing_spec_has_dimensions, (const packing_spec *, size_t));
FUNCTION(bool, packing_spec_is_offline, (const packing_spec *));
FUNCTION(void, packing_spec_free, (packing_spec *));
FUNCTION(packing_status, packing_packer_new, (const packing_spec *, const uint32_t *, size_t, const packing_options *,
         packing_packer **, packing_error **));
FUNCTION(packing_status, packing_packer_place, (packing_packer *, const packing_item *, packing_placement *,
         packing_error **));
FUNCTION(packing_status, packing_packer_place_many, (packing_packer *, const packing_item *, size_t,
         packing_placement *, size_t *, packing_error **));
FUNCTION(packing_status, packing_packer_take_closed_bins, (packing_packer *, size_t, uint64_t *, size_t *,
         packing_error **));
FUNCTION(packing_status, packing_packer_flush, (packing_packer *, packing_error **));
FUNCTION(packing_status, packing_packer_summary, (const packing_packer *, packing_summary *, packing_error **));
FUNCTION(void, packing_packer_free, (packing_packer *));
FUNCTION(packing_status, packing_pack, (const packing_spec *, const uint32_t *, size_t, const packing_item *, size_t,
         const packing_options *, packing_placement *, packing_result *, packing_error **));
FUNCTION(packing_status, packing_lower_bound, (const packing_spec *, const uint32_t *, size_t, const packing_item *,
         size_t, const packing_options *, double *, packing_error **));
FUNCTION(packing_status, packing_verify, (const uint32_t *, const uint32_t *, size_t, const packing_item *,
         const packing_placement *, size_t, const packing_options *, uint32_t, packing_error **));
FUNCTION(packing_status, packing_analysis_new, (const packing_spec *, size_t, packing_analysis **, packing_error **));
FUNCTION(size_t, packing_analysis_dimensions, (const packing_analysis *));
FUNCTION(double, packing_analysis_ratio, (const packing_analysis *));
FUNCTION(double, packing_analysis_additive, (const packing_analysis *));
FUNCTION(double, packing_analysis_base_ratio, (const packing_analysis *));
FUNCTION(double, packing_analysis_squares_ratio, (const packing_analysis *));
FUNCTION(double, packing_analysis_single_run_ratio, (const packing_analysis *));
FUNCTION(const char *, packing_analysis_base_ratio_exact, (const packing_analysis *));
FUNCTION(bool, packing_analysis_is_cut_short, (const packing_analysis *));
FUNCTION(const char *, packing_analysis_condition, (const packing_analysis *, size_t));
FUNCTION(const char *, packing_analysis_worst_bin, (const packing_analysis *, size_t));
FUNCTION(const char *, packing_analysis_text, (const packing_analysis *));
FUNCTION(const char *, packing_analysis_json, (const packing_analysis *));
FUNCTION(void, packing_analysis_free, (packing_analysis *));
FUNCTION(packing_status, packing_online_bounds_new, (size_t, size_t, packing_online_bounds **, packing_error **));
FUNCTION(double, packing_online_bounds_bounded_space, (const packing_online_bounds *));
FUNCTION(const char *, packing_online_bounds_bounded_space_exact, (const packing_online_bounds *));
FUNCTION(double, packing_online_bounds_unbounded_space, (const packing_online_bounds *));
FUNCTION(const char *, packing_online_bounds_unbounded_space_exact, (const packing_online_bounds *));
FUNCTION(void, packing_online_bounds_free, (packing_online_bounds *));

static int keep_going(void *data, double done) { return data != NULL || done < 0; }

int main(void) {
    /* Options as the first header laid them out, followed by bytes that the library must not read. */
    struct {
        uint32_t struct_size, flags;
        uint64_t seed;
        uint32_t padding, margin;
        packing_progress_fn progress;
        void *progress_data;
        uint64_t beyond;
    } first = {40, 0, 0, 0, 3, keep_going, NULL, UINT64_MAX};
    const uint32_t bin[2] = {10, 10};
    const packing_item item = {{4, 4, 0, 0}, 0};
    packing_placement placement;
    packing_spec *spec = NULL;
    const int failed = packing_spec_new(&spec, NULL) ||
                       packing_pack(spec, bin, 2, &item, 1, (const void *)&first, &placement, NULL, NULL) ||
                       placement.position[0] != 3;
    packing_spec_free(spec);
    return failed;
}

/* Since 1.1.0. A struct with a struct_size may grow, and must still be taken at the size that these fields give it. */

#define POINTER_2(field) field

NUMBER(PACKING_ROTATE, 1);
NUMBER(PACKING_UP_WIDTH, 17);
NUMBER(PACKING_UP_HEIGHT, 33);
NUMBER(PACKING_UP_DEPTH, 65);
NUMBER(PACKING_GIVEN_COUNT, 1);
NUMBER(PACKING_GIVEN_COST, 2);
NUMBER(PACKING_GIVEN_MAX_WEIGHT, 4);
NUMBER(PACKING_GIVEN_VALUE, 8);
NUMBER(PACKING_GIVEN_EFFORT, 16);
NUMBER(PACKING_GIVEN_SECONDS, 32);
NUMBER(PACKING_METHOD_GAP_FILLING, 1);
NUMBER(PACKING_METHOD_BEST_FIT_PATTERNS, 2);
NUMBER(PACKING_METHOD_INTEGER_PROGRAM, 3);
NUMBER(PACKING_FULL, 11);
NUMBER(PACKING_AXIS_X, 1);
NUMBER(PACKING_AXIS_Y, 2);
NUMBER(PACKING_AXIS_Z, 4);
NUMBER(PACKING_AXIS_T, 8);
NUMBER(PACKING_STOP_FINISHED, 0);
NUMBER(PACKING_STOP_OPTIMAL, 1);
NUMBER(PACKING_STOP_EFFORT, 2);
NUMBER(PACKING_STOP_TIME, 3);
NUMBER(PACKING_STOP_CANCELLED, 4);
NUMBER(PACKING_REASON_NO_ROOM, 0);
NUMBER(PACKING_REASON_TOO_LARGE, 1);
NUMBER(PACKING_REASON_TOO_HEAVY, 2);
NUMBER(PACKING_REASON_EMPTY, 3);
SIZE(packing_axis, 4);
SIZE(packing_stop, 4);
SIZE(packing_reason, 4);

FIELD(packing_options, up_axis, 40, packing_axis, 1)

FIELD(packing_move, struct_size, 0, uint32_t, 1)
FIELD(packing_move, id, 8, uint64_t, 1)
FIELD(packing_move, from, 16, packing_placement, 1)
FIELD(packing_move, to, 64, packing_placement, 1)

FIELD(packing_page, struct_size, 0, uint32_t, 1)
FIELD(packing_page, extent, 4, uint32_t, 2)
FIELD(packing_page, items, 16, uint64_t, 1)
FIELD(packing_page, fill, 24, double, 1)

FIELD(packing_result, method, 99, uint8_t, 1)

FIELD(packing_stock, struct_size, 0, uint32_t, 1)
FIELD(packing_stock, given, 4, uint32_t, 1)
FIELD(packing_stock, size, 8, uint32_t, 4)
FIELD(packing_stock, count, 24, uint64_t, 1)
FIELD(packing_stock, cost, 32, double, 1)
FIELD(packing_stock, max_weight, 40, uint64_t, 1)
FIELD(packing_stock, open, 48, uint32_t, 1)
FIELD(packing_stock, power_of_two, 52, uint32_t, 1)
FIELD(packing_stock, max_aspect, 56, double, 1)
FIELD(packing_stock, tare, 64, uint64_t, 1)

FIELD(packing_item_kind, struct_size, 0, uint32_t, 1)
FIELD(packing_item_kind, given, 4, uint32_t, 1)
FIELD(packing_item_kind, item, 8, packing_item, 1)
FIELD(packing_item_kind, fragile, 28, uint32_t, 1)
FIELD(packing_item_kind, count, 32, uint64_t, 1)
FIELD(packing_item_kind, weight, 40, uint64_t, 1)
FIELD(packing_item_kind, value, 48, double, 1)

FIELD(packing_blocked, struct_size, 0, uint32_t, 1)
FIELD(packing_blocked, position, 4, uint32_t, 4)
FIELD(packing_blocked, size, 20, uint32_t, 4)

FIELD(packing_rules, struct_size, 0, uint32_t, 1)
FIELD(packing_rules, padding, 4, uint32_t, 1)
FIELD(packing_rules, margin, 8, uint32_t, 1)
FIELD(packing_rules, guillotine, 12, uint32_t, 1)
FIELD(packing_rules, stages, 16, uint32_t, 1)
FIELD(packing_rules, first_cut, 20, packing_axis, 1)
FIELD(packing_rules, support, 24, uint32_t, 1)
FIELD(packing_rules, up_axis, 28, packing_axis, 1)
FIELD(packing_rules, skip_unfit, 32, uint32_t, 1)
FIELD(packing_rules, min_offcut, 36, uint32_t, 4)
FIELD(packing_rules, balance, 52, uint32_t, 1)
FIELD(packing_rules, clearance, 56, uint32_t, 1)

FIELD(packing_limits, struct_size, 0, uint32_t, 1)
FIELD(packing_limits, given, 4, uint32_t, 1)
FIELD(packing_limits, effort, 8, uint64_t, 1)
FIELD(packing_limits, seconds, 16, double, 1)
FIELD(packing_limits, seed, 24, uint64_t, 1)
FIELD(packing_limits, threads, 32, size_t, 1)
FIELD(packing_limits, progress, 40, packing_progress_fn, 1)
FIELD(packing_limits, progress_data, 48, void *, 1)

FIELD(packing_totals, struct_size, 0, uint32_t, 1)
FIELD(packing_totals, stop, 4, packing_stop, 1)
FIELD(packing_totals, items, 8, uint64_t, 1)
FIELD(packing_totals, bins, 16, uint64_t, 1)
FIELD(packing_totals, cost, 24, double, 1)
FIELD(packing_totals, lower_bound, 32, double, 1)
FIELD(packing_totals, utilisation, 40, double, 1)
FIELD(packing_totals, value, 48, double, 1)
FIELD(packing_totals, value_bound, 56, double, 1)
FIELD(packing_totals, layout_count, 64, size_t, 1)
FIELD(packing_totals, left_out_count, 72, size_t, 1)
FIELD(packing_totals, optimal, 80, uint32_t, 1)
FIELD(packing_totals, has_scheme, 84, uint32_t, 1)
FIELD(packing_totals, score_count, 88, size_t, 1)
FIELD(packing_totals, left_out_copies, 96, uint64_t, 1)

typedef const char *score_name;
FIELD(packing_score, struct_size, 0, uint32_t, 1)
FIELD(packing_score, name, 8, score_name, 1)
FIELD(packing_score, value, 16, double, 1)

FIELD(packing_assignment, struct_size, 0, uint32_t, 1)
FIELD(packing_assignment, kind, 8, size_t, 1)
FIELD(packing_assignment, layout, 16, size_t, 1)
FIELD(packing_assignment, order, 24, size_t, 1)
FIELD(packing_assignment, placement, 32, packing_placement, 1)

FIELD(packing_left_out, struct_size, 0, uint32_t, 1)
FIELD(packing_left_out, reason, 4, packing_reason, 1)
FIELD(packing_left_out, count, 8, uint64_t, 1)
FIELD(packing_left_out, kind, 16, size_t, 1)

FIELD(packing_layout, struct_size, 0, uint32_t, 1)
FIELD(packing_layout, size, 4, uint32_t, 4)
FIELD(packing_layout, stock, 24, size_t, 1)
FIELD(packing_layout, repeats, 32, uint64_t, 1)
FIELD(packing_layout, cost, 40, double, 1)
FIELD(packing_layout, weight, 48, uint64_t, 1)
FIELD(packing_layout, centre_of_gravity, 56, double, 4)
FIELD(packing_layout, item_count, 88, size_t, 1)
FIELD(packing_layout, cut_count, 96, size_t, 1)
FIELD(packing_layout, offcut_count, 104, size_t, 1)

FIELD(packing_placed, struct_size, 0, uint32_t, 1)
FIELD(packing_placed, rotated, 4, uint32_t, 1)
FIELD(packing_placed, kind, 8, size_t, 1)
FIELD(packing_placed, position, 16, uint32_t, 4)
FIELD(packing_placed, size, 32, uint32_t, 4)

FIELD(packing_cut, struct_size, 0, uint32_t, 1)
FIELD(packing_cut, axis, 4, packing_axis, 1)
FIELD(packing_cut, position, 8, uint32_t, 1)
FIELD(packing_cut, kerf, 12, uint32_t, 1)
FIELD(packing_cut, stage, 16, uint32_t, 1)
FIELD(packing_cut, region_position, 20, uint32_t, 4)
FIELD(packing_cut, region_size, 36, uint32_t, 4)

FIELD(packing_offcut, struct_size, 0, uint32_t, 1)
FIELD(packing_offcut, position, 4, uint32_t, 4)
FIELD(packing_offcut, size, 20, uint32_t, 4)

FIELD(packing_scheme, struct_size, 0, uint32_t, 1)
FIELD(packing_scheme, method, 4, uint32_t, 1)
FIELD(packing_scheme, epsilon, 8, double, 1)
FIELD(packing_scheme, delta, 16, double, 1)
FIELD(packing_scheme, groups, 24, uint64_t, 1)
FIELD(packing_scheme, certified, 32, uint32_t, 1)

FUNCTION(packing_status, packing_atlas_new, (const packing_spec *, const uint32_t *, uint64_t,
         const packing_options *, packing_atlas **, packing_error **));
FUNCTION(packing_status, packing_atlas_insert, (packing_atlas *, const packing_item *, packing_placement *,
         uint64_t *, packing_error **));
FUNCTION(packing_status, packing_atlas_remove, (packing_atlas *, uint64_t, packing_error **));
FUNCTION(packing_status, packing_atlas_clear, (packing_atlas *, packing_error **));
FUNCTION(packing_status, packing_atlas_grow, (packing_atlas *, const uint32_t *, packing_error **));
FUNCTION(packing_status, packing_atlas_repack, (packing_atlas *, const packing_item *, size_t *, packing_error **));
FUNCTION(packing_status, packing_atlas_take_emptied_pages, (packing_atlas *, size_t, uint64_t *, size_t *,
         packing_error **));
FUNCTION(void, packing_atlas_free, (packing_atlas *));
FUNCTION(packing_status, packing_atlas_move, (const packing_atlas *, size_t, packing_move *, packing_error **));
FUNCTION(packing_status, packing_atlas_placement, (const packing_atlas *, uint64_t, packing_placement *,
         packing_error **));
FUNCTION(uint64_t, packing_atlas_item_count, (const packing_atlas *));
FUNCTION(packing_status, packing_atlas_ids, (const packing_atlas *, size_t, uint64_t *, size_t *,
         packing_error **));
FUNCTION(uint64_t, packing_atlas_page_count, (const packing_atlas *));
FUNCTION(packing_status, packing_atlas_page_size, (const packing_atlas *, uint32_t *, packing_error **));
FUNCTION(packing_status, packing_atlas_page, (const packing_atlas *, uint64_t, packing_page *, packing_error **));
FUNCTION(packing_status, packing_problem_new, (size_t, packing_problem **, packing_error **));
FUNCTION(packing_status, packing_problem_add_stock, (packing_problem *, const packing_stock *, packing_error **));
FUNCTION(packing_status, packing_problem_add_items, (packing_problem *, const packing_item_kind *, size_t,
         packing_error **));
FUNCTION(packing_status, packing_problem_set_rules, (packing_problem *, const packing_rules *, packing_error **));
FUNCTION(void, packing_problem_free, (packing_problem *));
FUNCTION(packing_status, packing_solve, (const packing_spec *, const packing_problem *, const packing_limits *,
         packing_solution **, packing_error **));
FUNCTION(packing_status, packing_verify_solution, (const packing_problem *, const packing_solution *,
         packing_error **));
FUNCTION(packing_status, packing_problem_add_blocked, (packing_problem *, const packing_blocked *, packing_error **));
FUNCTION(packing_status, packing_problem_put_in_set, (packing_problem *, size_t, uint32_t, packing_error **));
FUNCTION(packing_status, packing_problem_set_max_load, (packing_problem *, size_t, uint64_t, packing_error **));
FUNCTION(packing_status, packing_problem_set_stop, (packing_problem *, size_t, uint32_t, packing_error **));
FUNCTION(packing_status, packing_solution_score, (const packing_solution *, size_t, packing_score *, packing_error **));
FUNCTION(packing_status, packing_solution_totals, (const packing_solution *, packing_totals *, packing_error **));
FUNCTION(packing_status, packing_solution_assignment, (const packing_solution *, size_t, packing_assignment *,
         packing_error **));
FUNCTION(packing_status, packing_solution_left_out, (const packing_solution *, size_t, packing_left_out *,
         packing_error **));
FUNCTION(packing_status, packing_solution_layout, (const packing_solution *, size_t, packing_layout *,
         packing_error **));
FUNCTION(packing_status, packing_solution_item, (const packing_solution *, size_t, size_t, packing_placed *,
         packing_error **));
FUNCTION(packing_status, packing_solution_cut, (const packing_solution *, size_t, size_t, packing_cut *,
         packing_error **));
FUNCTION(packing_status, packing_solution_offcut, (const packing_solution *, size_t, size_t, packing_offcut *,
         packing_error **));
FUNCTION(packing_status, packing_solution_scheme, (const packing_solution *, packing_scheme *, packing_error **));
FUNCTION(void, packing_solution_free, (packing_solution *));
FUNCTION(packing_status, packing_solution_new, (const packing_totals *, packing_solution **, packing_error **));
FUNCTION(packing_status, packing_solution_add_layout, (packing_solution *, const packing_layout *,
         packing_error **));
FUNCTION(packing_status, packing_solution_add_item, (packing_solution *, const packing_placed *, packing_error **));
FUNCTION(packing_status, packing_solution_add_cut, (packing_solution *, const packing_cut *, packing_error **));
FUNCTION(packing_status, packing_solution_add_offcut, (packing_solution *, const packing_offcut *,
         packing_error **));
FUNCTION(packing_status, packing_solution_add_left_out, (packing_solution *, const packing_left_out *,
         packing_error **));
FUNCTION(packing_status, packing_job_new_from_json, (const char *, size_t, packing_job **, packing_error **));
FUNCTION(packing_status, packing_job_new_from_toml, (const char *, size_t, packing_job **, packing_error **));
FUNCTION(const char *, packing_job_schema, (void));
FUNCTION(void, packing_job_free, (packing_job *));
FUNCTION(packing_status, packing_job_solve, (const packing_job *, const packing_limits *, packing_plan **,
         packing_error **));
FUNCTION(packing_status, packing_job_read_plan, (const packing_job *, const char *, size_t, packing_plan **,
         packing_error **));
FUNCTION(packing_status, packing_plan_text, (const packing_plan *, const char *, const char **, size_t *,
         packing_error **));
FUNCTION(packing_status, packing_plan_totals, (const packing_plan *, packing_totals *, packing_error **));
FUNCTION(void, packing_plan_free, (packing_plan *));
FIELD(packing_options, align, 48, uint32_t, 1)
FUNCTION(packing_status, packing_atlas_reserve, (packing_atlas *, uint64_t, const uint32_t *, const uint32_t *,
         uint64_t *, packing_error **));
FUNCTION(packing_status, packing_atlas_repack_within, (packing_atlas *, const packing_item *, uint64_t, size_t *,
         packing_error **));
FUNCTION(packing_status, packing_atlas_shrink, (packing_atlas *, const uint32_t *, size_t *, packing_error **));
FUNCTION(packing_status, packing_atlas_clone, (const packing_atlas *, packing_atlas **, packing_error **));
FUNCTION(size_t, packing_atlas_saved_size, (const packing_atlas *));
FUNCTION(packing_status, packing_atlas_save, (const packing_atlas *, size_t, uint8_t *, size_t *, packing_error **));
FUNCTION(packing_status, packing_atlas_restore, (const uint8_t *, size_t, packing_atlas **, packing_error **));
FIELD(packing_rules, align, 60, uint32_t, 1)
