/* Fills memories from the files that $readmemh and $readmemb take. */
#include "base/input.h"
#include "circuit/number.h"
#include "design/verilog/lowering.h"

#include <string.h>
#include <unistd.h>

typedef struct {
    Lowering *lowering;
    Holder *holder;
    const char *path;
    unsigned digit_bits;
    Initialiser initialiser; /* its bits are those of the memory, or of the part that was named */
    bool is_statement;       /* else it comes after all initial blocks */
    int64_t lowest;          /* the address of the first word */
    int64_t from, to;        /* places of words, which may count down */
    int64_t place;
    bool in_comment, is_full;
} Filling;

static bool set_word(Filling *filling, const char *digits, Place where) {
    Lowering *lowering = filling->lowering;
    Holder *holder = filling->holder;
    char *text = string_printf("'%c%s", filling->digit_bits == 1 ? 'b' : 'h', digits);
    for (char *z = text; (z = strpbrk(z, "zZ"));)
        *z = 'x';
    Number number = {0};
    const bool ok = number_parse(text, &number) ||
                    FAIL(lowering->diags, where, "'%.40s' is not a %s word", digits,
                         filling->digit_bits == 1 ? "binary" : "hexadecimal");
    Initialiser initialiser = filling->initialiser;
    initialiser.bits =
        (Stretch){initialiser.bits.first + (uint32_t)filling->place * holder->word, holder->word};
    for (uint32_t i = 0; ok && i < holder->word; i++) {
        const Level level = number_bit(&number, i);
        if (filling->is_statement)
            write_cell(lowering, holder, initialiser.bits.first + i, true,
                       (Cell){LIT_TRUE,
                              level == LEVEL_X ? unknown_at(lowering, initialiser.place) : level,
                              LIT_FALSE});
        else
            holder->initial[initialiser.bits.first + i] = (uint8_t)level;
    }
    note_initialiser(holder->variable, initialiser);
    number_free(&number);
    free(text);
    return ok;
}

static bool is_within(const Filling *filling, int64_t place) {
    return (place >= filling->from && place <= filling->to) ||
           (place <= filling->from && place >= filling->to);
}

static bool read_word(Filling *filling, const char *word, Place where) {
    Diags *diags = filling->lowering->diags;
    if (*word == '@') {
        char *end = NULL;
        const unsigned long long address = strtoull(word + 1, &end, 16);
        filling->place = address > INT32_MAX ? INT64_MAX : (int64_t)address - filling->lowest;
        return (end > word + 1 && !*end && is_within(filling, filling->place)) ||
               FAIL(diags, where, "'%.40s' is not an address of '%s'", word,
                    filling->holder->variable->name);
    }
    filling->is_full = !is_within(filling, filling->place);
    if (filling->is_full)
        diag_warn(diags, where, "'%s' is full, and the words from here on are left out",
                  filling->holder->variable->name);
    const bool ok = filling->is_full || set_word(filling, word, where);
    filling->place += filling->from <= filling->to ? 1 : -1;
    return ok;
}

static void blank_comments(Filling *filling, char *line) {
    for (char *c = line; *c; c++) {
        if (!filling->in_comment && starts_with(c, "//")) {
            *c = '\0';
            return;
        }
        if (starts_with(c, filling->in_comment ? "*/" : "/*")) {
            filling->in_comment = !filling->in_comment;
            *c++ = ' ';
            *c = ' ';
        } else if (filling->in_comment) {
            *c = ' ';
        }
    }
}

static void fill(Filling *filling) {
    Lowering *lowering = filling->lowering;
    Input *input = input_open(filling->path, lowering->diags);
    if (!input)
        return;
    if (lowering->searched)
        names_add(lowering->searched, filling->path);
    filling->place = filling->from;
    bool ok = true;
    bool has_words = false;
    for (char *line; ok && !filling->is_full && (line = input_line(input));) {
        blank_comments(filling, line);
        for (const char *word; ok && !filling->is_full && (word = next_word(&line));) {
            ok = read_word(filling, word, input_place(input));
            has_words = true;
        }
    }
    if (ok && input_finish(input) && !has_words)
        diag_warn(lowering->diags, IN_FILE(filling->path), "the file holds no words for '%s'",
                  filling->holder->variable->name);
    input_close(input);
}

static Filling start_filling(Lowering *lowering, Holder *holder, const Shape *shape,
                             Initialiser initialiser) {
    const bool is_flat = shape->element->kind != SHAPE_UNPACKED;
    return (Filling){lowering,
                     holder,
                     .digit_bits = 4,
                     initialiser,
                     .lowest = is_flat ? shape_index(shape, 0) : 0,
                     .to = shape->width / holder->word - 1};
}

/* A name pasted from a dump has the testbench's scopes before it. */
static bool names_memory(const char *load, const Holder *holder) {
    const char *name = holder->variable->name;
    const size_t length = strcspn(load, "=");
    const size_t start = length - strlen(name);
    return holder->nets != NO_LIT && holder->variable->shape->kind == SHAPE_UNPACKED &&
           start <= length && strncmp(load + start, name, length - start) == 0 &&
           (!start || load[start - 1] == '.');
}

