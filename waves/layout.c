#include "waves/layout.h"

#include "base/intmap.h"
#include "base/match.h"

#include <inttypes.h>
#include <string.h>

enum {
    /* GTKWave cuts an FST name at 512 bytes; this leaves room for our suffixes. */
    MAX_PART_BYTES = 400,
    MAX_SCOPE_DEPTH = 64,
};

#define NONE UINT32_MAX

typedef struct {
    uint32_t first, last;
} Chain;

/* Scopes are numbered as their paths are in WaveLayout.scope_paths. */
typedef struct {
    uint32_t parent, next;
    size_t name_at; /* in its path */
    Chain children, vars;
    ScopeSource source;
} Scope;

typedef struct {
    WaveShape shape;
    uint32_t scope, next;
    NameId name;
    bool shares_name; /* with another stretch of the same bus */
} Variable;

struct WaveLayout {
    Names scope_paths; /* each ends in a dot */
    VEC(Scope) scopes;
    VEC(Variable) vars;
    Names names;         /* of variables, without scope or range */
    Names taken;         /* scope and name, for telling variables apart */
    VEC(WaveVar) takers; /* for each of those, the last variable that took it */
    IntMap retries;      /* and the last number that was put after it */
};

/* A bracket stays only as part of a numeric index. */
static size_t index_length(const char *text, size_t length) {
    const size_t start = length > 1 && text[1] == '-' ? 2 : 1;
    size_t end = start;
    while (end < length && is_digit(text[end]))
        end++;
    return text[0] == '[' && end > start && end < length && text[end] == ']' ? end + 1 : 0;
}

/* GTKWave cannot find `a.b` in an FST file that also has `a$` or `a-b`, which sort before it. So
 * only a name without neighbours may have characters below the dot, which `least` says. */
static void add_clean(Text *text, const char *part, size_t length, char least) {
    length = length < MAX_PART_BYTES ? length : MAX_PART_BYTES;
    for (size_t i = 0; i < length; i++) {
        const size_t index = i ? index_length(part + i, length - i) : 0;
        const bool is_plain = part[i] > ' ' && part[i] < 0x7f && !strchr(":.[]{}#*\\\"", part[i]);
        if (index) {
            text_add_bytes(text, part + i, index);
            i += index - 1;
        } else if (is_plain && (i ? part[i] >= least : part[i] != '$')) {
            text_add_char(text, part[i]);
        } else {
            text_add_char(text, '_');
        }
    }
    if (!length)
        text_add_char(text, '_');
}

static uint32_t enter_scope(WaveLayout *layout, uint32_t parent, const char *part, size_t length) {
    Text path = {0};
    text_add(&path, parent == NONE ? "" : names_get(&layout->scope_paths, parent));
    const size_t name_at = path.count;
    add_clean(&path, part, length, parent == NONE ? ' ' : '.');
    text_add_char(&path, '.');
    const uint32_t scope = names_add(&layout->scope_paths, path.at);
    vec_free(&path);
    if (scope < layout->scopes.count)
        return scope;
    vec_push(&layout->scopes, (Scope){parent, NONE, name_at, {NONE, NONE}, .vars = {NONE, NONE}});
    if (parent != NONE) {
        Chain *siblings = &layout->scopes.at[parent].children;
        *(siblings->first == NONE ? &siblings->first : &layout->scopes.at[siblings->last].next) =
            scope;
        siblings->last = scope;
    }
    return scope;
}

WaveLayout *layout_new(const char *top) {
    WaveLayout *layout = NEW(WaveLayout, 1);
    /* A save file would read a line that starts otherwise as a command. */
    char *name = string_printf("%s%s", strchr("*@-#!?^>:+", *top) ? "_" : "", top);
    enter_scope(layout, NONE, name, strlen(name));
    free(name);
    return layout;
}

void layout_free(WaveLayout *layout) {
    if (!layout)
        return;
    names_free(&layout->scope_paths);
    names_free(&layout->names);
    names_free(&layout->taken);
    vec_free(&layout->scopes);
    vec_free(&layout->vars);
    vec_free(&layout->takers);
    intmap_free(&layout->retries);
    free(layout);
}

/* A gap parts two stretches of one bus, which is what tells them apart. They come highest first. */
static bool can_share_name(WaveShape earlier, WaveShape later) {
    const int64_t distance = (int64_t)earlier.high - later.high;
    return earlier.is_indexed && later.is_indexed &&
           (earlier.ascends ? -distance : distance) > earlier.width;
}

static NameId key_for(WaveLayout *layout, uint32_t scope, const char *name) {
    Text key = {0};
    text_add_number(&key, scope);
    text_add_char(&key, ' ');
    text_add(&key, name);
    const NameId id = names_add(&layout->taken, key.at);
    vec_free(&key);
    if (id >= layout->takers.count)
        vec_push(&layout->takers, NONE);
    return id;
}

/* Numbers the name until it is free, and takes it for the variable about to be added. */
static void claim_name(WaveLayout *layout, Variable *var, Text *name) {
    const size_t length = name->count;
    const NameId wanted = key_for(layout, var->scope, text_string(name));
    NameId key = wanted;
    while (layout->takers.at[key] != NONE) {
        Variable *taker = &layout->vars.at[layout->takers.at[key]];
        if (can_share_name(taker->shape, var->shape)) {
            taker->shares_name = var->shares_name = true;
            break;
        }
        text_cut(name, length);
        text_printf(name, "_%" PRIu32, 2 + (*intmap_at(&layout->retries, wanted))++);
        key = key_for(layout, var->scope, text_string(name));
    }
    layout->takers.at[key] = (WaveVar)layout->vars.count;
    var->name = names_add(&layout->names, text_string(name));
}

