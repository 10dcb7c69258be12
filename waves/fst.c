/* FST, through GTKWave's libfst.
 *
 * libfst unlinks the path it is given, so it only ever sees a draft. It also reports no write
 * error, so we watch errno around the calls that write, and read the finished draft back. Its
 * contexts are held as `void *`, which suits both its older and its newer header.
 *
 * Changes are queued, and libfst takes them on a second thread, which never touches the Output. */
#include "waves/relay.h"
#include "waves/writer.h"

#include <errno.h>
#include <fstapi.h>
#include <string.h>

enum {
    /* Left alone, libfst buffers 128 MiB of changes. Smaller blocks keep memory flat and are
     * faster, but each has a cost for every variable. */
    BLOCK_BYTES = 4 << 20,
    BLOCK_BYTES_A_VARIABLE = 128,
    OVERHEAD_BYTES_A_CHANGE = 8,
    QUEUE_BYTES = 2 << 20, /* enough to go on while libfst packs a block */
    NANOSECONDS = -9,
    MOST_NAME_BYTES = 500, /* older readers have room for no more */
};

typedef struct {
    fstHandle handle;
    bool is_string;
} Variable;

/* In the queue, before the bytes of a value, or of a time. */
typedef struct {
    WaveVar var;
    uint32_t length;
} Entry;

#define TIME_ENTRY UINT32_MAX

typedef struct {
    Output *output;
    void *context;
    Variable *vars;
    size_t var_count;
    size_t buffered;
    uint64_t time;
    Relay *relay;
    Text queue;
} Fst;

/* The path is absolute, since the viewer may be started anywhere. */
static void set_stem(void *context, Place place, bool is_definition) {
    char *path = place.file ? resolve_path(place.file) : NULL;
    const bool fits = path && strlen(path) <= MOST_NAME_BYTES;
    if (fits && is_definition)
        fstWriterSetSourceStem(context, path, (unsigned)place.line, 0);
    else if (fits)
        fstWriterSetSourceInstantiationStem(context, path, (unsigned)place.line, 0);
    free(path);
}

/* GTKWave gives a stem to the scope that follows it, and keeps none for variables. */
static void open_scope(void *self, const char *name, const ScopeSource *source) {
    void *context = ((Fst *)self)->context;
    const char *module = source->module;
    set_stem(context, source->definition, true);
    set_stem(context, source->instantiation, false);
    fstWriterSetScope(context,
                      source->definition.file && !module ? FST_ST_VCD_BEGIN : FST_ST_VCD_MODULE,
                      name, module && strlen(module) <= MOST_NAME_BYTES ? module : NULL);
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
static int write_failure(void) {
    return errno == ENOSPC || errno == EFBIG || errno == EDQUOT || errno == EIO ||
                   errno == ENOMEM || errno == EMFILE || errno == ENFILE
               ? errno
               : 0;
}

static void note_failure(const Fst *fst, int failure) {
    if (failure)
        output_fail(fst->output, failure);
}

static int emit_time(Fst *fst, const char *bytes, size_t *buffered) {
    if (*buffered > BLOCK_BYTES + BLOCK_BYTES_A_VARIABLE * fst->var_count) {
        fstWriterFlushContext(fst->context);
        *buffered = 0;
    }
    memcpy(&fst->time, bytes, sizeof fst->time);
    errno = 0;
    fstWriterEmitTimeChange(fst->context, fst->time);
    return write_failure();
}

/* Works on copies of the fields, which share a cache line with the other thread's queue. */
static int emit_all(void *self, const Text *block) {
    Fst *fst = self;
    void *context = fst->context;
    const Variable *vars = fst->vars;
    size_t buffered = fst->buffered;
    int failure = 0;
    Entry entry;
    for (const char *at = block->at, *end = at + block->count; at < end && !failure;
         at += entry.length) {
        memcpy(&entry, at, sizeof entry);
        at += sizeof entry;
        if (entry.var == TIME_ENTRY)
            failure = emit_time(fst, at, &buffered);
        else if (vars[entry.var].is_string)
            fstWriterEmitVariableLengthValueChange(context, vars[entry.var].handle, at,
                                                   entry.length);
        else
            fstWriterEmitValueChange(context, vars[entry.var].handle, at);
        buffered += entry.length + OVERHEAD_BYTES_A_CHANGE;
    }
    fst->buffered = buffered;
    return failure;
}

static void *open_fst(const WaveLayout *layout, Output *output, const char *program) {
    static const LayoutVisitor visitor = {open_scope, close_scope, declare};
    void *context = fstWriterCreate(output_draft_path(output), 1);
    if (!context) {
        output_fail(output, errno ? errno : EIO);
        return NULL;
    }
    Fst *fst = NEW(Fst, 1);
    *fst = (Fst){output, context, NEW(Variable, layout_count(layout)),
                 .var_count = layout_count(layout)};
    errno = 0;
    fstWriterSetPackType(context, FST_WR_PT_LZ4);
    fstWriterSetTimescale(context, NANOSECONDS);
    fstWriterSetVersion(context, program);
    fstWriterSetDate(context, "Thu Jan  1 00:00:00 1970"); /* so that a run is reproducible */
    layout_walk(layout, &visitor, fst);
    note_failure(fst, write_failure());
    fst->relay = relay_new(emit_all, fst);
    vec_reserve(&fst->queue, QUEUE_BYTES);
    return fst;
}

static void change(void *self, WaveVar var, const char *value, size_t length) {
    Text *queue = &((Fst *)self)->queue;
    const Entry entry = {var, (uint32_t)length};
    vec_reserve(queue, queue->count + sizeof entry + length);
    char *at = queue->at + queue->count;
    queue->count += sizeof entry + length;
    memcpy(at, &entry, sizeof entry);
    memcpy(at + sizeof entry, value, length);
}

static void set_time(void *self, uint64_t time) {
    Fst *fst = self;
    if (fst->queue.count > QUEUE_BYTES)
        note_failure(fst, relay_pass(fst->relay, &fst->queue));
    change(fst, TIME_ENTRY, (const char *)&time, sizeof time);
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
    if (output_ok(fst->output))
        relay_pass(fst->relay, &fst->queue);
    note_failure(fst, relay_finish(fst->relay));
    vec_free(&fst->queue);
    errno = 0;
    fstWriterClose(fst->context);
    note_failure(fst, write_failure());
    if (output_ok(fst->output) && !reads_back(fst)) {
        note_failure(fst, write_failure());
        output_fail(fst->output, EIO);
    }
    free(fst->vars);
    free(fst);
}

const WaveFormat fst_format = {OUTPUT_BY_OTHERS, open_fst, set_time, change, close_fst};
