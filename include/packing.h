/*
 * libpacking: bin packing in one to four dimensions, online and offline, with proven worst-case bounds.
 *
 * Outside a job, sides and positions are whole numbers below 2^32, in the caller's own unit. Whether an item fits is
 * always decided in whole numbers. Floating point only ranks the choices, by operations that are the same everywhere.
 * So the same input, spec and seed give the same packing on every machine, unless a time limit or a cancel ends a
 * search.
 *
 * Start with a job: one document with names, units, decimals and materials, whose plan is JSON, CSV, a picture or a
 * report to print:
 *     packing_job_new_from_json, packing_job_solve, packing_plan_text.
 *
 * Below that, a spec says how to pack: load one with packing_spec_new_from_name. Then there are three things to hold.
 *
 * A packer, for a stream of items that never move, with a guarantee (the spec "dense"):
 *     packing_packer_new, then packing_packer_place or packing_packer_place_many.
 * An atlas, for rectangles that come and go (the spec "atlas"):
 *     packing_atlas_new, then packing_atlas_insert and packing_atlas_remove.
 * A problem, for a whole list with its stock and its rules (the spec "offline"):
 *     packing_problem_new, packing_problem_add_stock, packing_problem_add_items, packing_problem_set_rules;
 *     packing_solve; packing_solution_totals, then packing_solution_assignment for each item, or
 *     packing_solution_layout for each way of filling a bin.
 * For a whole list and one size of bin, packing_pack does it all in one call, with any spec.
 *
 * Errors. A call that can fail returns a packing_status. Its last argument may be NULL. Otherwise it receives
 * NULL on success, and on failure a packing_error for the caller to free. A constructor that fails gives a NULL
 * handle. No panic leaves the library.
 *
 * State. The only global state is a cache, which is safe for threads and never freed: each shipped spec that has
 * been used, with the weight tables that its guards have needed. It changes no result. None is thread-local.
 *
 * Memory. Each handle is freed once, by its own _free function, which accepts NULL. The caller owns every array,
 * and the library keeps no pointer to one. NULL with length 0 is an empty array; any other NULL or misaligned
 * pointer is an error, unless the call says otherwise. Outputs must not overlap inputs or each other.
 *
 * Structs that begin with `struct_size` may grow. Start each from PACKING_INIT, whether the library reads it or
 * fills it in. A field of 0 then means its default. Where 0 is also a value, such as a cost, a PACKING_GIVEN_
 * flag says that it is meant: set the flag whenever the number comes from data.
 *
 * Stability. Functions, struct layouts and numbers in this file stay as they are in every later version.
 *
 * Generated from the library's source; do not edit. Licensed under MIT OR Apache-2.0.
 */

#ifndef PACKING_H
#define PACKING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * The header's version as one number: 1.2.3 is 1002003.
 */
#define PACKING_VERSION_NUMBER \
    (PACKING_VERSION_MAJOR * 1000000 + PACKING_VERSION_MINOR * 1000 + PACKING_VERSION_PATCH)

/**
 * The default options: `packing_options options = PACKING_OPTIONS_INIT;`
 */
#define PACKING_OPTIONS_INIT {sizeof(packing_options), 0, 0, 0, 0, NULL, NULL, 0, 0, 0, 0}

/**
 * A struct with its `struct_size` set, and the rest 0: `packing_stock stock = PACKING_INIT(packing_stock);`
 */
#ifdef __cplusplus
#define PACKING_INIT(type) ([] { type value = type(); value.struct_size = sizeof value; return value; }())
#else
#define PACKING_INIT(type) {.struct_size = sizeof(type)}
#endif

/**
 * What packing_error_item returns when no one item is at fault.
 */
#define PACKING_NO_ITEM SIZE_MAX

/**
 * The header's major version, which is also that of the SONAME.
 */
#define PACKING_VERSION_MAJOR 1

/**
 * The header's minor version. It rises when something is added.
 */
#define PACKING_VERSION_MINOR 1

/**
 * The header's patch version.
 */
#define PACKING_VERSION_PATCH 0

/**
 * The most sides that a bin or an item can have.
 */
#define PACKING_MAX_DIMENSIONS 4

/**
 * A value of packing_item's `rotate`: quarter turns, after which a box may stand on any of its faces.
 */
#define PACKING_ROTATE 1

/**
 * A value of packing_item's `rotate`: quarter turns, after which `size[0]` must lie along the vertical axis.
 * Join the PACKING_UP_ values by | where several sides may.
 */
#define PACKING_UP_WIDTH 17

/**
 * The same for `size[1]`. With y as the vertical axis, this is "this side up".
 */
#define PACKING_UP_HEIGHT 33

/**
 * The same for `size[2]`. With z as the vertical axis, this is "this side up".
 */
#define PACKING_UP_DEPTH 65

/**
 * A flag of packing_options: the packer records bins as they close, for packing_packer_take_closed_bins.
 */
#define PACKING_TRACK_CLOSED_BINS 1

/**
 * A flag of packing_options: the packer keeps a lower bound for its summary.
 */
#define PACKING_TRACK_LOWER_BOUND 2

/**
 * A check of packing_verify: edge-to-edge cuts must be able to take every bin apart.
 */
#define PACKING_CHECK_GUILLOTINE 1

/**
 * A flag of `given` in packing_stock and packing_item_kind: a `count` of 0 means none.
 */
#define PACKING_GIVEN_COUNT 1

/**
 * A flag of `given` in packing_stock: a `cost` of 0 means free.
 */
#define PACKING_GIVEN_COST 2

/**
 * A flag of `given` in packing_stock: a `max_weight` of 0 admits only weightless items.
 */
#define PACKING_GIVEN_MAX_WEIGHT 4

/**
 * A flag of `given` in packing_item_kind: a `value` of 0 means worthless.
 */
#define PACKING_GIVEN_VALUE 8

/**
 * A flag of `given` in packing_limits: an `effort` of 0 means no search.
 */
#define PACKING_GIVEN_EFFORT 16

/**
 * A flag of `given` in packing_limits: `seconds` of 0 mean that the time is up at once.
 */
#define PACKING_GIVEN_SECONDS 32

/**
 * A method of the Square Scheme: each gap took the largest squares that fit. Nothing was rounded.
 */
#define PACKING_METHOD_GAP_FILLING 1

/**
 * A method of the Square Scheme: the big squares were rounded, and best fit found their patterns.
 */
#define PACKING_METHOD_BEST_FIT_PATTERNS 2

/**
 * A method of the Square Scheme: the big squares were rounded, and the integer program chose their patterns.
 */
#define PACKING_METHOD_INTEGER_PROGRAM 3

/**
 * What a spec guarantees: cost <= ratio * OPT + additive on every input, under its conditions.
 *
 * Figures are exact rationals rounded up, and NaN where nothing is proved or the handle is NULL. It never
 * changes, threads may share it, and it may outlive its spec. Its strings live as long as it does.
 */
typedef struct packing_analysis packing_analysis;

/**
 * Equal pages in which rectangles come and go, such as a glyph cache. It has no worst-case ratio.
 *
 * Only one thread at a time may use it, but any thread may be that one. It may outlive its spec.
 */
typedef struct packing_atlas packing_atlas;

