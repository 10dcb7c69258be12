#include "design/design.h"

#include "design/reader.h"

#include <string.h>

static const DesignFormat *const formats[] = {
    &aiger_ascii_format,
    &aiger_binary_format,
    &blif_format,
    &bench_format,
};

static bool looks_like_verilog(const char *line) {
    return starts_with(line, "module") || starts_with(line, "//") || starts_with(line, "/*") ||
           starts_with(line, "`") || starts_with(line, "(*");
}

static const DesignFormat *recognise(const Reading *reading) {
    const char *line = input_first_statement(reading->input, "", NULL);
    const Place place = input_place(reading->input);
    if (!line) {
        diag_error(reading->diags, (Place){place.file, place.line ? place.line : 1},
                   "the file holds no design");
        return NULL;
    }
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i]->recognises(line))
            return formats[i];
    diag_error(reading->diags, place, "not an AIGER, BLIF or .bench design: it starts '%.40s'",
               line);
    if (looks_like_verilog(line))
        diag_hint(reading->diags, "Yosys turns Verilog into either: see FROM VERILOG in mvlseq(1)");
    return NULL;
}

/* Only BLIF names its design; the others go by their file. */
static void name_after_file(Builder *builder, const char *path) {
    const char *slash = strrchr(path, '/');
    Text stem = {0};
    text_add(&stem, slash ? slash + 1 : path);
    text_cut(&stem, strcspn(stem.at, "."));
    if (stem.count && strcmp(path, "-") != 0)
        builder_set_name(builder, stem.at);
    vec_free(&stem);
}

static bool check_options(const Reading *reading, const DesignFormat *format) {
    const Place file = IN_FILE(input_place(reading->input).file);
    if (reading->options->top && format->takes != TAKES_TOP)
        return FAIL(reading->diags, file, "--top chooses a BLIF model, but this is %s",
                    format->name);
    if (reading->options->map && format->takes != TAKES_MAP)
        return FAIL(reading->diags, file,
                    "--map names the signals of an AIGER file, but this is %s", format->name);
    return true;
}

static Circuit *read_design(const Reading *reading) {
    const DesignFormat *format = recognise(reading);
    if (!format || !check_options(reading, format) || !format->read(reading) ||
        !input_finish(reading->input))
        return NULL;
    if (reading->options->outputs_bad ||
        (reading->options->needs_property && !builder_has_property(reading->builder)))
        builder_outputs_bad(reading->builder);
    Circuit *circuit = builder_finish(reading->builder, reading->options->clocking);
    if (circuit) {
        circuit->format = format->name;
        circuit->is_aiger = format == &aiger_ascii_format || format == &aiger_binary_format;
    }
    return circuit;
}

Circuit *design_load(const char *path, const LoadOptions *options, Diags *diags) {
    Input *input = input_open(path, diags);
    if (!input)
        return NULL;
    const Reading reading = {input, builder_new(input_place(input).file, diags), options, diags};
    name_after_file(reading.builder, path);
    Circuit *circuit = read_design(&reading);
    builder_free(reading.builder);
    input_close(input);
    return circuit;
}
