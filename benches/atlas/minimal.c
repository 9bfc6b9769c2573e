/* The least that a program with an atlas does. */

#include <packing.h>

int main(void) {
    const uint32_t page[2] = {256, 256};
    const packing_item glyph = {{12, 16}, 0};
    packing_spec *spec = NULL;
    packing_atlas *atlas = NULL;
    packing_placement placement;
    uint64_t id;
    const int failed = packing_spec_new_from_name("atlas", &spec, NULL) ||
                       packing_atlas_new(spec, page, 1, NULL, &atlas, NULL) ||
                       packing_atlas_insert(atlas, &glyph, &placement, &id, NULL) ||
                       packing_atlas_remove(atlas, id, NULL);
    packing_atlas_free(atlas);
    packing_spec_free(spec);
    return failed;
}