/**
 * Why a call failed.
 *
 * It never changes, threads may share it, and it may outlive every other handle.
 */
typedef struct packing_error packing_error;

/**
 * A whole job in the user's own names and units, with decimals: its items, its stock, its rules and its spec.
 *
 * It is read from a document, which packing_job_schema describes:
 *
 *   {"format": 1, "unit": "mm", "rules": {"padding": 3.2, "stages": 3},
 *    "stock": [{"id": "board", "size": [2440, 1220], "cost": 45}],
 *    "items": [{"id": "door", "size": [600, 400.5], "count": 2, "rotate": true}]}
 *
 * It never changes, and threads may share it.
 */
typedef struct packing_job packing_job;

/**
 * Ratios that no online algorithm for squares or cubes can beat.
 *
 * It never changes, and threads may share it. Its strings live as long as it does. For NULL, its getters
 * return NaN and "".
 */
typedef struct packing_online_bounds packing_online_bounds;

/**
 * Places items one after another, and never moves one. It keeps no record of past items.
 *
 * Only one thread at a time may use it, but any thread may be that one. It may outlive its spec.
 */
typedef struct packing_packer packing_packer;

/**
 * What came of a job, in the job's own names and units.
 *
 * It never changes, threads may share it, and it may outlive its job.
 */
typedef struct packing_plan packing_plan;

/**
 * A whole job: kinds of stock, kinds of item, and rules. It asks for the most value, and then the least cost.
 *
 * Kinds are numbered from 0, in the order in which they are added. A call that fails adds nothing. Whether the
 * whole makes sense is checked by packing_solve. Threads may share it while none changes it.
 */
typedef struct packing_problem packing_problem;

/**
 * The answer to a problem. Every copy of every item is in a layout, or is left out.
 *
 * Each getter fills in a struct whose `struct_size` the caller has set. An index past the last is an error.
 * Threads may share it while none adds to it, and it may outlive its spec and its problem.
 */
typedef struct packing_solution packing_solution;

/**
 * A packing algorithm, read from TOML and checked.
 *
 * It never changes, and threads may share it. What is made from it may outlive it.
 */
typedef struct packing_spec packing_spec;

/**
 * The outcome of a call: PACKING_OK, PACKING_FULL or a PACKING_ERROR_ number. Later versions may add more.
 */
typedef int32_t packing_status;

/**
 * Called now and then by packing_pack or packing_solve, on the calling thread, with the share of the work done
 * (0 to 1). Return 0 to go on, and anything else to cancel. It must return: no throw, longjmp or thread exit.
 */
typedef int (*packing_progress_fn)(void *data, double done);

/**
 * One of the PACKING_AXIS_ numbers. That of `size[i]` and `position[i]` is `1 << i`.
 */
typedef uint32_t packing_axis;

/**
 * What a caller can choose besides the spec and the bin. A NULL pointer to it means the defaults.
 *
 * Start from PACKING_OPTIONS_INIT, then set fields. Later versions add fields at the end, with 0 as their
 * default, and `struct_size` tells them which a caller has.
 */
typedef struct packing_options {
    /**
     * sizeof(packing_options).
     */
    uint32_t struct_size;
    /**
     * PACKING_TRACK_ flags, joined by |. A packer pays only for what it tracks.
     */
    uint32_t flags;
    /**
     * Seeds the coin of a randomised spec, and the search of an offline one.
     */
    uint64_t seed;
    /**
     * The least distance between two items (a saw's kerf). Items may still touch the border.
     */
    uint32_t padding;
    /**
     * The least distance between an item and the bin's border.
     */
    uint32_t margin;
    /**
     * For packing_pack; may be NULL. Other calls ignore it.
     */
    packing_progress_fn progress;
    /**
     * Passed to `progress`.
     */
    void *progress_data;
    /**
     * The vertical axis, for items with PACKING_UP_ values. The default is PACKING_AXIS_Y.
     */
    packing_axis up_axis;
    /**
     * Must be 0.
     */
    uint32_t reserved;
    /**
     * Every position is a multiple of this, so that no two items share a block of a compressed texture. Padding and
     * margin are still the least distances. 0 and 1 align nothing.
     */
    uint32_t align;
    /**
     * Must be 0.
     */
    uint32_t reserved2;
} packing_options;

/**
 * A segment, rectangle or box to pack.
 */
typedef struct packing_item {
    /**
     * Width, height, depth and a fourth side: as many as the bin has, and 0 for the rest.
     */
    uint32_t size[PACKING_MAX_DIMENSIONS];
    /**
     * 0 forbids turns. PACKING_ROTATE (1) allows any, and PACKING_UP_ values allow those that keep a chosen
     * side vertical. Other values are refused, and so is all but 0 in one dimension.
     */
    uint8_t rotate;
} packing_item;

/**
 * Where an item went. Axes that the bin does not have hold 0.
 */
typedef struct packing_placement {
    /**
     * The bin's number. Bins are numbered from 0, with no gaps.
     */
    uint64_t bin;
    /**
     * The item's corner nearest to the bin's origin.
     */
    uint32_t position[PACKING_MAX_DIMENSIONS];
    /**
     * The item's sides as placed.
     */
    uint32_t size[PACKING_MAX_DIMENSIONS];
    /**
     * 1 if `size` differs from the item's own order of sides, else 0.
     */
    uint8_t rotated;
    /**
     * 1 if the bin is the smaller kind of a spec with two sizes of bin, else 0.
     */
    uint8_t short_bin;
    /**
     * Set to 0 today. Ignore it.
     */
    uint8_t reserved[6];
} packing_placement;

/**
 * The totals of a packing, finished or not, and the sides of its bins.
 */
typedef struct packing_summary {
    /**
     * How many items are placed.
     */
    uint64_t items;
    /**
     * How many bins are in use.
     */
    uint64_t bins;
    /**
     * The same as `bins`, except that a short bin (1 by z) counts as z.
     */
    double cost;
    /**
     * The share of the bins' volume that items fill, from 0 to 1. Padding and margins are waste.
     */
    double utilisation;
    /**
     * No packing of these items into these bins costs less. It is a whole number unless the spec has two
     * sizes of bin, and 0 from a packer made without PACKING_TRACK_LOWER_BOUND.
     */
    double lower_bound;
    /**
     * The sides of a bin. They are those given, unless the spec has augmented bins.
     */
    uint32_t bin_size[PACKING_MAX_DIMENSIONS];
    /**
     * The sides of a short bin. They equal `bin_size` if the spec has one size of bin.
     */
    uint32_t short_bin_size[PACKING_MAX_DIMENSIONS];
} packing_summary;

/**
 * An item that a repack or a shrink has moved.
 */
typedef struct packing_move {
    /**
     * sizeof(packing_move).
     */
    uint32_t struct_size;
    /**
     * The item's id, which stays the same.
     */
    uint64_t id;
    /**
     * Where it was.
     */
    struct packing_placement from;
    /**
     * Where it is now. It may have turned, if it may rotate.
     */
    struct packing_placement to;
} packing_move;

/**
 * The state of one page of an atlas.
 */
