#include "design/blif/yosys_cells.h"

#include <string.h>

#define PIN(letter) ((unsigned)((letter) - 'A'))

typedef enum {
    SHAPE_ANY_OF_ALL, /* the OR of the ANDs of the groups of its pins; lower case is negated */
    SHAPE_XOR,
    SHAPE_MUX, /* the first group is chosen from by the second */
    SHAPE_TRISTATE,
    SHAPE_FLIP_FLOP,
    SHAPE_SYNC_RESET,         /* which overrides the enable */
    SHAPE_ENABLED_SYNC_RESET, /* which waits for the enable */
    SHAPE_LATCH,
} Shape;

/* In a suffix, a letter is the polarity of that pin, and V is the value that R gives. */
static const struct {
    const char *stem, *suffix, *pins;
    Shape shape;
    bool inverts;
} families[] = {
    {"BUF", "", "A", SHAPE_ANY_OF_ALL, false},
    {"NOT", "", "a", SHAPE_ANY_OF_ALL, false},
    {"AND", "", "AB", SHAPE_ANY_OF_ALL, false},
    {"NAND", "", "AB", SHAPE_ANY_OF_ALL, true},
    {"OR", "", "A B", SHAPE_ANY_OF_ALL, false},
    {"NOR", "", "A B", SHAPE_ANY_OF_ALL, true},
    {"ANDNOT", "", "Ab", SHAPE_ANY_OF_ALL, false},
    {"ORNOT", "", "A b", SHAPE_ANY_OF_ALL, false},
    {"AOI3", "", "AB C", SHAPE_ANY_OF_ALL, true},
    {"OAI3", "", "ab c", SHAPE_ANY_OF_ALL, false},
    {"AOI4", "", "AB CD", SHAPE_ANY_OF_ALL, true},
    {"OAI4", "", "ab cd", SHAPE_ANY_OF_ALL, false},
    {"XOR", "", "AB", SHAPE_XOR, false},
    {"XNOR", "", "AB", SHAPE_XOR, true},
    {"MUX", "", "AB S", SHAPE_MUX, false},
    {"NMUX", "", "AB S", SHAPE_MUX, true},
    {"MUX4", "", "ABCD ST", SHAPE_MUX, false},
    {"MUX8", "", "ABCDEFGH STU", SHAPE_MUX, false},
    {"MUX16", "", "ABCDEFGHIJKLMNOP STUV", SHAPE_MUX, false},
    {"TBUF", "", "AE", SHAPE_TRISTATE, false},
    {"FF", "", "D", SHAPE_FLIP_FLOP, false},
    {"SR", "SR", "SR", SHAPE_FLIP_FLOP, false},
    {"DFF", "C", "CD", SHAPE_FLIP_FLOP, false},
    {"DFF", "CRV", "CDR", SHAPE_FLIP_FLOP, false},
    {"DFFE", "CE", "CDE", SHAPE_FLIP_FLOP, false},
    {"DFFE", "CRVE", "CDRE", SHAPE_FLIP_FLOP, false},
    {"ALDFF", "CL", "CDLA", SHAPE_FLIP_FLOP, false},
    {"ALDFFE", "CLE", "CDLAE", SHAPE_FLIP_FLOP, false},
    {"DFFSR", "CSR", "CDSR", SHAPE_FLIP_FLOP, false},
    {"DFFSRE", "CSRE", "CDSRE", SHAPE_FLIP_FLOP, false},
    {"SDFF", "CRV", "CDR", SHAPE_SYNC_RESET, false},
    {"SDFFE", "CRVE", "CDRE", SHAPE_SYNC_RESET, false},
    {"SDFFCE", "CRVE", "CDRE", SHAPE_ENABLED_SYNC_RESET, false},
    {"DLATCH", "E", "ED", SHAPE_LATCH, false},
    {"DLATCH", "ERV", "EDR", SHAPE_LATCH, false},
    {"DLATCHSR", "ESR", "EDSR", SHAPE_LATCH, false},
};

static bool read_suffix(const char *text, const char *letters, uint8_t *bits) {
    *bits = 0;
    for (size_t i = 0; letters[i]; i++) {
        const char *choices = letters[i] == 'V' ? "01" : "NP";
        if (text[i] != choices[0] && text[i] != choices[1])
            return false;
        *bits |= (uint8_t)((text[i] == choices[1]) << i);
    }
    return strcmp(text + strlen(letters), *letters ? "_" : "") == 0;
}

