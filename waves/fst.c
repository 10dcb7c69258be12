/* FST, through GTKWave's libfst.
 *
 * libfst unlinks the path it is given, so it only ever sees a draft. It also reports no write
 * error, so we watch errno around the calls that write, and read the finished draft back. Its
 * contexts are held as `void *`, which suits both its older and its newer header. */
#include "waves/writer.h"

#include <errno.h>
#include <fstapi.h>

enum {
    /* Left alone, libfst buffers 128 MiB of changes. Smaller blocks keep memory flat and are
     * faster, but each has a cost for every variable. */
    BLOCK_BYTES = 4 << 20,
    BLOCK_BYTES_A_VARIABLE = 128,
    OVERHEAD_BYTES_A_CHANGE = 8,
    NANOSECONDS = -9,
};

typedef struct {
    fstHandle handle;
    bool is_string;
} Variable;

typedef struct {
    Output *output;
    void *context;
    Variable *vars;
    size_t var_count;
    size_t buffered;
    uint64_t time;
} Fst;

static void open_scope(void *self, const char *name) {
    fstWriterSetScope(((Fst *)self)->context, FST_ST_VCD_MODULE, name, NULL);
}

static void close_scope(void *self) {
    fstWriterSetUpscope(((Fst *)self)->context);
}

static void declare(void *self, WaveVar var, const char *name, WaveShape shape) {
    static const enum fstVarType types[] = {[WAVE_WIRE] = FST_VT_VCD_WIRE,
                                            [WAVE_REGISTER] = FST_VT_VCD_REG,
                                            [WAVE_INTEGER] = FST_VT_VCD_INTEGER,
                                            [WAVE_STRING] = FST_VT_GEN_STRING};
    const Fst *fst = self;
    fst->vars[var].is_string = shape.type == WAVE_STRING;
    fst->vars[var].handle =
        fstWriterCreateVar(fst->context, types[shape.type], FST_VD_IMPLICIT, shape.width, name, 0);
}

/* A call that succeeds may leave other values, such as ENOENT from clearing its way. */
static void check_errno(const Fst *fst) {
    if (errno == ENOSPC || errno == EFBIG || errno == EDQUOT || errno == EIO || errno == ENOMEM ||
        errno == EMFILE || errno == ENFILE)
        output_fail(fst->output, errno);
}

static void *open_fst(const WaveLayout *layout, Output *output, const char *program) {
    static const LayoutVisitor visitor = {open_scope, close_scope, declare};
    void *context = fstWriterCreate(output_draft_path(output), 1);
    if (!context) {
        output_fail(output, errno ? errno : EIO);
        return NULL;
    }
    Fst *fst = NEW(Fst, 1);
    *fst = (Fst){output, context, NEW(Variable, layout_count(layout)), layout_count(layout), 0, 0};
    errno = 0;
    fstWriterSetPackType(context, FST_WR_PT_LZ4);
    fstWriterSetTimescale(context, NANOSECONDS);
    fstWriterSetVersion(context, program);
    fstWriterSetDate(context, "Thu Jan  1 00:00:00 1970"); /* so that a run is reproducible */
    layout_walk(layout, &visitor, fst);
    check_errno(fst);
    return fst;
}

static void set_time(void *self, uint64_t time) {
    Fst *fst = self;
    if (!output_ok(fst->output))
        return;
    if (fst->buffered > BLOCK_BYTES + BLOCK_BYTES_A_VARIABLE * fst->var_count) {
        fstWriterFlushContext(fst->context);
        fst->buffered = 0;
    }
    errno = 0;
    fstWriterEmitTimeChange(fst->context, time);
    check_errno(fst);
    fst->time = time;
    fst->buffered += OVERHEAD_BYTES_A_CHANGE;
}

static void change(void *self, WaveVar var, const char *value, size_t length) {
    Fst *fst = self;
    if (!output_ok(fst->output))
        return;
    fst->buffered += length + OVERHEAD_BYTES_A_CHANGE;
    if (fst->vars[var].is_string)
        fstWriterEmitVariableLengthValueChange(fst->context, fst->vars[var].handle, value,
                                               (uint32_t)length);
    else
        fstWriterEmitValueChange(fst->context, fst->vars[var].handle, value);
}

/* The hierarchy is written last, so a file that lost its end has lost its variables. */
static bool reads_back(const Fst *fst) {
    void *reader = fstReaderOpen(output_draft_path(fst->output));
    if (!reader)
        return false;
    size_t count = 0;
    for (const struct fstHier *item; (item = fstReaderIterateHier(reader));)
        count += item->htyp == FST_HT_VAR;
    const bool whole = count == fst->var_count && fstReaderGetEndTime(reader) == fst->time;
    fstReaderClose(reader);
    return whole;
}

static void close_fst(void *self) {
    Fst *fst = self;
    errno = 0;
    fstWriterClose(fst->context);
    check_errno(fst);
    if (output_ok(fst->output) && !reads_back(fst)) {
        check_errno(fst);
        output_fail(fst->output, EIO);
    }
    free(fst->vars);
    free(fst);
}

const WaveFormat fst_format = {OUTPUT_BY_OTHERS, open_fst, set_time, change, close_fst};