/* Frees the name. */
static WaveVar add_variable(WaveLayout *layout, uint32_t scope, Text *name, WaveShape shape) {
    const WaveVar id = (WaveVar)layout->vars.count;
    Variable var = {.shape = shape, .scope = scope, .next = NONE};
    /* Viewers would take a final index for that of a bus. */
    if (!shape.is_indexed && name->count && vec_last(name) == ']')
        text_add_char(name, '_');
    claim_name(layout, &var, name);
    vec_free(name);
    vec_push(&layout->vars, var);
    Chain *vars = &layout->scopes.at[scope].vars;
    *(vars->first == NONE ? &vars->first : &layout->vars.at[vars->last].next) = id;
    vars->last = id;
    return id;
}

WaveVar layout_add(WaveLayout *layout, const char *name, WaveShape shape) {
    return layout_add_in(layout, name, strlen(name), shape);
}

WaveVar layout_add_in(WaveLayout *layout, const char *name, size_t length, WaveShape shape) {
    const char *end = name + length;
    uint32_t scope = 0;
    for (int depth = 0; depth < MAX_SCOPE_DEPTH && name < end && scope_length(name); depth++) {
        scope = enter_scope(layout, scope, name, scope_length(name));
        name += scope_length(name) + 1;
    }
    Text clean = {0};
    add_clean(&clean, name, strlen(name), '.');
    return add_variable(layout, scope, &clean, shape);
}

void layout_describe_scope(WaveLayout *layout, const char *path, ScopeSource source) {
    Text clean = {0};
    text_add(&clean, names_get(&layout->scope_paths, 0));
    while (*path) {
        const size_t length = strcspn(path, ".");
        add_clean(&clean, path, length, '.');
        text_add_char(&clean, '.');
        path += length + (path[length] != '\0');
    }
    const NameId scope = names_find(&layout->scope_paths, clean.at);
    if (scope != NO_NAME)
        layout->scopes.at[scope].source = source;
    vec_free(&clean);
}

static int64_t low_index(WaveShape shape) {
    const int64_t distance = (int64_t)shape.width - 1;
    return shape.high + (shape.ascends ? distance : -distance);
}

WaveVar layout_add_beside(WaveLayout *layout, WaveVar owner, int32_t bit, const char *suffix,
                          WaveShape shape) {
    const Variable var = layout->vars.at[owner];
    Text name = {0};
    text_add(&name, names_get(&layout->names, var.name));
    if (bit != WHOLE_VARIABLE)
        text_printf(&name, "[%" PRId32 "]", bit);
    else if (var.shares_name)
        text_printf(&name, "_%" PRId32 "to%" PRId64, var.shape.high, low_index(var.shape));
    text_add(&name, suffix);
    return add_variable(layout, var.scope, &name, shape);
}

size_t layout_count(const WaveLayout *layout) {
    return layout->vars.count;
}

WaveShape layout_shape(const WaveLayout *layout, WaveVar var) {
    return layout->vars.at[var].shape;
}

static void add_name(const WaveLayout *layout, const Variable *var, const char *gap, Text *text) {
    text_add(text, names_get(&layout->names, var->name));
    if (var->shape.is_indexed && var->shape.width > 1)
        text_printf(text, "%s[%" PRId32 ":%" PRId64 "]", gap, var->shape.high,
                    low_index(var->shape));
    else if (var->shape.is_indexed)
        text_printf(text, "%s[%" PRId32 "]", gap, var->shape.high);
}

void layout_full_name(const WaveLayout *layout, WaveVar var, Text *text) {
    text_add(text, names_get(&layout->scope_paths, 0));
    layout_short_name(layout, var, text);
}

void layout_short_name(const WaveLayout *layout, WaveVar var, Text *text) {
    const size_t top = strlen(names_get(&layout->scope_paths, 0));
    text_add(text, names_get(&layout->scope_paths, layout->vars.at[var].scope) + top);
    add_name(layout, &layout->vars.at[var], "", text);
}

static void visit_scope(const WaveLayout *layout, uint32_t id, const LayoutVisitor *visitor,
                        void *self) {
    const Scope *scope = &layout->scopes.at[id];
    Text name = {0};
    text_add(&name, names_get(&layout->scope_paths, id) + scope->name_at);
    text_cut(&name, name.count - 1);
    visitor->open_scope(self, name.at, &scope->source);
    for (WaveVar var = scope->vars.first; var != NONE; var = layout->vars.at[var].next) {
        text_cut(&name, 0);
        add_name(layout, &layout->vars.at[var], " ", &name);
        visitor->variable(self, var, name.at, layout->vars.at[var].shape);
    }
    vec_free(&name);
}

void layout_walk(const WaveLayout *layout, const LayoutVisitor *visitor, void *self) {
    for (uint32_t scope = 0; scope != NONE;) {
        visit_scope(layout, scope, visitor, self);
        uint32_t next = layout->scopes.at[scope].children.first;
        for (; next == NONE && scope != NONE; scope = layout->scopes.at[scope].parent) {
            visitor->close_scope(self);
            next = layout->scopes.at[scope].next;
        }
        scope = next;
    }
}
