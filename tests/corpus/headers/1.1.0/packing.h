/* The header of version 1.1.0, without its comments. */
#ifndef PACKING_H
#define PACKING_H
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#define PACKING_VERSION_NUMBER \
    (PACKING_VERSION_MAJOR * 1000000 + PACKING_VERSION_MINOR * 1000 + PACKING_VERSION_PATCH)
#define PACKING_OPTIONS_INIT {sizeof(packing_options), 0, 0, 0, 0, NULL, NULL, 0, 0}
#ifdef __cplusplus
#define PACKING_INIT(type) ([] { type value = type(); value.struct_size = sizeof value; return value; }())
#else
#define PACKING_INIT(type) {.struct_size = sizeof(type)}
#endif
#define PACKING_NO_ITEM SIZE_MAX
#define PACKING_VERSION_MAJOR 1
#define PACKING_VERSION_MINOR 1
#define PACKING_VERSION_PATCH 0
#define PACKING_MAX_DIMENSIONS 4
#define PACKING_ROTATE 1
#define PACKING_UP_WIDTH 17
#define PACKING_UP_HEIGHT 33
#define PACKING_UP_DEPTH 65
#define PACKING_TRACK_CLOSED_BINS 1
#define PACKING_TRACK_LOWER_BOUND 2
#define PACKING_CHECK_GUILLOTINE 1
#define PACKING_GIVEN_COUNT 1
#define PACKING_GIVEN_COST 2
#define PACKING_GIVEN_MAX_WEIGHT 4
#define PACKING_GIVEN_VALUE 8
#define PACKING_GIVEN_EFFORT 16
#define PACKING_GIVEN_SECONDS 32
#define PACKING_METHOD_GAP_FILLING 1
#define PACKING_METHOD_BEST_FIT_PATTERNS 2
#define PACKING_METHOD_INTEGER_PROGRAM 3
typedef struct packing_analysis packing_analysis;
typedef struct packing_atlas packing_atlas;
typedef struct packing_error packing_error;
typedef struct packing_online_bounds packing_online_bounds;
typedef struct packing_packer packing_packer;
typedef struct packing_problem packing_problem;
typedef struct packing_solution packing_solution;
typedef struct packing_spec packing_spec;
typedef int32_t packing_status;
typedef int (*packing_progress_fn)(void *data, double done);
typedef uint32_t packing_axis;
typedef struct packing_options {
    uint32_t struct_size;
    uint32_t flags;
    uint64_t seed;
    uint32_t padding;
    uint32_t margin;
    packing_progress_fn progress;
    void *progress_data;
    packing_axis up_axis;
    uint32_t reserved;
} packing_options;
typedef struct packing_item {
    uint32_t size[PACKING_MAX_DIMENSIONS];
    uint8_t rotate;
} packing_item;
typedef struct packing_placement {
    uint64_t bin;
    uint32_t position[PACKING_MAX_DIMENSIONS];
    uint32_t size[PACKING_MAX_DIMENSIONS];
    uint8_t rotated;
    uint8_t short_bin;
    uint8_t reserved[6];
} packing_placement;
typedef struct packing_summary {
    uint64_t items;
    uint64_t bins;
    double cost;
    double utilisation;
    double lower_bound;
    uint32_t bin_size[PACKING_MAX_DIMENSIONS];
    uint32_t short_bin_size[PACKING_MAX_DIMENSIONS];
} packing_summary;
typedef struct packing_move {
    uint32_t struct_size;
    uint64_t id;
    struct packing_placement from;
    struct packing_placement to;
} packing_move;
typedef struct packing_page {
    uint32_t struct_size;
    uint32_t extent[2];
    uint64_t items;
    double fill;
} packing_page;
typedef struct packing_result {
    struct packing_summary summary;
    double epsilon;
    double delta;
    uint64_t groups;
    uint8_t optimal;
    uint8_t has_scheme;
    uint8_t certified;
    uint8_t method;
    uint8_t reserved[4];
} packing_result;
typedef struct packing_stock {
    uint32_t struct_size;
    uint32_t given;
    uint32_t size[PACKING_MAX_DIMENSIONS];
    uint64_t count;
    double cost;
    uint64_t max_weight;
    uint32_t open;
    uint32_t power_of_two;
    double max_aspect;
} packing_stock;
typedef struct packing_item_kind {
    uint32_t struct_size;
    uint32_t given;
    struct packing_item item;
    uint32_t fragile;
    uint64_t count;
    uint64_t weight;
    double value;
} packing_item_kind;
typedef struct packing_rules {
    uint32_t struct_size;
    uint32_t padding;
    uint32_t margin;
    uint32_t guillotine;
    uint32_t stages;
    packing_axis first_cut;
    uint32_t support;
    packing_axis up_axis;
    uint32_t skip_unfit;
    uint32_t min_offcut[PACKING_MAX_DIMENSIONS];
} packing_rules;
typedef struct packing_limits {
    uint32_t struct_size;
    uint32_t given;
    uint64_t effort;
    double seconds;
    uint64_t seed;
    size_t threads;
    packing_progress_fn progress;
    void *progress_data;
} packing_limits;
typedef uint32_t packing_stop;
typedef struct packing_totals {
    uint32_t struct_size;
    packing_stop stop;
    uint64_t items;
    uint64_t bins;
    double cost;
    double lower_bound;
    double utilisation;
    double value;
    double value_bound;
    size_t layout_count;
    size_t left_out_count;
    uint32_t optimal;
    uint32_t has_scheme;
} packing_totals;
typedef struct packing_assignment {
    uint32_t struct_size;
    size_t kind;
    size_t layout;
    size_t order;
    struct packing_placement placement;
} packing_assignment;
typedef uint32_t packing_reason;
typedef struct packing_left_out {
    uint32_t struct_size;
    packing_reason reason;
    uint64_t count;
    size_t kind;
} packing_left_out;
typedef struct packing_layout {
    uint32_t struct_size;
    uint32_t size[PACKING_MAX_DIMENSIONS];
    size_t stock;
    uint64_t repeats;
    double cost;
    uint64_t weight;
    double centre_of_gravity[PACKING_MAX_DIMENSIONS];
    size_t item_count;
    size_t cut_count;
    size_t offcut_count;
} packing_layout;
typedef struct packing_placed {
    uint32_t struct_size;
    uint32_t rotated;
    size_t kind;
    uint32_t position[PACKING_MAX_DIMENSIONS];
    uint32_t size[PACKING_MAX_DIMENSIONS];
} packing_placed;
typedef struct packing_cut {
    uint32_t struct_size;
    packing_axis axis;
    uint32_t position;
    uint32_t kerf;
    uint32_t stage;
    uint32_t region_position[PACKING_MAX_DIMENSIONS];
    uint32_t region_size[PACKING_MAX_DIMENSIONS];
} packing_cut;
typedef struct packing_offcut {
    uint32_t struct_size;
    uint32_t position[PACKING_MAX_DIMENSIONS];
    uint32_t size[PACKING_MAX_DIMENSIONS];
} packing_offcut;
typedef struct packing_scheme {
    uint32_t struct_size;
    uint32_t method;
    double epsilon;
    double delta;
    uint64_t groups;
    uint32_t certified;
    uint32_t reserved;
} packing_scheme;
#define PACKING_OK 0
#define PACKING_ERROR_INVALID_ARGUMENT 1
#define PACKING_ERROR_INVALID_SPEC 2
#define PACKING_ERROR_INVALID_ITEM 3
#define PACKING_ERROR_UNSUPPORTED 4
#define PACKING_ERROR_IO 5
#define PACKING_ERROR_LIMIT 6
#define PACKING_ERROR_OUT_OF_MEMORY 7
#define PACKING_ERROR_CANCELLED 8
#define PACKING_ERROR_INVALID_PACKING 9
#define PACKING_ERROR_INTERNAL 10
#define PACKING_FULL 11
#define PACKING_AXIS_X 1
#define PACKING_AXIS_Y 2
#define PACKING_AXIS_Z 4
#define PACKING_AXIS_T 8
#define PACKING_STOP_FINISHED 0
#define PACKING_STOP_OPTIMAL 1
#define PACKING_STOP_EFFORT 2
#define PACKING_STOP_TIME 3
#define PACKING_STOP_CANCELLED 4
#define PACKING_REASON_NO_ROOM 0
#define PACKING_REASON_TOO_LARGE 1
#define PACKING_REASON_TOO_HEAVY 2
#define PACKING_REASON_EMPTY 3
#ifdef __cplusplus
extern "C" {
#endif // __cplusplus
const char *packing_version(void);
uint32_t packing_version_number(void);
packing_status packing_error_status(const struct packing_error *error);
const char *packing_error_message(const struct packing_error *error);
size_t packing_error_item(const struct packing_error *error);
void packing_error_free(struct packing_error *error);
const char *packing_spec_name(size_t index);
packing_status packing_spec_new(struct packing_spec **spec, struct packing_error **error);
packing_status packing_spec_new_from_name(const char *name,
                                          struct packing_spec **spec,
                                          struct packing_error **error);
packing_status packing_spec_new_from_file(const char *path,
                                          struct packing_spec **spec,
                                          struct packing_error **error);
packing_status packing_spec_new_from_toml(const char *text,
                                          size_t length,
                                          struct packing_spec **spec,
                                          struct packing_error **error);
const char *packing_spec_description(const struct packing_spec *spec);
bool packing_spec_has_dimensions(const struct packing_spec *spec, size_t dimensions);
bool packing_spec_is_offline(const struct packing_spec *spec);
void packing_spec_free(struct packing_spec *spec);
packing_status packing_packer_new(const struct packing_spec *spec,
                                  const uint32_t *bin,
                                  size_t dimensions,
                                  const struct packing_options *options,
                                  struct packing_packer **packer,
                                  struct packing_error **error);
packing_status packing_packer_place(struct packing_packer *packer,
                                    const struct packing_item *item,
                                    struct packing_placement *placement,
                                    struct packing_error **error);
packing_status packing_packer_place_many(struct packing_packer *packer,
                                         const struct packing_item *items,
                                         size_t count,
                                         struct packing_placement *placements,
                                         size_t *placed,
                                         struct packing_error **error);
packing_status packing_packer_take_closed_bins(struct packing_packer *packer,
                                               size_t capacity,
                                               uint64_t *bins,
                                               size_t *count,
                                               struct packing_error **error);
packing_status packing_packer_flush(struct packing_packer *packer, struct packing_error **error);
packing_status packing_packer_summary(const struct packing_packer *packer,
                                      struct packing_summary *summary,
                                      struct packing_error **error);
void packing_packer_free(struct packing_packer *packer);
packing_status packing_atlas_new(const struct packing_spec *spec,
                                 const uint32_t page[2],
                                 uint64_t max_pages,
                                 const struct packing_options *options,
                                 struct packing_atlas **atlas,
                                 struct packing_error **error);
packing_status packing_atlas_insert(struct packing_atlas *atlas,
                                    const struct packing_item *item,
                                    struct packing_placement *placement,
                                    uint64_t *id,
                                    struct packing_error **error);
packing_status packing_atlas_remove(struct packing_atlas *atlas, uint64_t id, struct packing_error **error);
packing_status packing_atlas_clear(struct packing_atlas *atlas, struct packing_error **error);
packing_status packing_atlas_grow(struct packing_atlas *atlas,
                                  const uint32_t page[2],
                                  struct packing_error **error);
packing_status packing_atlas_repack(struct packing_atlas *atlas,
                                    const struct packing_item *room_for,
                                    size_t *move_count,
                                    struct packing_error **error);
packing_status packing_atlas_take_emptied_pages(struct packing_atlas *atlas,
                                                size_t capacity,
                                                uint64_t *pages,
                                                size_t *count,
                                                struct packing_error **error);
void packing_atlas_free(struct packing_atlas *atlas);
packing_status packing_atlas_move(const struct packing_atlas *atlas,
                                  size_t index,
                                  struct packing_move *moved,
                                  struct packing_error **error);
packing_status packing_atlas_placement(const struct packing_atlas *atlas,
                                       uint64_t id,
                                       struct packing_placement *placement,
                                       struct packing_error **error);
uint64_t packing_atlas_item_count(const struct packing_atlas *atlas);
packing_status packing_atlas_ids(const struct packing_atlas *atlas,
                                 size_t capacity,
                                 uint64_t *ids,
                                 size_t *count,
                                 struct packing_error **error);
uint64_t packing_atlas_page_count(const struct packing_atlas *atlas);
packing_status packing_atlas_page_size(const struct packing_atlas *atlas,
                                       uint32_t size[2],
                                       struct packing_error **error);
packing_status packing_atlas_page(const struct packing_atlas *atlas,
                                  uint64_t index,
                                  struct packing_page *page,
                                  struct packing_error **error);
packing_status packing_pack(const struct packing_spec *spec,
                            const uint32_t *bin,
                            size_t dimensions,
                            const struct packing_item *items,
                            size_t count,
                            const struct packing_options *options,
                            struct packing_placement *placements,
                            struct packing_result *result,
                            struct packing_error **error);
packing_status packing_lower_bound(const struct packing_spec *spec,
                                   const uint32_t *bin,
                                   size_t dimensions,
                                   const struct packing_item *items,
                                   size_t count,
                                   const struct packing_options *options,
                                   double *bound,
                                   struct packing_error **error);
packing_status packing_verify(const uint32_t *bin,
                              const uint32_t *short_bin,
                              size_t dimensions,
                              const struct packing_item *items,
                              const struct packing_placement *placements,
                              size_t count,
                              const struct packing_options *options,
                              uint32_t checks,
                              struct packing_error **error);
packing_status packing_problem_new(size_t dimensions,
                                   struct packing_problem **problem,
                                   struct packing_error **error);
packing_status packing_problem_add_stock(struct packing_problem *problem,
                                         const struct packing_stock *stock,
                                         struct packing_error **error);
packing_status packing_problem_add_items(struct packing_problem *problem,
                                         const struct packing_item_kind *kinds,
                                         size_t count,
                                         struct packing_error **error);
packing_status packing_problem_set_rules(struct packing_problem *problem,
                                         const struct packing_rules *rules,
                                         struct packing_error **error);
void packing_problem_free(struct packing_problem *problem);
packing_status packing_solve(const struct packing_spec *spec,
                             const struct packing_problem *problem,
                             const struct packing_limits *limits,
                             struct packing_solution **solution,
                             struct packing_error **error);
packing_status packing_verify_solution(const struct packing_problem *problem,
                                       const struct packing_solution *solution,
                                       struct packing_error **error);
packing_status packing_solution_totals(const struct packing_solution *solution,
                                       struct packing_totals *totals,
                                       struct packing_error **error);
packing_status packing_solution_assignment(const struct packing_solution *solution,
                                           size_t index,
                                           struct packing_assignment *assignment,
                                           struct packing_error **error);
packing_status packing_solution_left_out(const struct packing_solution *solution,
                                         size_t index,
                                         struct packing_left_out *left_out,
                                         struct packing_error **error);
packing_status packing_solution_layout(const struct packing_solution *solution,
                                       size_t index,
                                       struct packing_layout *layout,
                                       struct packing_error **error);
packing_status packing_solution_item(const struct packing_solution *solution,
                                     size_t layout,
                                     size_t index,
                                     struct packing_placed *item,
                                     struct packing_error **error);
packing_status packing_solution_cut(const struct packing_solution *solution,
                                    size_t layout,
                                    size_t index,
                                    struct packing_cut *cut,
                                    struct packing_error **error);
packing_status packing_solution_offcut(const struct packing_solution *solution,
                                       size_t layout,
                                       size_t index,
                                       struct packing_offcut *offcut,
                                       struct packing_error **error);
packing_status packing_solution_scheme(const struct packing_solution *solution,
                                       struct packing_scheme *scheme,
                                       struct packing_error **error);
void packing_solution_free(struct packing_solution *solution);
packing_status packing_solution_new(const struct packing_totals *totals,
                                    struct packing_solution **solution,
                                    struct packing_error **error);
packing_status packing_solution_add_layout(struct packing_solution *solution,
                                           const struct packing_layout *layout,
                                           struct packing_error **error);
packing_status packing_solution_add_item(struct packing_solution *solution,
                                         const struct packing_placed *item,
                                         struct packing_error **error);
packing_status packing_solution_add_cut(struct packing_solution *solution,
                                        const struct packing_cut *cut,
                                        struct packing_error **error);
packing_status packing_solution_add_offcut(struct packing_solution *solution,
                                           const struct packing_offcut *offcut,
                                           struct packing_error **error);
packing_status packing_solution_add_left_out(struct packing_solution *solution,
                                             const struct packing_left_out *left_out,
                                             struct packing_error **error);
packing_status packing_analysis_new(const struct packing_spec *spec,
                                    size_t dimensions,
                                    struct packing_analysis **analysis,
                                    struct packing_error **error);
size_t packing_analysis_dimensions(const struct packing_analysis *analysis);
double packing_analysis_ratio(const struct packing_analysis *analysis);
double packing_analysis_additive(const struct packing_analysis *analysis);
double packing_analysis_base_ratio(const struct packing_analysis *analysis);
double packing_analysis_squares_ratio(const struct packing_analysis *analysis);
double packing_analysis_single_run_ratio(const struct packing_analysis *analysis);
const char *packing_analysis_base_ratio_exact(const struct packing_analysis *analysis);
bool packing_analysis_is_cut_short(const struct packing_analysis *analysis);
const char *packing_analysis_condition(const struct packing_analysis *analysis, size_t index);
const char *packing_analysis_worst_bin(const struct packing_analysis *analysis, size_t index);
const char *packing_analysis_text(const struct packing_analysis *analysis);
const char *packing_analysis_json(const struct packing_analysis *analysis);
void packing_analysis_free(struct packing_analysis *analysis);
packing_status packing_online_bounds_new(size_t dimensions,
                                         size_t phases,
                                         struct packing_online_bounds **bounds,
                                         struct packing_error **error);
double packing_online_bounds_bounded_space(const struct packing_online_bounds *bounds);
const char *packing_online_bounds_bounded_space_exact(const struct packing_online_bounds *bounds);
double packing_online_bounds_unbounded_space(const struct packing_online_bounds *bounds);
const char *packing_online_bounds_unbounded_space_exact(const struct packing_online_bounds *bounds);
void packing_online_bounds_free(struct packing_online_bounds *bounds);
#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus
#endif
