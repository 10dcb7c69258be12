/* The modules in a text and which of them names which, as far as tokens tell.
 *
 * Verilator is given only the modules that the top needs, so that a testbench beside the design
 * costs no time and causes no error. */
#ifndef DESIGN_VERILOG_FRONT_TEXT_OUTLINE_H
#define DESIGN_VERILOG_FRONT_TEXT_OUTLINE_H

#include "design/verilog/front/text/tokens.h"

typedef struct {
    NameId name;
    TokenId first, end;
    bool is_module; /* and not an interface, program or primitive */
    bool is_instantiated, is_needed;
} Unit;

/* All zero is empty. */
typedef struct {
    Names names;
    VEC(Unit) units;       /* in the order of the text */
    VEC(uint32_t) by_name; /* the first unit of each name */
} Outline;

void outline_read(Outline *outline, const Tokens *tokens);
void outline_free(Outline *outline);

/* The unit that a token names, or NULL. */
Unit *outline_find(const Outline *outline, const Tokens *tokens, TokenId id);

/* Whether this looks like the module's name in an instantiation. */
bool begins_instance(const Tokens *tokens, TokenId id);

/* Marks the top as needed, and all that it or a `bind` leads to. */
void outline_choose(Outline *outline, const Tokens *tokens, Unit *top);

/* Whether it has no ports, and delays or ends the simulation. */
bool unit_is_testbench(const Unit *unit, const Tokens *tokens);

#endif
