/* mvlseq check: is this witness valid, and why not? */
#include "base/console.h"
#include "cli/command.h"
#include "job/files.h"
#include "job/scenario.h"
#include "report/json.h"
#include "search/check/certify.h"

#include <inttypes.h>

typedef struct {
    const Options *options;
    Diags *diags;
    Circuit *circuit;
    Files files;
    Witnesses witnesses;
    Text lines;
    json_t *results;
    size_t valid, invalid;
} Job;

static const char *property_name(const Circuit *circuit, Property property) {
    return property.is_justice
               ? names_get(&circuit->names, circuit->justice.at[property.position].name)
               : signal_name(circuit, circuit_signal(circuit, SIGNAL_BAD, property.position));
}

static void explain_success(const Circuit *circuit, const Certificate *certificate, Text *reason) {
    const char *name = property_name(circuit, certificate->property);
    if (certificate->property.is_justice)
        text_printf(reason, "%s holds in a loop back to cycle %" PRId64 "%s", name,
                    certificate->cycle,
                    certificate->needs_grounding ? ": x as given, 1 when grounded" : "");
    else
        text_printf(reason, "%s is %s in cycle %" PRId64, name,
                    certificate->needs_grounding ? "x as given, 1 when grounded," : "1",
                    certificate->cycle);
}

/* Returns a word for scripts. */
static const char *explain(const Circuit *circuit, const Certificate *certificate,
                           bool names_property, uint64_t cycles, Text *reason) {
    const char *name =
        names_property ? property_name(circuit, certificate->property) : "every bad literal";
    switch (certificate->finding) {
    case FINDING_REACHED:
        explain_success(circuit, certificate, reason);
        return certificate->needs_grounding ? "grounded" : "reached";
    case FINDING_NEVER_BAD:
        text_printf(reason, "%s stays 0 in the %" PRIu64 " cycle%s given", name, cycles,
                    plural(cycles));
        return "not_reached";
    case FINDING_CONSTRAINT:
        text_printf(reason, "constraint %s breaks in cycle %" PRId64,
                    signal_name(circuit, certificate->culprit), certificate->cycle);
        return "constraint";
    case FINDING_NO_LOOP:
        text_printf(reason,
                    "%s needs a loop, but the state after the last vector equals no earlier one",
                    name);
        return "no_loop";
    case FINDING_UNJUST:
        text_printf(reason, "literal %" PRIu32 " of %s is never 1 in the loop from cycle %" PRId64,
                    certificate->culprit, name, certificate->cycle);
        return "justice";
    default:
        text_printf(reason, "fairness %s is never 1 in the loop from cycle %" PRId64,
                    signal_name(circuit, certificate->culprit), certificate->cycle);
        return "fairness";
    }
}

/* `certificate` is NULL for a witness that could not even be simulated. */
static void add_result(Job *job, uint64_t line, const Certificate *certificate, const char *code,
                       const char *reason) {
    const bool is_valid = certificate && certificate->finding == FINDING_REACHED;
    (*(is_valid ? &job->valid : &job->invalid))++;
    add_toned(&job->lines, stdout, is_valid ? TONE_GOOD : TONE_BAD, is_valid ? "valid" : "invalid");
    if (job->witnesses.list.count > 1 || !certificate)
        text_printf(&job->lines, " (line %" PRIu64 ")", line);
    text_printf(&job->lines, ": %s\n", reason);
    json_array_append_new(
        job->results,
        json_pack("{s:I, s:b, s:s, s:s, s:s?, s:o}", "line", (json_int_t)line, "valid", is_valid,
                  "finding", code, "reason", reason, "property",
                  is_valid ? property_name(job->circuit, certificate->property) : NULL, "cycle",
                  json_cycle(certificate ? certificate->cycle : NEVER)));
}

/* A witness that does not fit the design is a verdict here, and not an error. */
static void turn_error_into_result(Job *job, const char *code) {
    const Diag *error = &vec_last(&job->diags->list);
    add_result(job, error->line, NULL, code, error->message);
    diags_clear(job->diags);
}

static bool check_one(Job *job, Witness *witness) {
    const bool power_up_x = job->options->numbers[OPTION_POWER_UP] == 1;
    if (!power_up_x &&
        !certify_resets(job->circuit, witness, job->options->operands.at[1], job->diags)) {
        turn_error_into_result(job, "reset");
        return true;
    }
    const uint64_t cycles = witness->rows.count;
    Certificates certificates = {0};
    const bool ok = certify(job->circuit, witness, power_up_x, &certificates, job->diags);
    for (size_t i = 0; ok && i < certificates.count; i++) {
        Text reason = {0};
        const char *code =
            explain(job->circuit, &certificates.at[i], witness->properties.count, cycles, &reason);
        add_result(job, witness->line, &certificates.at[i], code, reason.at);
        vec_free(&reason);
    }
    vec_free(&certificates);
    return ok;
}

static bool check_all(Job *job) {
    const bool loaded =
        witnesses_load(&job->witnesses, job->options->operands.at[1], job->circuit, job->diags);
    if (!loaded && !job->witnesses.misfits)
        return false;
    Diags misfit = *job->diags;
    *job->diags = (Diags){0};
    bool ok = true;
    for (size_t i = 0; ok && i + !loaded < job->witnesses.list.count; i++)
        ok = job->witnesses.list.at[i].claim != CLAIM_FAILS ||
             check_one(job, &job->witnesses.list.at[i]);
    if (ok && !loaded)
        add_result(job, vec_last(&misfit.list).line, NULL, "misfit",
                   vec_last(&misfit.list).message);
    else if (ok && !job->valid && !job->invalid)
        add_result(job, job->witnesses.list.at[0].line, NULL, "no_trace",
                   "there is no trace to check, as the status is not 1");
    diags_clear(&misfit);
    return ok;
}

static ExitStatus execute(const Options *options, Diags *diags) {
    Job job = {options, diags, load_design(options, true, diags), .results = NULL};
    bool ok = job.circuit && files_open(&job.files, options, diags);
    json_t *report = ok ? json_report("check", job.circuit) : NULL;
    job.results = json_array();
    ok = ok && check_all(&job);
    if (ok && job.files.outputs[OPTION_JSON]) {
        json_put(report, "valid", json_boolean(!job.invalid));
        json_put(report, "witnesses", json_incref(job.results));
        json_write(json_incref(report), job.files.outputs[OPTION_JSON]);
    }
    ok = ok && files_conclude(&job.files, options, &job.lines, diags);
    json_decref(report);
    json_decref(job.results);
    vec_free(&job.lines);
    files_close(&job.files);
    witnesses_free(&job.witnesses);
    circuit_free(job.circuit);
    return !ok ? EXIT_TROUBLE : job.invalid ? EXIT_NEGATIVE : EXIT_WELL;
}

const Command check_command = {"check", "DESIGN WITNESS",
                               "say whether a witness is valid, and why not", FOR_CHECK, execute};
