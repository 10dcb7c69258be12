#include "stimulus/stimulus_file.h"

#include "stimulus/rows_reader.h"
#include "stimulus/stimulus_reader.h"
#include "waves/fst_pipe.h"

#include <string.h>

/* A damaged file shows first as a VCD that makes no sense, which is the less helpful message. */
static bool read_fst(StimulusReader *reader) {
    FstPipe pipe;
    const Place place = IN_FILE(input_place(reader->input).file);
    if (!fst_pipe_open(&pipe, reader->input, reader->diags))
        return false;
    reader->input = pipe.text;
    const bool ok = read_dump(reader);
    const bool was_all_read = input_peek(pipe.text) < 0;
    if (fst_pipe_close(&pipe) || !was_all_read)
        return ok;
    diags_clear(reader->diags);
    return FAIL(reader->diags, place, "fst2vcd cannot read this FST file");
}

/* The name of an input may start with `$` too. */
static bool is_vcd_keyword(const char *line) {
    static const char *const keywords[] = {"$date",           "$version",   "$timescale",
                                           "$comment",        "$scope",     "$var",
                                           "$enddefinitions", "$attrbegin", "$timezero"};
    return is_one_of(line, strcspn(line, " \t"), keywords, COUNT_OF(keywords));
}

static bool read_any(StimulusReader *reader) {
    if (is_fst(reader->input))
        return read_fst(reader);
    /* Without inputs, an empty line is all that a cycle can be, so they are counted. */
    uint64_t empty_lines = 0;
    const char *first = input_first_statement(reader->input, ",; \t", &empty_lines);
    const char *line = first ? first : "";
    if (is_vcd_keyword(line))
        return read_dump(reader);
    Rows *rows = &reader->file->inputs;
    if (!rows_would_take(rows, line) && is_csv_header(reader->circuit, line))
        return read_csv(reader);
    for (uint64_t i = 0; !rows->width && i < empty_lines; i++)
        if (!rows_append(rows, &(uint8_t){0}, reader->diags))
            return false;
    return rows_read(rows, reader->input, reader->diags);
}

bool stimulus_file_load(StimulusFile *file, const char *path, const StimulusRequest *request,
                        Diags *diags) {
    const uint32_t inputs = circuit_count(request->circuit, SIGNAL_INPUT);
    const uint32_t outputs = circuit_count(request->circuit, SIGNAL_OUTPUT);
    *file = (StimulusFile){{.width = inputs}, {.width = outputs}, .dump.pulsed = NO_SIGNAL};
    Input *input = input_open(path, diags);
    StimulusReader reader = {
        file,  request, request->circuit, input,
        diags, inputs,  inputs + outputs, .is_given = NEW(bool, inputs + outputs + 1)};
    const bool ok = input && read_any(&reader);
    free(reader.is_given);
    input_close(input);
    return ok;
}

void stimulus_file_free(StimulusFile *file) {
    rows_free(&file->inputs);
    rows_free(&file->outputs);
    free(file->dump.scope);
    free(file->dump.clock);
    free(file->dump.time_unit);
    if (file->dump.times)
        spool_free(file->dump.times);
    free(file->dump.times);
}
