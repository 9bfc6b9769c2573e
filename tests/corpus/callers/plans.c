/* A released caller; see ../README.md. */

#include <packing.h>
#include <stdio.h>
#include <string.h>

static packing_error *error;

static int print(const packing_plan *plan) {
    const char *formats[] = {"json", "layouts", "csv", "svg", "html", "offcuts", "summary", "notes"}, *text;
    packing_totals totals = PACKING_INIT(packing_totals);
    for (size_t index = 0, length; index < sizeof formats / sizeof *formats; index++) {
        if (packing_plan_text(plan, formats[index], &text, &length, &error)) return 1;
        fwrite(text, 1, length, stdout);
    }
    if (packing_plan_totals(plan, &totals, &error)) return 1;
    printf("%llu %llu %.3f\n", (unsigned long long)totals.items, (unsigned long long)totals.bins, totals.cost);
    return 0;
}

int main(int count, char **arguments) {
    static char document[1 << 16];
    size_t length = fread(document, 1, sizeof document, stdin);
    const int is_toml = count > 1 && strcmp(arguments[1], "toml") == 0;
    packing_job *job = NULL;
    packing_plan *plan = NULL, *again = NULL;
    const char *text;
    const int failed =
        (is_toml ? packing_job_new_from_toml : packing_job_new_from_json)(document, length, &job, &error) ||
        packing_job_solve(job, NULL, &plan, &error) || print(plan) ||
        packing_plan_text(plan, "json", &text, &length, &error) ||
        packing_job_read_plan(job, text, length, &again, &error) || print(again);
    if (failed) printf("%zu %s\n", packing_error_item(error), packing_error_message(error));
    packing_error_free(error);
    packing_plan_free(again);
    packing_plan_free(plan);
    packing_job_free(job);
    return 0;
}