typedef struct packing_page {
    /**
     * sizeof(packing_page).
     */
    uint32_t struct_size;
    /**
     * The size to which the page could be cropped, margin included; 0 by 0 if it is empty.
     */
    uint32_t extent[2];
    /**
     * How many items are on it.
     */
    uint64_t items;
    /**
     * The share of its area that they fill, from 0 to 1.
     */
    double fill;
} packing_page;

/**
 * What packing_pack returns besides the placements.
 */
typedef struct packing_result {
    /**
     * The totals. The lower bound is always there.
     */
    struct packing_summary summary;
    /**
     * The Square Scheme's epsilon, from the spec.
     */
    double epsilon;
    /**
     * The Square Scheme's Delta: squares above this share of the bin's side counted as big.
     */
    double delta;
    /**
     * The Square Scheme's m: how many sizes the big squares were rounded to.
     */
    uint64_t groups;
    /**
     * 1 if the cost equals the lower bound, which proves that no packing is cheaper; else 0.
     */
    uint8_t optimal;
    /**
     * 1 if the spec is a Square Scheme. Otherwise this, and the scheme's five other fields, are 0.
     */
    uint8_t has_scheme;
    /**
     * 1 if the Square Scheme showed that bins <= (14/9 + epsilon) * lower bound + 2; else 0.
     */
    uint8_t certified;
    /**
     * What gave the Square Scheme's packing: one of the PACKING_METHOD_ numbers.
     */
    uint8_t method;
    /**
     * Set to 0 today. Ignore it.
     */
    uint8_t reserved[4];
} packing_result;

/**
 * Equal bins that a problem may use: sheets, bars, cartons, offcuts.
 *
 * Stock with open sides is one bin, which is made as small as it can be: a strip if one side is open, and
 * otherwise the smallest page or carton. It must be the problem's only stock.
 */
typedef struct packing_stock {
    /**
     * sizeof(packing_stock).
     */
    uint32_t struct_size;
    /**
     * PACKING_GIVEN_COUNT, _COST and _MAX_WEIGHT, joined by |, for the fields whose 0 is not the default.
     */
    uint32_t given;
    /**
     * Its sides, and 0 for the rest. For an open side this is the most that it may be, or 0 for no limit.
     */
    uint32_t size[PACKING_MAX_DIMENSIONS];
    /**
     * How many there are. The default is as many as it takes.
     */
    uint64_t count;
    /**
     * What one bin costs. The default is its volume over that of the largest kind. An open bin costs this,
     * or 1, times the product of its open sides.
     */
    double cost;
    /**
     * The most that one bin may weigh: its items, and its tare. The default is no limit.
     */
    uint64_t max_weight;
    /**
     * The PACKING_AXIS_ numbers of the open sides, joined by |.
     */
    uint32_t open;
    /**
     * Not 0: each open side must be a power of two.
     */
    uint32_t power_of_two;
    /**
     * No open side is more than this many times another. The default is 2, unless an item or a side's limit
     * forces more. INFINITY is no limit.
     */
    double max_aspect;
    /**
     * The weight of an empty bin, which counts towards `max_weight`.
     */
    uint64_t tare;
} packing_stock;

/**
 * A box in a kind of stock that no item may enter: a knot, a wheel arch, a reserved pixel. Items may touch it
 * and rest on it, and cuts may cross it.
 */
typedef struct packing_blocked {
    /**
     * sizeof(packing_blocked).
     */
    uint32_t struct_size;
    /**
     * Its corner nearest to the bin's origin.
     */
    uint32_t position[PACKING_MAX_DIMENSIONS];
    /**
     * Its sides, and 0 for the rest.
     */
    uint32_t size[PACKING_MAX_DIMENSIONS];
} packing_blocked;

/**
 * Equal items of a problem.
 */
typedef struct packing_item_kind {
    /**
     * sizeof(packing_item_kind).
     */
    uint32_t struct_size;
    /**
     * PACKING_GIVEN_COUNT and _VALUE, joined by |, for the fields whose 0 is not the default.
     */
    uint32_t given;
    /**
     * Its size, and how it may turn.
     */
    struct packing_item item;
    /**
     * Not 0: nothing may rest on it.
     */
    uint32_t fragile;
    /**
     * How many copies there are. The default is 1.
     */
    uint64_t count;
    /**
     * The weight of one copy, in the unit of the stock's `max_weight`.
     */
    uint64_t weight;
    /**
     * What packing one copy is worth, which decides what is left out when stock is short. The default is its
     * volume.
     */
    double value;
} packing_item_kind;

/**
 * What every layout of a solution must keep to. By default there are no rules.
 */
typedef struct packing_rules {
    /**
     * sizeof(packing_rules).
     */
    uint32_t struct_size;
    /**
     * The least distance between two items (a saw's kerf). Items may still touch the border.
     */
    uint32_t padding;
    /**
     * The least distance between an item and the border. The floor of a load lies inside it.
     */
    uint32_t margin;
    /**
     * Not 0: edge-to-edge cuts must take every bin apart. `stages` and `first_cut` imply it.
     */
    uint32_t guillotine;
    /**
     * The most stages of cuts, from 2, in one or two dimensions; 0 for any number. The cuts of a stage are
     * parallel, and the next stage cuts the other way. After the last, an item may still be trimmed.
     */
    uint32_t stages;
    /**
     * The axis that the cuts of the first stage divide: PACKING_AXIS_Y rips a sheet into strips that run along
     * x. 0 leaves it to each layout.
     */
    packing_axis first_cut;
    /**
     * The percentage of each item's base that must rest on the floor or on other items. Above 0, the padding
     * separates items only sideways.
     */
    uint32_t support;
    /**
     * The vertical axis. The default is PACKING_AXIS_Y.
     */
    packing_axis up_axis;
    /**
     * Not 0: an item that is empty, or too large or heavy for all stock, is left out, and is no error.
     */
    uint32_t skip_unfit;
    /**
     * The sides of the smallest offcut to list, in any order. With all at 0, none is listed.
     */
    uint32_t min_offcut[PACKING_MAX_DIMENSIONS];
    /**
     * Not 0: on each level axis, a bin's centre of gravity is within this percentage of the side from the middle.
     */
    uint32_t balance;
    /**
     * The distance that items keep from the walls on top of the margin, but not from the floor or the ceiling.
     */
    uint32_t clearance;
    /**
     * Not 0: every position, and every open side, is a multiple of this.
     */
    uint32_t align;
} packing_rules;

/**
 * How long a search may take. A NULL pointer to it means the spec's effort, on the calling thread.
 *
 * Without a time limit or a cancel, the solution depends on neither the machine nor the number of threads.
 */
typedef struct packing_limits {
    /**
     * sizeof(packing_limits).
     */
    uint32_t struct_size;
    /**
     * PACKING_GIVEN_EFFORT and _SECONDS, joined by |, for the fields whose 0 is not the default.
     */
    uint32_t given;
    /**
     * The work to spend: 1000 is about a second of one core. The default is the spec's own, or no limit if
     * there is one on `seconds`.
     */
    uint64_t effort;
    /**
     * The time after which the search stops. It always finishes its first packing. The default is no limit.
     */
    double seconds;
    /**
     * Seeds the search, or the coin of a randomised spec.
     */
    uint64_t seed;
    /**
     * The most threads to search on. With 0 or 1 no thread is started.
     */
    size_t threads;
    /**
     * May be NULL.
     */
    packing_progress_fn progress;
    /**
     * Passed to `progress`.
     */
    void *progress_data;
} packing_limits;

