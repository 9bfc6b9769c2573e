/* Turns a kitchen into a plan to print: ./kitchen > plan.html */
#include <packing.h>
#include <stdio.h>

static const char kitchen[] =
    "format = 1\n unit = 'mm'\n rules = {rotate = true, padding = 3.2, margin = 10, stages = 3, min_offcut = 200}\n"
    "stock = [{id = 'oak board', material = 'oak', size = [2800, 2070], cost = 118},"
    "         {id = 'hardboard', material = 'HDF', size = [2440, 1220], cost = 14.5}]\n"
    "items = [{id = 'side', material = 'oak', size = [720, 560], count = 12, grain = true},"
    "         {id = 'shelf', material = 'oak', size = [564, 540], count = 10},"
    "         {id = 'door', material = 'oak', size = [716, 596.5], count = 6, grain = true},"
    "         {id = 'back', material = 'HDF', size = [716, 596], count = 6}]\n";

int main(void) {
    packing_job *job = NULL;
    packing_plan *plan = NULL;
    packing_error *error = NULL;
    const char *page = NULL;
    int failed = packing_job_new_from_toml(kitchen, sizeof kitchen - 1, &job, &error) ||
                 packing_job_solve(job, NULL, &plan, &error) || packing_plan_text(plan, "html", &page, NULL, &error);
    if (failed) fprintf(stderr, "%s\n", packing_error_message(error));
    else failed = fputs(page, stdout) < 0 || fflush(stdout) != 0;
    packing_error_free(error), packing_plan_free(plan), packing_job_free(job);
    return failed;
}
