#include "circuit/draft.h"

#include <inttypes.h>

Place draft_line_place(const Builder *builder, uint64_t line) {
    for (size_t i = builder->sequels.count; i-- > 0;)
        if (line > builder->sequels.at[i].offset)
            return (Place){builder->sequels.at[i].name, line - builder->sequels.at[i].offset};
    return (Place){builder->file, line};
}

void draft_describe_line(const Builder *builder, uint64_t line, Text *text) {
    const Place place = draft_line_place(builder, line);
    text_printf(text, "line %" PRIu64, place.line);
    if (builder->sequels.count)
        text_printf(text, " of %s", place.file);
}

void draft_describe(const Builder *builder, const Net *net, Text *text) {
    if (net->label_kind == LABEL_NAME)
        text_printf(text, "'%s'", names_get(&builder->circuit->names, net->label));
    else
        text_printf(text, "literal %" PRIu32, net->label);
}