/**
 * Why a search stopped: one of the PACKING_STOP_ numbers. Later versions may add more.
 */
typedef uint32_t packing_stop;

/**
 * The totals of a solution.
 */
typedef struct packing_totals {
    /**
     * sizeof(packing_totals).
     */
    uint32_t struct_size;
    /**
     * Why the search stopped.
     */
    packing_stop stop;
    /**
     * How many copies of items are packed.
     */
    uint64_t items;
    /**
     * How many bins are in use.
     */
    uint64_t bins;
    /**
     * The sum of the bins' costs.
     */
    double cost;
    /**
     * No solution packs the same items for less.
     */
    double lower_bound;
    /**
     * The share of the bins' volume that items fill, from 0 to 1. Padding and margins are waste.
     */
    double utilisation;
    /**
     * The value of the items that are packed.
     */
    double value;
    /**
     * No solution packs more value.
     */
    double value_bound;
    /**
     * How many layouts there are. Bins are numbered from 0 through the layouts and their repeats. From a
     * search the emptiest comes last, and from any other spec the last that it opened.
     */
    size_t layout_count;
    /**
     * How many entries there are of what is left out; 0 if everything is packed.
     */
    size_t left_out_count;
    /**
     * 1 if the value and the cost are both proved to meet their bounds; else 0.
     */
    uint32_t optimal;
    /**
     * 1 if the spec is a Square Scheme, so that packing_solution_scheme succeeds; else 0.
     */
    uint32_t has_scheme;
    /**
     * How many of the spec's preferences apply, each with a score.
     */
    size_t score_count;
    /**
     * How many copies the entries of what is left out have together.
     */
    uint64_t left_out_copies;
} packing_totals;

/**
 * How a solution does by one of the spec's preferences.
 */
typedef struct packing_score {
    /**
     * sizeof(packing_score).
     */
    uint32_t struct_size;
    /**
     * The preference, as the spec names it. The solution owns the text.
     */
    const char *name;
    /**
     * From 0 to 1, without a unit. Less is better.
     */
    double value;
} packing_score;

/**
 * One copy of an item, and where it went.
 */
typedef struct packing_assignment {
    /**
     * sizeof(packing_assignment).
     */
    uint32_t struct_size;
    /**
     * The index of its kind.
     */
    size_t kind;
    /**
     * The index of its bin's layout.
     */
    size_t layout;
    /**
     * Its index among that layout's items, which is its turn in the loading order.
     */
    size_t order;
    /**
     * Its bin, position and size.
     */
    struct packing_placement placement;
} packing_assignment;

/**
 * Why an item is left out: one of the PACKING_REASON_ numbers. Later versions may add more.
 */
typedef uint32_t packing_reason;

/**
 * Copies of one kind of item that are in no bin.
 */
typedef struct packing_left_out {
    /**
     * sizeof(packing_left_out).
     */
    uint32_t struct_size;
    /**
     * Why.
     */
    packing_reason reason;
    /**
     * How many copies.
     */
    uint64_t count;
    /**
     * The index of the kind.
     */
    size_t kind;
} packing_left_out;

/**
 * The contents of one bin, and how many bins have them.
 */
typedef struct packing_layout {
    /**
     * sizeof(packing_layout).
     */
    uint32_t struct_size;
    /**
     * The bin's sides, with open ones as they came out.
     */
    uint32_t size[PACKING_MAX_DIMENSIONS];
    /**
     * The index of its kind of stock.
     */
    size_t stock;
    /**
     * How many bins are packed so.
     */
    uint64_t repeats;
    /**
     * What one of them costs.
     */
    double cost;
    /**
     * The weight of the items of one bin.
     */
    uint64_t weight;
    /**
     * Their centre of gravity, each item's being its middle. If none has a weight, their volumes stand in.
     */
    double centre_of_gravity[PACKING_MAX_DIMENSIONS];
    /**
     * How many items one bin holds.
     */
    size_t item_count;
    /**
     * How many cuts take it apart. They are listed for guillotine layouts, and always in one dimension.
     */
    size_t cut_count;
    /**
     * How many offcuts they leave that are at least the rules' `min_offcut`.
     */
    size_t offcut_count;
} packing_layout;

/**
 * One item in a layout.
 */
typedef struct packing_placed {
    /**
     * sizeof(packing_placed).
     */
    uint32_t struct_size;
    /**
     * 1 if `size` differs from the item's own order of sides, else 0.
     */
    uint32_t rotated;
    /**
     * The index of its kind.
     */
    size_t kind;
    /**
     * Its corner nearest to the bin's origin.
     */
    uint32_t position[PACKING_MAX_DIMENSIONS];
    /**
     * Its sides as placed.
     */
    uint32_t size[PACKING_MAX_DIMENSIONS];
} packing_placed;

/**
 * One edge-to-edge cut. The piece that it divides is the whole bin, or one that earlier cuts made.
 */
typedef struct packing_cut {
    /**
     * sizeof(packing_cut).
     */
    uint32_t struct_size;
    /**
     * The axis that it divides. A cut of PACKING_AXIS_X runs along y.
     */
    packing_axis axis;
    /**
     * Where on that axis the blade starts, from the bin's origin.
     */
    uint32_t position;
    /**
     * How much it takes from there on: the padding, or less where the blade runs over the piece's edge.
     */
    uint32_t kerf;
    /**
     * Its stage, from 1. Cuts that take off the margin have 0, and trims can be one past the limit on stages.
     */
    uint32_t stage;
    /**
     * The piece's corner nearest to the bin's origin.
     */
    uint32_t region_position[PACKING_MAX_DIMENSIONS];
    /**
     * The piece's sides.
     */
    uint32_t region_size[PACKING_MAX_DIMENSIONS];
} packing_cut;

/**
 * An empty piece that edge-to-edge cuts leave.
 */
typedef struct packing_offcut {
    /**
     * sizeof(packing_offcut).
     */
    uint32_t struct_size;
    /**
     * Its corner nearest to the bin's origin.
     */
    uint32_t position[PACKING_MAX_DIMENSIONS];
    /**
     * Its sides.
     */
    uint32_t size[PACKING_MAX_DIMENSIONS];
} packing_offcut;

/**
 * What the Square Scheme chose and showed.
 */
typedef struct packing_scheme {
    /**
     * sizeof(packing_scheme).
     */
    uint32_t struct_size;
    /**
     * What gave the packing: one of the PACKING_METHOD_ numbers.
     */
    uint32_t method;
    /**
     * Epsilon, from the spec.
     */
    double epsilon;
    /**
     * Delta: squares above this share of the bin's side counted as big. Gap filling makes no use of it.
     */
    double delta;
    /**
     * m: how many sizes the big squares were rounded to. Gap filling makes no use of it.
     */
    uint64_t groups;
    /**
     * 1 if bins <= (14/9 + epsilon) * lower bound + 2; else 0.
     */
    uint32_t certified;
    /**
     * Set to 0 today. Ignore it.
     */
    uint32_t reserved;
} packing_scheme;

/**
 * The call succeeded.
 */
#define PACKING_OK 0