bool yosys_cell_find(const char *name, YosysCell *cell) {
    if (!starts_with(name, "$_"))
        return false;
    for (cell->family = 0; cell->family < COUNT_OF(families); cell->family++) {
        const char *stem = families[cell->family].stem;
        if (starts_with(name + 2, stem) && name[2 + strlen(stem)] == '_' &&
            read_suffix(name + 3 + strlen(stem), families[cell->family].suffix, &cell->suffix))
            return true;
    }
    return false;
}

static bool has_state(YosysCell cell) {
    return families[cell.family].shape >= SHAPE_FLIP_FLOP;
}

unsigned yosys_cell_output(YosysCell cell) {
    return has_state(cell) ? PIN('Q') : PIN('Y');
}

static unsigned pin_of(char letter) {
    return (unsigned)(letter - (letter >= 'a' ? 'a' : 'A'));
}

static bool has_pin(YosysCell cell, unsigned pin) {
    for (const char *c = families[cell.family].pins; *c; c++)
        if (*c != ' ' && pin_of(*c) == pin)
            return true;
    return pin == yosys_cell_output(cell);
}

static void name_pin(YosysCell cell, unsigned pin, char name[3]) {
    name[0] = (char)('A' + pin);
    name[1] = pin == PIN('A') && has_state(cell) ? 'D' : '\0';
    name[2] = '\0';
}

unsigned yosys_cell_pin(YosysCell cell, const char *name) {
    char own[3];
    if (*name < 'A' || *name > 'Z' || !has_pin(cell, PIN(*name)))
        return NO_PIN;
    name_pin(cell, PIN(*name), own);
    return strcmp(name, own) == 0 ? PIN(*name) : NO_PIN;
}

bool yosys_cell_lacks(YosysCell cell, uint32_t connected, char name[3]) {
    for (unsigned pin = 0; pin < YOSYS_PINS; pin++) {
        name_pin(cell, pin, name);
        if (!(connected >> pin & 1) && has_pin(cell, pin))
            return true;
    }
    return false;
}

static Lit build_any_of_all(Builder *builder, const char *pins, const Lit *nets) {
    Lit any = LIT_FALSE;
    Lit all = LIT_TRUE;
    for (; *pins; pins++) {
        if (*pins == ' ')
            any = all;
        all = *pins == ' '
                  ? LIT_TRUE
                  : builder_and(builder, all, lit_not_if(nets[pin_of(*pins)], *pins >= 'a'));
    }
    return builder_or(builder, any, all);
}

static Lit build_mux(Builder *builder, const char *pins, const Lit *nets) {
    Lit choices[YOSYS_PINS] = {0};
    size_t count = strcspn(pins, " ");
    const char *select = pins + count + 1;
    for (size_t i = 0; i < count; i++)
        choices[i] = nets[PIN(pins[i])];
    for (; (count /= 2) > 0; select++)
        for (size_t i = 0; i < count; i++)
            choices[i] =
                builder_mux(builder, nets[PIN(*select)], choices[2 * i + 1], choices[2 * i]);
    return choices[0];
}

/* Whether the suffix has a P or a 1 for the letter. */
static bool is_high(YosysCell cell, char letter) {
    const char *suffix = families[cell.family].suffix;
    const char *place = strchr(suffix, letter);
    return place && cell.suffix >> (place - suffix) & 1;
}

/* 1 when the pin acts, and `otherwise` if there is no such pin. */
static Lit acting(YosysCell cell, const Lit *nets, char letter, Lit otherwise) {
    return has_pin(cell, PIN(letter)) ? lit_not_if(nets[PIN(letter)], !is_high(cell, letter))
                                      : otherwise;
}

static Lit build_data(Builder *builder, YosysCell cell, const Lit *nets) {
    const Shape shape = families[cell.family].shape;
    const Lit reset = acting(cell, nets, 'R', LIT_FALSE);
    const Lit value = is_high(cell, 'V') ? LIT_TRUE : LIT_FALSE;
    Lit data = nets[has_pin(cell, PIN('D')) ? PIN('D') : PIN('Q')];
    if (shape == SHAPE_ENABLED_SYNC_RESET)
        data = builder_choose(builder, reset, value, data);
    if (shape != SHAPE_LATCH)
        data = builder_mux(builder, acting(cell, nets, 'E', LIT_TRUE), data, nets[PIN('Q')]);
    return shape == SHAPE_SYNC_RESET ? builder_choose(builder, reset, value, data) : data;
}

