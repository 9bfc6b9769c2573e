/* A released caller; see ../README.md. */

#include <inttypes.h>
#include <packing.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_ITEMS = 10000 };
static packing_item items[MOST_ITEMS];
static packing_placement placements[MOST_ITEMS];
static packing_error *error;

static void check(packing_status status) {
    if (status != PACKING_OK) {
        fprintf(stderr, "%s\n", packing_error_message(error));
        exit(1);
    }
}

int main(int argc, char **argv) {
    uint32_t bin[PACKING_MAX_DIMENSIONS] = {0};
    const size_t dimensions = (size_t)argc - 5;
    for (size_t axis = 0; axis < dimensions; axis++) bin[axis] = (uint32_t)strtoul(argv[5 + axis], NULL, 10);
    packing_options options = PACKING_OPTIONS_INIT;
    options.flags = PACKING_TRACK_LOWER_BOUND;
    options.seed = strtoull(argv[2], NULL, 10);
    options.padding = (uint32_t)strtoul(argv[3], NULL, 10);
    options.margin = (uint32_t)strtoul(argv[4], NULL, 10);
    size_t count = 0;
    for (packing_item *item = items; count < MOST_ITEMS; item++, count++) {
        uint32_t *size = item->size;
        if (scanf("%" SCNu32 "%" SCNu32 "%" SCNu32 "%" SCNu8, size, size + 1, size + 2, &item->rotate) != 4) break;
    }

    packing_spec *spec;
    packing_result result;
    check(packing_spec_new_from_name(argv[1], &spec, &error));
    if (packing_spec_is_offline(spec)) {
        check(packing_pack(spec, bin, dimensions, items, count, &options, placements, &result, &error));
    } else {
        packing_packer *packer;
        check(packing_packer_new(spec, bin, dimensions, &options, &packer, &error));
        check(packing_packer_place(packer, items, placements, &error));
        check(packing_packer_place_many(packer, items + 1, count - 1, placements + 1, NULL, &error));
        check(packing_packer_summary(packer, &result.summary, &error));
        packing_packer_free(packer);
    }
    packing_spec_free(spec);

    for (const packing_placement *at = placements; at < placements + count; at++) {
        printf("%" PRIu64, at->bin);
        for (size_t axis = 0; axis < dimensions; axis++) printf(" %" PRIu32 "+%" PRIu32, at->position[axis], at->size[axis]);
        printf(" %d\n", at->rotated);
    }
    printf("%" PRIu64 " %.3f %.3f\n", result.summary.bins, result.summary.cost, result.summary.lower_bound);
    return 0;
}