/**
 * A pointer is NULL or misaligned, or a bin or an option makes no sense.
 */
#define PACKING_ERROR_INVALID_ARGUMENT 1

/**
 * A spec breaks a rule of the format, or no shipped spec has the name.
 */
#define PACKING_ERROR_INVALID_SPEC 2

/**
 * An item is empty, too large, or not of a shape that the spec packs.
 */
#define PACKING_ERROR_INVALID_ITEM 3

/**
 * The spec or this version of the library cannot do what was asked.
 */
#define PACKING_ERROR_UNSUPPORTED 4

/**
 * A file could not be read.
 */
#define PACKING_ERROR_IO 5

/**
 * The input is past one of the documented limits.
 */
#define PACKING_ERROR_LIMIT 6

/**
 * Memory for the input could not be had.
 */
#define PACKING_ERROR_OUT_OF_MEMORY 7

/**
 * The progress callback asked packing_pack to stop.
 */
#define PACKING_ERROR_CANCELLED 8

/**
 * packing_verify or packing_verify_solution found a fault.
 */
#define PACKING_ERROR_INVALID_PACKING 9

/**
 * A bug in the library was caught. A packer or an atlas on which that happens refuses all further work with
 * this status, and can only be freed.
 */
#define PACKING_ERROR_INTERNAL 10

/**
 * An atlas has no room. This is an answer and no error: nothing has changed, and `*error` is NULL.
 */
#define PACKING_FULL 11

/**
 * The axis of the width.
 */
#define PACKING_AXIS_X 1

/**
 * The axis of the height.
 */
#define PACKING_AXIS_Y 2

/**
 * The axis of the depth.
 */
#define PACKING_AXIS_Z 4

/**
 * The axis of the fourth side.
 */
#define PACKING_AXIS_T 8

/**
 * The spec had nothing more to try.
 */
#define PACKING_STOP_FINISHED 0

/**
 * The solution is proved optimal.
 */
#define PACKING_STOP_OPTIMAL 1

/**
 * The effort was spent.
 */
#define PACKING_STOP_EFFORT 2

/**
 * The time was up.
 */
#define PACKING_STOP_TIME 3

/**
 * The progress callback asked for it.
 */
#define PACKING_STOP_CANCELLED 4

/**
 * The stock ran out.
 */
#define PACKING_REASON_NO_ROOM 0

/**
 * The item fits no kind of stock.
 */
#define PACKING_REASON_TOO_LARGE 1

/**
 * The item weighs more than any stock that it fits may carry.
 */
#define PACKING_REASON_TOO_HEAVY 2

/**
 * The item has a side of zero.
 */
#define PACKING_REASON_EMPTY 3

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Returns the version of the library that is running, such as "1.2.3". The string is static.
 */
const char *packing_version(void);

/**
 * Returns the version of the library that is running, in the form of PACKING_VERSION_NUMBER. A program
 * works with any library whose number is at least that of its header.
 */
uint32_t packing_version_number(void);

/**
 * Returns the status of the call that failed, or PACKING_OK for NULL.
 */
packing_status packing_error_status(const struct packing_error *error);

/**
 * Returns a message that names the cause, or "" for NULL. It lives as long as the error. The wording is
 * for people, and may change between versions.
 */
const char *packing_error_message(const struct packing_error *error);

/**
 * Returns the index of the item at fault in the array given to the call, or PACKING_NO_ITEM.
 */
size_t packing_error_item(const struct packing_error *error);

/**
 * Frees an error.
 */
void packing_error_free(struct packing_error *error);

/**
 * Returns the name of the shipped spec at `index`, in alphabetical order, or NULL past the last. The
 * string is static.
 */
const char *packing_spec_name(size_t index);

/**
 * Loads the default spec, "dense".
 */
packing_status packing_spec_new(struct packing_spec **spec, struct packing_error **error);

/**
 * Loads a spec that is compiled into the library, such as "offline" or "strange_harmonic".
 */
packing_status packing_spec_new_from_name(const char *name,
                                          struct packing_spec **spec,
                                          struct packing_error **error);

/**
 * Loads a spec file, in UTF-8, UTF-16 or Windows-1252. An error gives the line and the rule.
 */
packing_status packing_spec_new_from_file(const char *path,
                                          struct packing_spec **spec,
                                          struct packing_error **error);

/**
 * Loads a spec from `length` bytes of text, which need no NUL at their end.
 */
packing_status packing_spec_new_from_toml(const char *text,
                                          size_t length,
                                          struct packing_spec **spec,
                                          struct packing_error **error);

/**
 * Returns the spec's own description, or "" if it has none or is NULL. It lives as long as the spec.
 */
const char *packing_spec_description(const struct packing_spec *spec);

/**
 * Returns whether the spec packs bins with this many sides; false for NULL.
 */
bool packing_spec_has_dimensions(const struct packing_spec *spec, size_t dimensions);

/**
 * Returns whether the spec needs all items at once, and so cannot make a packer; false for NULL.
 */
bool packing_spec_is_offline(const struct packing_spec *spec);

/**
 * Frees a spec.
 */
void packing_spec_free(struct packing_spec *spec);

/**
 * Makes a packer for bins with the `dimensions` sides at `bin`. The spec must be an online one.
 */
packing_status packing_packer_new(const struct packing_spec *spec,
                                  const uint32_t *bin,
                                  size_t dimensions,
                                  const struct packing_options *options,
                                  struct packing_packer **packer,
                                  struct packing_error **error);

/**
 * Places one item. If it is refused, the packer and `placement` are unchanged.
 */
packing_status packing_packer_place(struct packing_packer *packer,
                                    const struct packing_item *item,
                                    struct packing_placement *placement,
                                    struct packing_error **error);

/**
 * Places `count` items in order, with the result of as many calls of packing_packer_place, but faster.
 *
 * It stops at the first item that it refuses. The items before that one stay placed, and their placements
 * are written; the rest of `placements` is unchanged, and the packer can go on. `placed` may be NULL, and
 * otherwise receives the number of items placed, whether or not the call succeeds.
 */
packing_status packing_packer_place_many(struct packing_packer *packer,
                                         const struct packing_item *items,
                                         size_t count,
                                         struct packing_placement *placements,
                                         size_t *placed,
                                         struct packing_error **error);

/**
 * Takes the numbers of up to `capacity` bins that have closed for good, in the order in which they closed.
 *
 * Each bin is reported once. `count` receives how many were written; call again while it equals `capacity`.
 * The packer must have been made with PACKING_TRACK_CLOSED_BINS.
 */
packing_status packing_packer_take_closed_bins(struct packing_packer *packer,
                                               size_t capacity,
                                               uint64_t *bins,
                                               size_t *count,
                                               struct packing_error **error);

/**
 * Closes every open bin. Later items go into new bins, and the spec's guarantee then holds for each
 * stretch between flushes.
 */
packing_status packing_packer_flush(struct packing_packer *packer, struct packing_error **error);

/**
 * Gives the totals so far, and the sides of the bins.
 */
packing_status packing_packer_summary(const struct packing_packer *packer,
                                      struct packing_summary *summary,
                                      struct packing_error **error);

/**
 * Frees a packer.
 */
void packing_packer_free(struct packing_packer *packer);

