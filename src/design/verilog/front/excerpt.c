#include "design/verilog/front/excerpt.h"

#include "design/verilog/front/text/originals.h"

void source_error_excerpt(Diags *diags, Place place) {
    Text text = {0};
    if (place.file)
        read_again(place.file, &text);
    point_into(text_string(&text), place, SIZE_MAX, diags);
    vec_free(&text);
}
