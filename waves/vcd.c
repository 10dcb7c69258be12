/* VCD (IEEE 1364), with GTKWave's extension for strings. */
#include "waves/writer.h"

#include <inttypes.h>

enum {
    FLUSH_BYTES = 1 << 16,
    CODE_DIGITS = '~' - '%' + 1, /* no code holds `$` or `#`, which start keywords and times */
};

typedef struct {
    const WaveLayout *layout;
    Output *output;
    Text buffer;
} Vcd;

static void add_code(Text *text, WaveVar var) {
    char code[8];
    size_t length = 0;
    do {
        code[length++] = (char)('%' + var % CODE_DIGITS);
        var /= CODE_DIGITS;
    } while (var);
    text_add_bytes(text, code, length);
}

static void flush_if_over(Vcd *vcd, size_t bytes) {
    if (vcd->buffer.count > bytes) {
        output_text(vcd->output, &vcd->buffer);
        text_cut(&vcd->buffer, 0);
    }
}

static void open_scope(void *self, const char *name, const ScopeSource *source) {
    const bool is_block = source->definition.file && !source->module;
    text_printf(&((Vcd *)self)->buffer, "$scope %s %s $end\n", is_block ? "begin" : "module", name);
}

static void close_scope(void *self) {
    text_add(&((Vcd *)self)->buffer, "$upscope $end\n");
}

static void declare(void *self, WaveVar var, const char *name, WaveShape shape) {
    static const char *const types[] = {[WAVE_WIRE] = "wire",
                                        [WAVE_REGISTER] = "reg",
                                        [WAVE_INTEGER] = "integer",
                                        [WAVE_STRING] = "string"};
    Vcd *vcd = self;
    text_printf(&vcd->buffer, "$var %s %" PRIu32 " ", types[shape.type], shape.width);
    add_code(&vcd->buffer, var);
    text_printf(&vcd->buffer, " %s $end\n", name);
    flush_if_over(vcd, FLUSH_BYTES);
}

static void *open_vcd(const WaveLayout *layout, Output *output, const char *program) {
    static const LayoutVisitor visitor = {open_scope, close_scope, declare};
    Vcd *vcd = NEW(Vcd, 1);
    *vcd = (Vcd){.layout = layout, .output = output};
    text_printf(&vcd->buffer, "$version %s $end\n$timescale 1ns $end\n", program);
    layout_walk(layout, &visitor, vcd);
    text_add(&vcd->buffer, "$enddefinitions $end\n");
    return vcd;
}

static void set_time(void *self, uint64_t time) {
    Vcd *vcd = self;
    flush_if_over(vcd, FLUSH_BYTES);
    text_add_char(&vcd->buffer, '#');
    text_add_number(&vcd->buffer, time);
    text_add_char(&vcd->buffer, '\n');
}

static void change(void *self, WaveVar var, const char *value, size_t length) {
    Vcd *vcd = self;
    const uint32_t width = layout_shape(vcd->layout, var).width;
    if (width != 1)
        text_add_char(&vcd->buffer, width ? 'b' : 's');
    text_add_bytes(&vcd->buffer, value, length);
    if (width != 1)
        text_add_char(&vcd->buffer, ' ');
    add_code(&vcd->buffer, var);
    text_add_char(&vcd->buffer, '\n');
}

static void close_vcd(void *self) {
    Vcd *vcd = self;
    flush_if_over(vcd, 0);
    vec_free(&vcd->buffer);
    free(vcd);
}

const WaveFormat vcd_format = {OUTPUT_STREAM, open_vcd, set_time, change, close_vcd};