/**
 * Makes an atlas with the spec "atlas", "atlas_fast", or another of their kind. A `max_pages` of 0 is no limit.
 * The options give the padding, the margin and the alignment.
 */
packing_status packing_atlas_new(const struct packing_spec *spec,
                                 const uint32_t page[2],
                                 uint64_t max_pages,
                                 const struct packing_options *options,
                                 struct packing_atlas **atlas,
                                 struct packing_error **error);

/**
 * Places an item, and gives it an id. The placement's `bin` is the page. `id` may be NULL.
 *
 * With no room it returns PACKING_FULL, and writes neither output. An item that is larger than a page is an
 * error. One with a side of 0, such as a space, gets an id and takes no room. Ids count from 1, and are never
 * used again.
 */
packing_status packing_atlas_insert(struct packing_atlas *atlas,
                                    const struct packing_item *item,
                                    struct packing_placement *placement,
                                    uint64_t *id,
                                    struct packing_error **error);

/**
 * Takes the given rectangle of a page, as an item that nothing moves until it is removed. `id` may be NULL.
 *
 * If an item lies in it, or within the padding of it, it returns PACKING_FULL. A rectangle that is empty, not aligned,
 * or not inside the margin is an error. The pages up to `page` are opened if need be.
 */
packing_status packing_atlas_reserve(struct packing_atlas *atlas,
                                     uint64_t page,
                                     const uint32_t position[2],
                                     const uint32_t size[2],
                                     uint64_t *id,
                                     struct packing_error **error);

/**
 * Takes an item out. An id that is not in the atlas, or is there no longer, is an error, and frees nothing.
 */
packing_status packing_atlas_remove(struct packing_atlas *atlas, uint64_t id, struct packing_error **error);

/**
 * Takes every item out, reserved ones too.
 */
packing_status packing_atlas_clear(struct packing_atlas *atlas, struct packing_error **error);

/**
 * Makes every page larger. Each item stays where it is. A side that is shorter than before is an error.
 */
packing_status packing_atlas_grow(struct packing_atlas *atlas,
                                  const uint32_t page[2],
                                  struct packing_error **error);

/**
 * Takes the numbers of up to `capacity` pages that have become empty, and still are: their textures can go.
 *
 * Each is reported once. `count` receives how many were written; call again while it equals `capacity`.
 */
packing_status packing_atlas_take_emptied_pages(struct packing_atlas *atlas,
                                                size_t capacity,
                                                uint64_t *pages,
                                                size_t *count,
                                                struct packing_error **error);

/**
 * Frees an atlas.
 */
void packing_atlas_free(struct packing_atlas *atlas);

/**
 * Packs the items afresh, but for reserved ones. If `room_for` is not NULL, inserting that item next will succeed.
 *
 * `move_count` receives how many items moved, for packing_atlas_move. The moves are simultaneous: copy from the
 * old textures into new ones. If the items cannot all be placed, it returns PACKING_FULL, and none moves.
 */
packing_status packing_atlas_repack(struct packing_atlas *atlas,
                                    const struct packing_item *room_for,
                                    size_t *move_count,
                                    struct packing_error **error);

/**
 * Like packing_atlas_repack, but it places an item at most `limit` times in all, and so moves no more than that many.
 *
 * With `room_for` it tries to move few others, and PACKING_FULL means that it found no way within the limit. With
 * NULL it moves the outermost items of the last pages into gaps further in: call it again while it moves any.
 */
packing_status packing_atlas_repack_within(struct packing_atlas *atlas,
                                           const struct packing_item *room_for,
                                           uint64_t limit,
                                           size_t *move_count,
                                           struct packing_error **error);

/**
 * Makes every page smaller. A side that is longer than before is an error.
 *
 * No item moves if every page's extent fits. Otherwise some do, as in packing_atlas_repack. If they cannot all be
 * placed, or a reserved rectangle would be cut off, it returns PACKING_FULL, and nothing changes.
 */
packing_status packing_atlas_shrink(struct packing_atlas *atlas,
                                    const uint32_t page[2],
                                    size_t *move_count,
                                    struct packing_error **error);

/**
 * Gives one move of the last repack or shrink that succeeded. Clearing the atlas forgets them.
 */
packing_status packing_atlas_move(const struct packing_atlas *atlas,
                                  size_t index,
                                  struct packing_move *moved,
                                  struct packing_error **error);

/**
 * Gives where an item is now.
 */
packing_status packing_atlas_placement(const struct packing_atlas *atlas,
                                       uint64_t id,
                                       struct packing_placement *placement,
                                       struct packing_error **error);

/**
 * Returns how many items are in the atlas; 0 for NULL.
 */
uint64_t packing_atlas_item_count(const struct packing_atlas *atlas);

/**
 * Gives the ids of the oldest `capacity` items, in rising order. `count` receives how many were written.
 */
packing_status packing_atlas_ids(const struct packing_atlas *atlas,
                                 size_t capacity,
                                 uint64_t *ids,
                                 size_t *count,
                                 struct packing_error **error);

/**
 * Returns how many pages have been opened, empty ones too; 0 for NULL. It never falls.
 */
uint64_t packing_atlas_page_count(const struct packing_atlas *atlas);

/**
 * Gives the sides of a page.
 */
packing_status packing_atlas_page_size(const struct packing_atlas *atlas,
                                       uint32_t size[2],
                                       struct packing_error **error);

/**
 * Gives the fill and the used extent of a page that has been opened.
 */
packing_status packing_atlas_page(const struct packing_atlas *atlas,
                                  uint64_t index,
                                  struct packing_page *page,
                                  struct packing_error **error);

/**
 * Makes a copy, which gives the same answers as the original to the same calls. It has no moves to give.
 */
packing_status packing_atlas_clone(const struct packing_atlas *atlas,
                                   struct packing_atlas **copy,
                                   struct packing_error **error);

/**
 * Returns how many bytes packing_atlas_save would write; 0 for NULL.
 */
size_t packing_atlas_saved_size(const struct packing_atlas *atlas);

/**
 * Writes the options, pages and items as bytes, which are the same on every machine. Every later version restores them.
 *
 * `length` receives how many were written. A `capacity` below packing_atlas_saved_size is an error.
 */
packing_status packing_atlas_save(const struct packing_atlas *atlas,
                                  size_t capacity,
                                  uint8_t *bytes,
                                  size_t *length,
                                  struct packing_error **error);

/**
 * Makes the atlas that was saved, with the same ids, placements and next id. It needs no spec.
 *
 * Damaged bytes are PACKING_ERROR_INVALID_ARGUMENT, and those of a newer format PACKING_ERROR_UNSUPPORTED. The free
 * space is worked out anew, so later items may get other places than they would in the original.
 */
packing_status packing_atlas_restore(const uint8_t *bytes,
                                     size_t length,
                                     struct packing_atlas **atlas,
                                     struct packing_error **error);

/**
 * Packs `count` items into bins with the `dimensions` sides at `bin`, by any spec, online or offline.
 *
 * `placements` receives one placement for each item, in input order. `result` may be NULL. The call is all
 * or nothing: after a refused item, or a cancel by the options' `progress`, neither output is written.
 */
