/* Builds a circuit from nets that are used and driven in any order.
 *
 * A reader makes nets, says what drives each, and lists the ports. builder_finish then orders the
 * gates, names any combinational loop, folds constants and buffers, and turns nets that are read
 * but never driven into sources of x. It simplifies by the laws of Kleene algebras only, so
 * `a & !a` stays.
 *
 * The literals here are the builder's own; the circuit is numbered anew. Calls that return false
 * have left an error at the current line. */
#ifndef CIRCUIT_BUILDER_H
#define CIRCUIT_BUILDER_H

#include "base/diag.h"
#include "circuit/clocking.h"

typedef struct Builder Builder;

/* `file` and `diags` must outlive the builder. */
Builder *builder_new(const char *file, Diags *diags);
void builder_free(Builder *builder);

/* The line that later calls come from, for messages. */
void builder_at_line(Builder *builder, uint64_t line);

/* The lines of a further file are numbered on from `offset`, which is past those of the others.
 * builder_place turns such a number back. */
void builder_add_file(Builder *builder, const char *name, uint64_t offset);
Place builder_place(const Builder *builder, uint64_t line);

void builder_set_name(Builder *builder, const char *name);

/* Called at most once. The builder, and then the circuit, owns the source: `release` is called when
 * the last copy is freed, or by builder_free if there is no circuit. */
void builder_set_source(Builder *builder, struct Source *source, SourceRelease *release);

/* A new net, not yet driven. A named net becomes a signal; a numbered one is known to messages by
 * its AIGER literal, and it is an error to leave it undriven. */
Lit builder_named_net(Builder *builder, const char *name);
Lit builder_numbered_net(Builder *builder, uint32_t literal);

bool builder_is_driven(const Builder *builder, Lit net);

/* Each of these drives a net, and fails if something already does. */
bool builder_drive(Builder *builder, Lit net, Lit value);
bool builder_drive_and(Builder *builder, Lit net, Lit left, Lit right);
bool builder_input(Builder *builder, Lit net);
bool builder_latch(Builder *builder, Lit net, Lit next, Level reset);

/* The latch last added is a bit of a memory: its power-up value is data, not a reset value. */
void builder_holds_data(Builder *builder);

/* The net is x. Like an undriven one, it is a source if it is read, and unless it `is_quiet` a
 * warning counts it. */
bool builder_unknown(Builder *builder, Lit net, bool is_quiet);

/* A latch that starts as `function` is in cycle 0. */
bool builder_reset_function(Builder *builder, Lit net, Lit next, Lit function);

/* For copying a circuit; see circuit.h. */
void builder_hidden_latch(Builder *builder, Lit net, Lit next, Level reset);
void builder_face(Builder *builder, uint32_t latch, Lit lit);

/* Nameless logic. */
Lit builder_and(Builder *builder, Lit left, Lit right);
Lit builder_or(Builder *builder, Lit left, Lit right);
Lit builder_xor(Builder *builder, Lit left, Lit right);
Lit builder_mux(Builder *builder, Lit select, Lit if_1, Lit if_0);

/* The same value, as a condition or a bit of an address; see gate_is_select. */
Lit builder_select(Builder *builder, Lit operand);

/* A multiplexer that is an AND or an OR, with their behaviour on x, when a choice is constant. */
Lit builder_choose(Builder *builder, Lit select, Lit if_1, Lit if_0);

/* Both use up the list. Of nothing, the AND is 1 and the OR is 0. */
Lit builder_and_all(Builder *builder, LitList *lits);
Lit builder_or_all(Builder *builder, LitList *lits);

/* Adds an output, a cover, or a bad, constraint or fairness literal. It takes its net's name. */
void builder_port(Builder *builder, SignalKind kind, Lit lit);

/* Appends to the circuit's marks. This counts as a read. */
void builder_mark(Builder *builder, Lit lit);

/* The literal of the latch or port with that position, which must exist. */
Lit builder_signal(const Builder *builder, SignalKind kind, uint32_t position);

/* Whether there is a bad literal or a justice property. */
bool builder_has_property(const Builder *builder);

/* Adds a bad literal for each output so far, under its symbols. */
void builder_outputs_bad(Builder *builder);

/* Adds a justice property, and a literal to the property with that position. */
void builder_justice(Builder *builder);
void builder_justice_lit(Builder *builder, uint32_t position, Lit lit);
void builder_justice_symbol(Builder *builder, uint32_t position, const char *symbol);

/* Names the signal with that position, which must exist. Blanks part the aliases in a symbol. */
void builder_symbol(Builder *builder, SignalKind kind, uint32_t position, const char *symbol);

/* A further name for each signal that the named net turns out to be. */
void builder_alias(Builder *builder, Lit net, const char *name);

/* The bus, named without an index, was declared like [0:7]. */
void builder_ascending(Builder *builder, const char *bus);

/* Says what controls the latch last added. Its clock is a named net. */
void builder_control(Builder *builder, Control control);

/* The net is to be an input if clocks have to be followed and nothing drives it. */
void builder_declare_clock(Builder *builder, Lit net);

/* Clocks are to be followed even if they alone do not show the need. `trouble` completes "the
 * design
 * ...", or is NULL. */
void builder_follow_clocks(Builder *builder, const char *trouble);

/* Notes that the file has a cell whose initial value it cannot give. */
void builder_lose_reset_value(Builder *builder);

/* NULL on failure. Either way the builder is good only for builder_free afterwards. */
Circuit *builder_finish(Builder *builder, Clocking clocking);

#endif
