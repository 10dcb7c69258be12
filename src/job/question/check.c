#include "job/question/check.h"

#include "job/loading.h"

/* A witness that does not fit the design is a verdict here, and not an error. */
static void rule_on_error(Rulings *rulings, const char *fault, Diags *diags) {
    const Diag *error = &vec_last(&diags->list);
    vec_push(&rulings->list, (Ruling){error->line, fault, .reason = mem_string(error->message)});
    diags_clear(diags);
}

static bool check_one(const Job *job, const char *path, Witness *witness, Rulings *rulings) {
    const Circuit *circuit = job->scenario.circuit;
    const bool power_up_x = job->spec.run.power_up_x;
    if (!power_up_x && !certify_resets(circuit, witness, path, job->diags)) {
        rule_on_error(rulings, "reset", job->diags);
        return true;
    }
    const uint64_t cycles = witness->rows.count;
    Certificates certificates = {0};
    const bool ok = certify(circuit, witness, power_up_x, &certificates, job->diags);
    for (size_t i = 0; ok && i < certificates.count; i++)
        vec_push(&rulings->list, (Ruling){witness->line, NULL, NULL, certificates.at[i],
                                          witness->properties.count > 0, cycles});
    vec_free(&certificates);
    return ok;
}

static bool check_all(const Job *job, const char *path, Witnesses *witnesses, Rulings *rulings) {
    const bool loaded = witnesses_load(witnesses, path, job->scenario.circuit, job->diags);
    if (!loaded && !witnesses->misfits)
        return false;
    Diags misfit = *job->diags;
    *job->diags = (Diags){0};
    rulings->witnesses = witnesses->list.count;
    bool ok = true;
    for (size_t i = 0; ok && i + !loaded < witnesses->list.count; i++)
        ok = witnesses->list.at[i].claim != CLAIM_FAILS ||
             check_one(job, path, &witnesses->list.at[i], rulings);
    if (ok && !loaded)
        rule_on_error(rulings, "misfit", &misfit);
    else if (ok && !rulings->list.count)
        vec_push(
            &rulings->list,
            (Ruling){witnesses->list.at[0].line, "no_trace",
                     .reason = mem_string("there is no trace to check, as the status is not 1")});
    diags_clear(&misfit);
    return ok;
}

bool check_witnesses(Job *job, const char *path, Rulings *rulings) {
    Witnesses witnesses = {0};
    const bool ok = job_start(job, load_design(&job->spec, true, job->diags)) &&
                    job_open_files(job) && check_all(job, path, &witnesses, rulings);
    witnesses_free(&witnesses);
    return ok;
}

bool rulings_are_valid(const Rulings *rulings) {
    for (size_t i = 0; i < rulings->list.count; i++)
        if (!ruling_is_valid(&rulings->list.at[i]))
            return false;
    return true;
}

void rulings_free(Rulings *rulings) {
    for (size_t i = 0; i < rulings->list.count; i++)
        free(rulings->list.at[i].reason);
    vec_free(&rulings->list);
}
