#include "design/design.h"

#include "design/reader.h"
#include "design/verilog/front/front.h"
#include "design/verilog/front/sources.h"
#include "design/verilog/lower.h"

#include <string.h>

static bool read_verilog(const Reading *reading) {
    Tree tree = {0};
    bool ok = verilog_read_tree(reading, &tree);
    if (ok) {
        builder_set_name(reading->builder, tree.top->detail);
        ok = verilog_lower(&tree, reading);
    }
    tree_free(&tree);
    return ok;
}

static const DesignFormat verilog_format = {"Verilog", TAKES_TOP, is_verilog_line, read_verilog};

static const DesignFormat *const formats[] = {
    &aiger_ascii_format, &aiger_binary_format, &blif_format, &bench_format, &verilog_format,
};

bool design_is_verilog(const char *path) {
    return is_verilog_path(path);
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
    if (is_verilog_path(place.file))
        return &verilog_format;
    diag_error(reading->diags, place, "not an AIGER, BLIF or .bench design: it starts '%.40s'",
               line);
    return NULL;
}

/* Only BLIF names its design; the others go by their file. */
static void name_after_file(Builder *builder, const char *path) {
    Text stem = {0};
    text_add(&stem, path_leaf(path));
    text_cut(&stem, strcspn(stem.at, "."));
    if (stem.count && strcmp(path, "-") != 0)
        builder_set_name(builder, stem.at);
    vec_free(&stem);
}

/* NULL if none is given. */
static const char *verilog_option(const LoadOptions *options) {
    return options->include_folders.count ? "-I"
           : options->macros.count        ? "-D"
           : options->parameters.count    ? "-G"
           : options->loads.count         ? "--load"
                                          : NULL;
}

static bool check_options(const Reading *reading, const DesignFormat *format) {
    const Place file = IN_FILE(input_place(reading->input).file);
    const LoadOptions *options = reading->options;
    if (format != &verilog_format && options->more_files.count)
        return FAIL(reading->diags, file, "only Verilog comes in several files, but this is %s",
                    format->name);
    if (format != &verilog_format && !options->is_beside_verilog && verilog_option(options))
        return FAIL(reading->diags, file, "%s is for Verilog, but this is %s",
                    verilog_option(options), format->name);
    if (options->top && format->takes != TAKES_TOP && !options->is_beside_verilog)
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
    const bool lacks_property = reading->options->needs_property &&
                                !reading->options->outputs_bad &&
                                !builder_has_property(reading->builder);
    if (lacks_property && format == &verilog_format) {
        diag_error(reading->diags, IN_FILE(input_place(reading->input).file),
                   "the design has no assertion");
        diag_hint(
            reading->diags,
            "give some with --assert FILE, or take its outputs as failures with --outputs-bad");
        return NULL;
    }
    if (reading->options->outputs_bad || lacks_property)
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
