/* The user's files as they were written, from which places, statements and excerpts are taken. */
#ifndef DESIGN_VERILOG_FRONT_TEXT_ORIGINALS_H
#define DESIGN_VERILOG_FRONT_TEXT_ORIGINALS_H

#include "base/diag.h"
#include "design/verilog/front/text/tokens.h"

typedef struct {
    char *path; /* as it was given */
    Text text;
    Tokens tokens; /* of the text, once they are asked for */
    bool is_read, is_library;
} Original;

/* Preprocessed text and what it came from. All zero is empty. */
typedef struct {
    Text text;
    Tokens tokens;
    Names marks;             /* what `line marks call the files */
    VEC(Original) originals; /* for each of those */
} Preprocessed;

void preprocessed_free(Preprocessed *source);

/* The file's name lasts as long as the source. */
Place preprocessed_place(const Preprocessed *source, TokenId id);

/* Appends what the user wrote from this token up to the next of `closers`, on one line and cut
 * short if it is long, and then `ending`. For a token from a macro, it is the line. */
void preprocessed_quote(Preprocessed *source, TokenId id, const char *closers, const char *ending,
                        Text *text);

/* The same for the tokens up to `end`, with their macros expanded. */
void preprocessed_spell(const Preprocessed *source, TokenId first, TokenId end, Text *text);

/* Gives the error just given this token's place, and quotes its line. */
void preprocessed_point(Preprocessed *source, TokenId id, Diags *diags);

/* Reads a file, if it is a plain one that can be read again; else leaves the text empty. */
void read_again(const char *path, Text *text);

/* As diag_point, for a line of `text`; a column past its end stands for its first word. */
void point_into(const char *text, Place place, size_t column, Diags *diags);

#endif
