/*
 * libpacking: bin packing in one to four dimensions, online and offline, with proven worst-case bounds.
 *
 * Sides and positions are whole numbers below 2^32, in the caller's own unit. The same input, spec and seed
 * give the same packing on every machine.
 *
 * Online, load a spec, make a packer, and place items:
 *     packing_spec_new, packing_packer_new, packing_packer_place or packing_packer_place_many.
 * With all items at hand, one call runs any spec:
 *     packing_spec_new_from_name("offline", ...), packing_pack.
 *
 * Errors. A call that can fail returns a packing_status. Its last argument may be NULL. Otherwise it receives
 * NULL on success, and on failure a packing_error for the caller to free. A constructor that fails gives a NULL
 * handle. There is no global or thread-local state, and no panic leaves the library.
 *
 * Memory. Each handle is freed once, by its own _free function, which accepts NULL. The caller owns every array,
 * and the library keeps no pointer to one. NULL with length 0 is an empty array; any other NULL or misaligned
 * pointer is an error, unless the call says otherwise. Outputs must not overlap inputs or each other.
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
#define PACKING_OPTIONS_INIT {sizeof(packing_options), 0, 0, 0, 0, NULL, NULL}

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
#define PACKING_VERSION_MINOR 0

/**
 * The header's patch version.
 */
#define PACKING_VERSION_PATCH 0

/**
 * The most sides that a bin or an item can have.
 */
#define PACKING_MAX_DIMENSIONS 4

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
 * What a spec guarantees: cost <= ratio * OPT + additive on every input, under its conditions.
 *
 * Figures are exact rationals rounded up, and NaN where nothing is proved or the handle is NULL. It never
 * changes, threads may share it, and it may outlive its spec. Its strings live as long as it does.
 */
typedef struct packing_analysis packing_analysis;

/**
 * Why a call failed.
 *
 * It never changes, threads may share it, and it may outlive every other handle.
 */
typedef struct packing_error packing_error;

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
 * A packing algorithm, read from TOML and checked.
 *
 * It never changes, and threads may share it. What is made from it may outlive it.
 */
typedef struct packing_spec packing_spec;

/**
 * The outcome of a call: PACKING_OK or one of the PACKING_ERROR_ numbers. Later versions may add more.
 */
typedef int32_t packing_status;

/**
 * Called now and then by packing_pack, on the calling thread, with the share of the work done (0 to 1).
 * Return 0 to go on, and anything else to cancel. It must not throw or longjmp.
 */
typedef int (*packing_progress_fn)(void *data, double done);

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
     * 1 allows quarter turns, after which a box may stand on any of its faces; 0 forbids them. Other
     * values are refused, and so is 1 in one dimension.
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
     * 1 if the spec is a Square Scheme. Otherwise this, `epsilon`, `delta`, `groups` and `certified` are 0.
     */
    uint8_t has_scheme;
    /**
     * 1 if the Square Scheme showed that bins <= (14/9 + epsilon) * lower bound + 2; else 0.
     */
    uint8_t certified;
    /**
     * Set to 0 today. Ignore it.
     */
    uint8_t reserved[5];
} packing_result;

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
 * The progress callback asked to stop.
 */
#define PACKING_ERROR_CANCELLED 8

/**
 * packing_verify found a fault.
 */
#define PACKING_ERROR_INVALID_PACKING 9

/**
 * A bug in the library was caught. A packer on which that happens refuses all further work with this
 * status, and can only be freed.
 */
#define PACKING_ERROR_INTERNAL 10

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Returns the version of the library that is running, such as "1.0.0". The string is static.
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
 * Returns whether the spec needs all items at once, and so runs only through packing_pack; false for NULL.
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
 * options give the padding and the margin. `checks` is 0 or PACKING_CHECK_GUILLOTINE. A fault gives
 * PACKING_ERROR_INVALID_PACKING, and the error names it.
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
