/* Reads a page's sides and then the items', and prints the least seconds in which stb_rect_pack places them all. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <time.h>

#if __has_include(<stb/stb_rect_pack.h>)
#define STB_RECT_PACK_IMPLEMENTATION
#include <stb/stb_rect_pack.h>

enum { MOST = 4096, TURNS = 50 };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(void) {
    static stbrp_rect items[MOST];
    static stbrp_node nodes[MOST];
    int width, height, count = 0;
    double least = 1e9;
    if (scanf("%d %d", &width, &height) != 2 || width > MOST) return 1;
    while (count < MOST && scanf("%d %d", &items[count].w, &items[count].h) == 2) count++;
    for (int turn = 0; turn < TURNS; turn++) {
        stbrp_context context;
        double seconds = -now();
        stbrp_init_target(&context, width, height, nodes, width);
        if (!stbrp_pack_rects(&context, items, count)) return 1;
        seconds += now();
        least = seconds < least ? seconds : least;
    }
    printf("%.9f", least);
    return 0;
}
#else
/* Without the header it prints nothing. */
int main(void) { return 0; }
#endif
