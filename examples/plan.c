/* Reads a job, and draws its plan: ./plan < shelves.toml > shelves.svg */
#include <packing.h>
#include <stdio.h>

int main(void) {
    static char text[1 << 20];
    const size_t length = fread(text, 1, sizeof text, stdin);
    if (!feof(stdin)) return fputs("cannot read the whole job\n", stderr), 1;

    packing_job *job = NULL;
    packing_plan *plan = NULL;
    packing_error *error = NULL;
    const char *summary = NULL, *picture = NULL;
    const int failed = packing_job_new_from_toml(text, length, &job, &error) ||
                       packing_job_solve(job, NULL, &plan, &error) ||
                       packing_plan_text(plan, "summary", &summary, NULL, &error) ||
                       packing_plan_text(plan, "svg", &picture, NULL, &error);
    if (failed) {
        fprintf(stderr, "%s\n", packing_error_message(error));
    } else {
        fputs(summary, stderr);
        fputs(picture, stdout);
    }
    packing_error_free(error);
    packing_plan_free(plan); /* Frees its texts too. */
    packing_job_free(job);
    return failed;
}
