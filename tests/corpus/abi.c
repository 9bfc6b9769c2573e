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