packing_status packing_pack(const struct packing_spec *spec,
                            const uint32_t *bin,
                            size_t dimensions,
                            const struct packing_item *items,
                            size_t count,
                            const struct packing_options *options,
                            struct packing_placement *placements,
                            struct packing_result *result,
                            struct packing_error **error);

/**
 * Gives a cost that no packing of the items into the spec's bins can beat, without packing them.
 */
packing_status packing_lower_bound(const struct packing_spec *spec,
                                   const uint32_t *bin,
                                   size_t dimensions,
                                   const struct packing_item *items,
                                   size_t count,
                                   const struct packing_options *options,
                                   double *bound,
                                   struct packing_error **error);

/**
 * Checks that `placements` pack `items`, one for one, with code that the packers do not share.
 *
 * `bin` has the bins' real sides. `short_bin` has those of short bins, or is NULL if there are none. The
 * options give the padding, the margin, the alignment and the vertical axis. `checks` is 0 or
 * PACKING_CHECK_GUILLOTINE. A fault gives PACKING_ERROR_INVALID_PACKING, and the error names it.
 */
packing_status packing_verify(const uint32_t *bin,
                              const uint32_t *short_bin,
                              size_t dimensions,
                              const struct packing_item *items,
                              const struct packing_placement *placements,
                              size_t count,
                              const struct packing_options *options,
                              uint32_t checks,
                              struct packing_error **error);

/**
 * Makes a problem with no stock, no items and no rules. Its bins and items will have `dimensions` sides.
 */
packing_status packing_problem_new(size_t dimensions,
                                   struct packing_problem **problem,
                                   struct packing_error **error);

/**
 * Adds a kind of stock.
 */
packing_status packing_problem_add_stock(struct packing_problem *problem,
                                         const struct packing_stock *stock,
                                         struct packing_error **error);

/**
 * Adds a blocked box to the last kind of stock.
 */
packing_status packing_problem_add_blocked(struct packing_problem *problem,
                                           const struct packing_blocked *blocked,
                                           struct packing_error **error);

/**
 * Adds `count` kinds of item. Each of them has its `struct_size` set.
 */
packing_status packing_problem_add_items(struct packing_problem *problem,
                                         const struct packing_item_kind *kinds,
                                         size_t count,
                                         struct packing_error **error);

/**
 * Puts a kind of item into the set with this number. All copies in a set share a bin, or are left out together.
 */
packing_status packing_problem_put_in_set(struct packing_problem *problem,
                                          size_t kind,
                                          uint32_t set,
                                          struct packing_error **error);

/**
 * Sets the most weight that may rest on a copy of a kind. A box passes its own weight and its load to the boxes
 * under it, in proportion to the areas that touch.
 */
packing_status packing_problem_set_max_load(struct packing_problem *problem,
                                            size_t kind,
                                            uint64_t weight,
                                            struct packing_error **error);

/**
 * Sets when a kind is unloaded, from 1. No item of a later stop lies above it, or between it and the door at the
 * far end of the longest level side. A kind without a stop is unloaded last.
 */
packing_status packing_problem_set_stop(struct packing_problem *problem,
                                        size_t kind,
                                        uint32_t stop,
                                        struct packing_error **error);

/**
 * Replaces the rules. NULL means none.
 */
packing_status packing_problem_set_rules(struct packing_problem *problem,
                                         const struct packing_rules *rules,
                                         struct packing_error **error);

/**
 * Frees a problem.
 */
void packing_problem_free(struct packing_problem *problem);

/**
 * Solves a problem. The spec "offline" keeps every rule; another refuses by name a rule that it cannot keep.
 *
 * At a limit, or on a cancel by the limits' `progress`, the call succeeds with the best solution so far, whose
 * totals say why it stopped. It also succeeds if the stock runs out: look at what is left out.
 * packing_error_item is the kind of item at fault, if one is.
 */
packing_status packing_solve(const struct packing_spec *spec,
                             const struct packing_problem *problem,
                             const struct packing_limits *limits,
                             struct packing_solution **solution,
                             struct packing_error **error);

/**
 * Checks that a solution keeps every rule of a problem, and that its totals are true, with code that the
 * packers do not share. It replays the cuts. A fault gives PACKING_ERROR_INVALID_PACKING, and the error names it.
 */
packing_status packing_verify_solution(const struct packing_problem *problem,
                                       const struct packing_solution *solution,
                                       struct packing_error **error);

/**
 * Gives the totals, the bounds, and why the search stopped.
 */
packing_status packing_solution_totals(const struct packing_solution *solution,
                                       struct packing_totals *totals,
                                       struct packing_error **error);

/**
 * Gives one score, for an `index` below the totals' `score_count`. They come in the spec's order.
 */
packing_status packing_solution_score(const struct packing_solution *solution,
                                      size_t index,
                                      struct packing_score *score,
                                      struct packing_error **error);

/**
 * Gives one packed copy, for an `index` below the totals' `items`.
 *
 * Copies come in the order of the problem's kinds, and then of the bins: in input order, less those left out.
 * The first call lists them all, which takes 72 bytes a copy. Layouts take nothing for their repeats.
 */
packing_status packing_solution_assignment(const struct packing_solution *solution,
                                           size_t index,
                                           struct packing_assignment *assignment,
                                           struct packing_error **error);

/**
 * Gives one entry of what is left out. They come in the order of the problem's kinds.
 */
packing_status packing_solution_left_out(const struct packing_solution *solution,
                                         size_t index,
                                         struct packing_left_out *left_out,
                                         struct packing_error **error);

/**
 * Gives one layout.
 */
packing_status packing_solution_layout(const struct packing_solution *solution,
                                       size_t index,
                                       struct packing_layout *layout,
                                       struct packing_error **error);

/**
 * Gives one item of a layout. They come in a loading order: each after those that carry it.
 */
packing_status packing_solution_item(const struct packing_solution *solution,
                                     size_t layout,
                                     size_t index,
                                     struct packing_placed *item,
                                     struct packing_error **error);

/**
 * Gives one cut of a layout. They come in an order in which they can be made.
 */
packing_status packing_solution_cut(const struct packing_solution *solution,
                                    size_t layout,
                                    size_t index,
                                    struct packing_cut *cut,
                                    struct packing_error **error);

/**
 * Gives one offcut of a layout.
 */
packing_status packing_solution_offcut(const struct packing_solution *solution,
                                       size_t layout,
                                       size_t index,
                                       struct packing_offcut *offcut,
                                       struct packing_error **error);

/**
 * Gives what the Square Scheme chose and showed. It is an error for the solution of another spec.
 */
packing_status packing_solution_scheme(const struct packing_solution *solution,
                                       struct packing_scheme *scheme,
                                       struct packing_error **error);

/**
 * Frees a solution.
 */
void packing_solution_free(struct packing_solution *solution);

/**
 * Starts a solution that was stored, edited or made elsewhere, for packing_verify_solution to judge.
 *
 * It claims these totals, and has no layouts yet. `has_scheme` and the three counts of parts are ignored.
 */
packing_status packing_solution_new(const struct packing_totals *totals,
                                    struct packing_solution **solution,
                                    struct packing_error **error);

/**
 * Adds an empty layout. `item_count`, `cut_count` and `offcut_count` are ignored.
 */
