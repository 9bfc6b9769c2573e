/* Reads lists, each as its count, its page's sides and its items' sides. Prints the seconds that stb_rect_pack takes. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <time.h>

#if __has_include(<stb/stb_rect_pack.h>)
#define STB_RECT_PACK_IMPLEMENTATION
#include <stb/stb_rect_pack.h>

enum { MOST = 4096 };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(void) {
    static stbrp_rect items[MOST];
    static stbrp_node nodes[MOST];
    int width, height, count;
    double seconds = 0;
    while (scanf("%d %d %d", &count, &width, &height) == 3) {
        if (count > MOST || width > MOST) return 1;
        for (int item = 0; item < count; item++)
            if (scanf("%d %d", &items[item].w, &items[item].h) != 2) return 1;
        stbrp_context context;
        seconds -= now();
        stbrp_init_target(&context, width, height, nodes, width);
        if (!stbrp_pack_rects(&context, items, count)) return 1;
        seconds += now();
    }
    printf("%.9f", seconds);
    return 0;
}
#else
/* Without the header it prints nothing. */
int main(void) { return 0; }
#endif