static Control build_control(Builder *builder, YosysCell cell, const Lit *nets) {
    const Shape shape = families[cell.family].shape;
    const Lit reset = acting(cell, nets, 'R', LIT_FALSE);
    Control control = {.clock = NO_LIT};
    if (shape == SHAPE_LATCH)
        control = (Control){.clock = nets[PIN('E')],
                            .trigger = is_high(cell, 'E') ? TRIGGER_HIGH : TRIGGER_LOW};
    else if (has_pin(cell, PIN('C')))
        control = (Control){.clock = nets[PIN('C')],
                            .trigger = is_high(cell, 'C') ? TRIGGER_RISING : TRIGGER_FALLING};
    if (has_pin(cell, PIN('L'))) {
        control.load = acting(cell, nets, 'L', LIT_FALSE);
        control.loaded = nets[PIN('A')];
    } else if (has_pin(cell, PIN('S'))) { /* the reset wins */
        control.load = builder_or(builder, reset, acting(cell, nets, 'S', LIT_FALSE));
        control.loaded = lit_not(reset);
    } else if (shape == SHAPE_FLIP_FLOP || shape == SHAPE_LATCH) {
        control.load = reset;
        control.loaded = is_high(cell, 'V') ? LIT_TRUE : LIT_FALSE;
    }
    return control;
}

bool yosys_cell_build(Builder *builder, YosysCell cell, const Lit *nets, Level reset) {
    const Shape shape = families[cell.family].shape;
    const char *pins = families[cell.family].pins;
    if (has_state(cell)) {
        if (!builder_latch(builder, nets[PIN('Q')], build_data(builder, cell, nets), reset))
            return false;
        builder_control(builder, build_control(builder, cell, nets));
        if (reset == LEVEL_X)
            builder_lose_reset_value(builder);
        return true;
    }
    if (shape == SHAPE_TRISTATE) {
        const Lit floating = builder_named_net(builder, "$z");
        return builder_unknown(builder, floating, true) &&
               builder_drive(builder, nets[PIN('Y')],
                             builder_mux(builder, nets[PIN('E')], nets[PIN('A')], floating));
    }
    const Lit value = shape == SHAPE_XOR   ? builder_xor(builder, nets[PIN('A')], nets[PIN('B')])
                      : shape == SHAPE_MUX ? build_mux(builder, pins, nets)
                                           : build_any_of_all(builder, pins, nets);
    return builder_drive(builder, nets[PIN('Y')], lit_not_if(value, families[cell.family].inverts));
}

void yosys_cell_hint(const char *name, Diags *diags) {
    static const struct {
        const char *cells, *commands;
    } cures[] = {
        {" $assert $assume $cover $live $fair $check ", "chformal -remove"},
        {" $mem $mem_v2 $memrd $memrd_v2 $memwr $memwr_v2 $meminit $meminit_v2 ",
         "memory; techmap"},
        {" $fsm ", "fsm_map; techmap"},
    };
    const char *commands = "techmap";
    for (size_t i = 0; i < COUNT_OF(cures); i++)
        commands = is_listed(cures[i].cells, name) ? cures[i].commands : commands;
    if (is_listed(" $anyconst $anyseq $allconst $allseq $initstate $print $scopeinfo $specify2 "
                  "$specify3 $specrule ",
                  name))
        diag_hint(diags, "in Yosys, run 'delete t:%s' before write_blif; what it drives is then x",
                  name);
    else if (*name == '$' && !starts_with(name, "$paramod"))
        diag_hint(diags, "in Yosys, run '%s' before write_blif", commands);
    else
        diag_hint(diags,
                  "append its .model; or give Yosys its library, with 'read_liberty CELLS.lib' or "
                  "'read_verilog %s', and run 'synth -flatten -auto-top' before write_blif",
                  starts_with(name, "SB_") ? "-defer +/ice40/cells_sim.v" : "CELLS.v");
}
