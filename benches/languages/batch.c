/* Times a spec on the sizes of standard input: nanoseconds an item in a batch, then singly. */

#define _POSIX_C_SOURCE 199309L
#include <math.h>
#include <packing.h>
#include <stdio.h>
#include <time.h>

enum { MOST_ITEMS = 1000000, RUNS = 5 };
static packing_item items[MOST_ITEMS];
static packing_placement placements[MOST_ITEMS];

static double nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

int main(int argc, char **argv) {
    const uint32_t bin[2] = {1000, 1000};
    size_t count = 0;
    while (count < MOST_ITEMS && scanf("%u %u", &items[count].size[0], &items[count].size[1]) == 2) count++;
    packing_spec *spec;
    if (argc != 2 || packing_spec_new_from_name(argv[1], &spec, NULL)) return 1;

    for (int singly = 0; singly < 2; singly++) {
        double best = INFINITY;
        for (int run = 0; run < RUNS; run++) {
            packing_packer *packer;
            if (packing_packer_new(spec, bin, 2, NULL, &packer, NULL)) return 1;
            const double start = nanoseconds();
            if (!singly && packing_packer_place_many(packer, items, count, placements, NULL, NULL)) return 1;
            for (size_t index = 0; singly && index < count; index++) {
                if (packing_packer_place(packer, &items[index], &placements[index], NULL)) return 1;
            }
            const double spent = nanoseconds() - start;
            if (spent < best) best = spent;
            packing_packer_free(packer);
        }
        printf("%f\n", best / (double)count);
    }
    packing_spec_free(spec);
    return 0;
}