/* The longest name wins. */
static Holder *find_memory(const Lowering *lowering, const char *load) {
    Holder *best = NULL;
    for (size_t i = 0; i < lowering->holders.count; i++) {
        Holder *holder = lowering->holders.at[i];
        if (names_memory(load, holder) &&
            (!best || strlen(holder->variable->name) > strlen(best->variable->name)))
            best = holder;
    }
    return best;
}

/* As a simulator does, it looks in the current folder; and then beside the source. */
static char *find_file(const Node *statement) {
    const char *source = statement->place.file;
    const char *slash = strrchr(source, '/');
    if (access(statement->name, F_OK) == 0)
        return string_printf("%s%s", strcmp(statement->name, "-") == 0 ? "./" : "",
                             statement->name);
    char *beside =
        string_printf("%.*s%s", slash ? (int)(slash + 1 - source) : 0, source, statement->name);
    if (*statement->name && access(beside, F_OK) == 0)
        return beside;
    free(beside);
    return NULL;
}

static bool read_bound(Filling *filling, const Node *node, int64_t last, int64_t *place) {
    Lowering *lowering = filling->lowering;
    if (!node)
        return true;
    const bool is_constant =
        word_constant(evaluate(lowering, node).bits, node->shape && node->shape->is_signed, place);
    *place -= filling->lowest;
    return (is_constant && *place >= 0 && *place <= last) ||
           refuse(lowering, node->place, "this is not a constant address of '%s'",
                  filling->holder->variable->name);
}

static void explain_missing_file(Lowering *lowering, const Node *statement, const Holder *holder) {
    for (size_t i = 0; i < lowering->loads->count; i++)
        if (find_memory(lowering, lowering->loads->at[i]) == holder)
            return;
    refuse(lowering, statement->place, "cannot find '%s', here or beside the source",
           statement->name);
    diag_hint(lowering->diags, "--load %s=FILE fills the memory from another file",
              holder->variable->name);
}

void execute_readmem(Lowering *lowering, const Node *statement) {
    const Node *memory = statement->first;
    Holder *holder = NULL;
    uint32_t offset = 0;
    if (process_in_hand(lowering)->kind != PROCESS_INITIAL || !memory->shape ||
        memory->shape->kind != SHAPE_UNPACKED ||
        !locate_fixed(lowering, memory, &holder, &offset)) {
        refuse(lowering, statement->place,
               "a file can fill only a memory, and only in an initial block");
        return;
    }
    Filling filling = start_filling(lowering, holder, memory->shape,
                                    (Initialiser){{offset, 0}, statement->place, statement->text});
    char *path = find_file(statement);
    const int64_t last = filling.to;
    filling.path = path;
    filling.is_statement = true;
    filling.digit_bits = strcmp(statement->detail, "b") == 0 ? 1 : 4;
    if (!path)
        explain_missing_file(lowering, statement, holder);
    else if (read_bound(&filling, node_child(statement, 1), last, &filling.from) &&
             read_bound(&filling, node_child(statement, 2), last, &filling.to))
        fill(&filling);
    free(path);
}

static void refuse_load(const Lowering *lowering, const char *load) {
    Text memories = {0};
    for (size_t i = 0; i < lowering->holders.count && memories.count < 200; i++) {
        const Holder *holder = lowering->holders.at[i];
        if (holder->nets != NO_LIT && holder->variable->shape->kind == SHAPE_UNPACKED &&
            !holder->variable->is_port)
            text_printf(&memories, "%s%s", memories.count ? ", " : "", holder->variable->name);
    }
    diag_error(lowering->diags, NOWHERE, "--load: the design has no memory '%.*s'",
               (int)strcspn(load, "="), load);
    if (memories.count)
        diag_hint(lowering->diags, "its arrays include %s", memories.at);
    vec_free(&memories);
}

static void apply_load(Lowering *lowering, const char *load) {
    const char *equals = strchr(load, '=');
    Holder *holder = find_memory(lowering, load);
    if (!equals || !equals[1])
        diag_error(lowering->diags, NOWHERE, "--load takes MEMORY=FILE, not '%s'", load);
    else if (!holder)
        refuse_load(lowering, load);
    if (!equals || !holder || has_failed(lowering))
        return;
    char *text = string_printf("--load %s", load);
    const Variable *variable = holder->variable;
    Filling filling = start_filling(
        lowering, holder, variable->shape,
        (Initialiser){.place = variable->place, arena_string(&lowering->source->arena, text)});
    free(text);
    filling.path = equals + 1;
    start_initial_values(lowering, holder);
    fill(&filling);
}

void apply_loads(Lowering *lowering) {
    for (size_t i = 0; i < lowering->loads->count && !has_failed(lowering); i++)
        apply_load(lowering, lowering->loads->at[i]);
}