packing_status packing_solution_add_layout(struct packing_solution *solution,
                                           const struct packing_layout *layout,
                                           struct packing_error **error);

/**
 * Adds an item to the last layout.
 */
packing_status packing_solution_add_item(struct packing_solution *solution,
                                         const struct packing_placed *item,
                                         struct packing_error **error);

/**
 * Adds a cut to the last layout.
 */
packing_status packing_solution_add_cut(struct packing_solution *solution,
                                        const struct packing_cut *cut,
                                        struct packing_error **error);

/**
 * Adds an offcut to the last layout.
 */
packing_status packing_solution_add_offcut(struct packing_solution *solution,
                                           const struct packing_offcut *offcut,
                                           struct packing_error **error);

/**
 * Adds an entry to what is left out.
 */
packing_status packing_solution_add_left_out(struct packing_solution *solution,
                                             const struct packing_left_out *left_out,
                                             struct packing_error **error);

/**
 * Reads and checks a job from `length` bytes of JSON in UTF-8, which need no NUL at their end. An error names the
 * field, and packing_error_item is the index of the item at fault, if one is.
 */
packing_status packing_job_new_from_json(const char *text,
                                         size_t length,
                                         struct packing_job **job,
                                         struct packing_error **error);

/**
 * The same for TOML.
 */
packing_status packing_job_new_from_toml(const char *text,
                                         size_t length,
                                         struct packing_job **job,
                                         struct packing_error **error);

/**
 * Returns the JSON Schema of a job. The string is static.
 */
const char *packing_job_schema(void);

/**
 * Frees a job.
 */
void packing_job_free(struct packing_job *job);

/**
 * Solves a job. `limits` may be NULL, for the job's own; so is each field that it leaves at its default.
 *
 * At a limit, or on a cancel by the limits' `progress`, the call succeeds with the best plan so far. It also
 * succeeds if the stock runs out: look at `left_out_count` in its totals. An item that fits no stock is an error,
 * and packing_error_item is its index.
 */
packing_status packing_job_solve(const struct packing_job *job,
                                 const struct packing_limits *limits,
                                 struct packing_plan **plan,
                                 struct packing_error **error);

/**
 * Reads a plan from `length` bytes of JSON or CSV, this library's or another tool's, and verifies it against the
 * job. A fault gives PACKING_ERROR_INVALID_PACKING, and the error names it.
 */
packing_status packing_job_read_plan(const struct packing_job *job,
                                     const char *text,
                                     size_t length,
                                     struct packing_plan **plan,
                                     struct packing_error **error);

/**
 * Gives the plan as UTF-8, in the same bytes as the command. `format` is one of:
 *
 *   "json"      everything: each placement, the totals, what is left out, what to buy, and the layouts
 *   "layouts"   the same without a placement for each copy
 *   "csv"       a row for each placement
 *   "svg"       a picture
 *   "html"      the report, to print
 *   "labels"    a label for each part, in HTML, to print
 *   "dxf"       the layouts of sheets, for CAD
 *   "offcuts"   the offcuts in CSV, as stock for the next job
 *   "summary"   the totals in words, with what is left out
 *   "notes"     a line for each number that was rounded, and for all else that was noted of the job
 *
 * The plan owns the text, which lives as long as it does, and has a NUL after its `length` bytes. `length` may be
 * NULL.
 */
packing_status packing_plan_text(const struct packing_plan *plan,
                                 const char *format,
                                 const char **text,
                                 size_t *length,
                                 struct packing_error **error);

/**
 * Gives the totals of all materials together, in the job's units. `has_scheme` is 0: the JSON has that.
 */
packing_status packing_plan_totals(const struct packing_plan *plan,
                                   struct packing_totals *totals,
                                   struct packing_error **error);

/**
 * Frees a plan, and its texts.
 */
void packing_plan_free(struct packing_plan *plan);

/**
 * Proves a spec's guarantee. `dimensions` picks among those that the spec packs in; 0 means the only one,
 * or 2 where there are several.
 */
packing_status packing_analysis_new(const struct packing_spec *spec,
                                    size_t dimensions,
                                    struct packing_analysis **analysis,
                                    struct packing_error **error);

/**
 * Returns the number of dimensions that the analysis is for; 0 for NULL.
 */
size_t packing_analysis_dimensions(const struct packing_analysis *analysis);

/**
 * Returns the ratio of the guarantee.
 */
double packing_analysis_ratio(const struct packing_analysis *analysis);

/**
 * Returns the additive constant of the guarantee, in bins.
 */
double packing_analysis_additive(const struct packing_analysis *analysis);

/**
 * Returns the ratio before small sides are rounded up: its limit as the spec's class_step goes to 0.
 */
double packing_analysis_base_ratio(const struct packing_analysis *analysis);

/**
 * Returns a better ratio for square items in a square bin, where one is proved.
 */
double packing_analysis_squares_ratio(const struct packing_analysis *analysis);

/**
 * For a spec that tosses a coin, returns the ratio that holds whatever the seed. Exactly when this is
 * not NaN, packing_analysis_ratio holds only in expectation.
 */
double packing_analysis_single_run_ratio(const struct packing_analysis *analysis);

/**
 * Returns the base ratio as "p/q", or "" where nothing is proved.
 */
const char *packing_analysis_base_ratio_exact(const struct packing_analysis *analysis);

/**
 * Returns whether a search ran out of work. The bound is then valid, but may be loose.
 */
bool packing_analysis_is_cut_short(const struct packing_analysis *analysis);

/**
 * Returns a sentence on what holds and when, or on why nothing does; NULL past the last.
 */
const char *packing_analysis_condition(const struct packing_analysis *analysis, size_t index);

/**
 * Returns a line with the heaviest bin under one weighting of the proof; NULL past the last.
 */
const char *packing_analysis_worst_bin(const struct packing_analysis *analysis, size_t index);

/**
 * Returns the report that `packing analyze` prints; "" for NULL.
 */
const char *packing_analysis_text(const struct packing_analysis *analysis);

/**
 * Returns the report that `packing analyze --format json` prints; "" for NULL.
 */
const char *packing_analysis_json(const struct packing_analysis *analysis);

/**
 * Frees an analysis.
 */
void packing_analysis_free(struct packing_analysis *analysis);

/**
 * Computes the bounds that Liang's sequence gives with this many phases.
 */
packing_status packing_online_bounds_new(size_t dimensions,
                                         size_t phases,
                                         struct packing_online_bounds **bounds,
                                         struct packing_error **error);

/**
 * Returns the bound for algorithms that keep a bounded number of bins open.
 */
double packing_online_bounds_bounded_space(const struct packing_online_bounds *bounds);

/**
 * Returns the same bound as a fraction, "p/q".
 */
const char *packing_online_bounds_bounded_space_exact(const struct packing_online_bounds *bounds);

/**
 * Returns the bound for all algorithms.
 */
double packing_online_bounds_unbounded_space(const struct packing_online_bounds *bounds);

/**
 * Returns the same bound as a fraction, "p/q".
 */
const char *packing_online_bounds_unbounded_space_exact(const struct packing_online_bounds *bounds);

/**
 * Frees bounds.
 */
void packing_online_bounds_free(struct packing_online_bounds *bounds);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* PACKING_H */
