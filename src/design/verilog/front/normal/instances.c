/* Instances, their ports, and interfaces. An array of any of them becomes its elements. */
#include "design/verilog/front/normal/normaliser.h"

#include <inttypes.h>

enum {
    MOST_ELEMENTS = 1 << 20
};

/* The range of an array; one that is none has one element. */
typedef struct {
    bool is_array;
    int32_t left, right;
    uint32_t count;
} Extent;

/* An instance, and which element of its array it is, from the left. */
typedef struct {
    Extent extent;
    uint32_t position;
    TokenId token;
} Element;

static Extent extent_of(const Raw *range) {
    Extent extent = {.count = 1};
    extent.is_array = read_range(range, &extent.left, &extent.right);
    const int64_t span = llabs((int64_t)extent.left - extent.right);
    extent.count = span < MOST_ELEMENTS ? (uint32_t)span + 1 : MOST_ELEMENTS;
    return extent;
}

static Extent type_extent(const Normaliser *n, const Raw *raw) {
    const Raw *type = raw_type(n, raw->type);
    return extent_of(raw_is(type, "unpackarraydtype") ? type->first : NULL);
}

static int64_t index_at(Extent extent, uint32_t position) {
    return extent.left + (extent.left < extent.right ? (int64_t)position : -(int64_t)position);
}

static const char *element_name(Normaliser *n, const char *name, bool is_array, int64_t index) {
    char *full = is_array ? string_printf("%s[%" PRId64 "]", name, index) : mem_string(name);
    const char *kept = keep_string(n, full);
    free(full);
    return kept;
}

static bool is_interface(const Normaliser *n, const Raw *raw) {
    const Raw *type = raw_type(n, raw->type);
    return raw_is(raw_is(type, "unpackarraydtype") ? element_type(n, type) : type, "ifacerefdtype");
}

bool convert_interface_variable(Normaliser *n, const Raw *raw, Nodes *nodes) {
    if (!is_interface(n, raw))
        return false;
    const Extent extent = type_extent(n, raw);
    for (uint32_t i = 0; i < extent.count && !strstr(raw->name, "__Viftop"); i++) {
        Node *node = new_node(n, TAG_INTERFACE_PORT, raw->token);
        node->name = element_name(n, raw->name, extent.is_array, index_at(extent, i));
        declare(n, node);
        append(nodes, node);
    }
    return true;
}

/* If it is an array of interfaces, the one at this position. */
static Node *name_interface(Normaliser *n, const Raw *raw, uint32_t position) {
    const Raw *name = raw_is(raw, "arraysel") || raw_is(raw, "slicesel") ? raw->first : raw;
    uint64_t offset = 0;
    if (!name || !starts_with(name->kind, "var") ||
        (name != raw && !constant_value(name->next, &offset)))
        return new_other(n, raw->token, "this connection of an interface");
    const Extent extent = type_extent(n, name);
    const int64_t least = extent.left < extent.right ? extent.left : extent.right;
    uint64_t count = 0;
    if (raw_is(raw, "slicesel") && constant_value(raw_child(raw, 2), &count))
        offset += extent.left < extent.right ? position : count - 1 - position;
    Node *node = new_node(n, TAG_NAME, raw->token);
    node->name = element_name(n, keep_unmangled(n, name->name), extent.is_array,
                              name == raw ? index_at(extent, position) : least + (int32_t)offset);
    node->detail = keep_unmangled(n, raw_attribute(name, "dotted"));
    if (!*node->detail)
        resolve_later(n, node, raw->token);
    return node;
}

static bool has_pin(const Raw *module, unsigned long number) {
    for (const Raw *item = module->first; item; item = item->next)
        if (strtoul(raw_attribute(item, "pinIndex"), NULL, 10) == number)
            return true;
    return false;
}

/* A connection by position has no name, and an interface port has no number. */
static const Raw *find_port(const Normaliser *n, const Raw *module, const Raw *pin) {
    const bool is_named = !starts_with(pin->name, "__pinNumber");
    const char *number = raw_attribute(pin, "portIndex");
    for (const Raw *item = module->first; item; item = item->next)
        if (raw_is(item, "var") &&
            (is_named ? strcmp(item->name, pin->name)
                      : strcmp(raw_attribute(item, "pinIndex"), number)) == 0)
            return item;
    unsigned long wanted = 0;
    for (unsigned long i = strtoul(number, NULL, 10); !is_named && i; i--)
        wanted += !has_pin(module, i);
    for (const Raw *item = module->first; item && wanted; item = item->next)
        if (raw_is(item, "var") && is_interface(n, item) && !strstr(item->name, "__Viftop") &&
            !--wanted)
            return item;
    return NULL;
}

/* Verilator fits an output's connection to the port as if it were read. */
static const Raw *without_fitting(const Raw *raw) {
    const bool is_cut = raw_is(raw, "sel") && raw->first && raw->token == raw->first->token;
    return is_cut || raw_is(raw, "extend") || raw_is(raw, "extends") ? raw->first : raw;
}

static Node *connect(Normaliser *n, const Raw *raw, const Raw *port, Element element) {
    const Shape *shape = shape_of(n, port->type);
    const Shape *given = shape_of(n, raw->type);
    const uint32_t count = element.extent.count;
    if (shape && given && count > 1 && given->width == (uint64_t)shape->width * count) {
        Node *whole = convert_expression(n, raw);
        if (given->kind != SHAPE_UNPACKED || whole->tag == TAG_OTHER)
            return select_bits(n, whole, (int64_t)(count - 1 - element.position) * shape->width,
                               shape);
        return select_element(n, whole, index_at(type_extent(n, raw), element.position));
    }
    if (strcmp(raw_attribute(port, "dir"), "input") == 0 ||
        (shape && shape->kind == SHAPE_UNPACKED))
        return convert_for(n, raw, shape);
    return convert_expression(n, without_fitting(raw));
}

/* A port that is not written out has the token of its instance. */
static TokenId pin_start(const Tokens *tokens, const Raw *pin, TokenId instance) {
    const TokenId open = tokens_find(tokens, instance, " ( ; ");
    if (pin->token <= open || pin->token > token_at(tokens, open)->partner) {
        const TokenId star = tokens_find(tokens, open + 1, " .* ");
        return token_is(tokens, star, ".*") ? star : instance;
    }
    TokenId start = pin->token;
    while (start > open + 1 && !token_in(tokens, start - 1, " ( , "))
        start = tokens_before(tokens, start - 1) + 1;
    return start;
}

static void convert_pin(Normaliser *n, const Raw *pin, const Raw *port, Element element,
                        Nodes *ports) {
    const bool is_bundle = is_interface(n, port);
    const Extent extent = is_bundle ? type_extent(n, port) : extent_of(NULL);
    for (uint32_t i = 0; i < extent.count; i++) {
        Node *node = new_node(n, TAG_PORT, pin->token);
        node->name = element_name(n, port->name, extent.is_array, index_at(extent, i));
        quote(n, node, pin_start(n->tokens, pin, element.token), " , ; ", "");
        if (pin->first)
            node->first =
                is_bundle ? name_interface(n, pin->first, extent.is_array ? i : element.position)
                          : connect(n, pin->first, port, element);
        append(ports, node);
    }
}

void convert_instances(Normaliser *n, const Raw *raw, Nodes *nodes) {
    const char *module_name = keep_unmangled(n, raw_attribute(raw, "defName"));
    const NameId id = names_find(&n->module_names, module_name);
    const Raw *range = raw->first;
    while (range && !raw_is(range, "range"))
        range = range->next;
    for (Element element = {extent_of(range), 0, raw->token};
         element.position < element.extent.count; element.position++) {
        Node *node = new_node(n, TAG_INSTANCE, raw->token);
        node->name = element_name(n, raw->name, element.extent.is_array,
                                  index_at(element.extent, element.position));
        node->detail = module_name;
        Nodes ports = {0};
        for (const Raw *pin = raw->first; pin && id != NO_NAME; pin = pin->next) {
            const Raw *port = raw_is(pin, "port") ? find_port(n, n->modules.at[id], pin) : NULL;
            if (port)
                convert_pin(n, pin, port, element, &ports);
            else if (raw_is(pin, "port"))
                append(&ports, new_other(n, pin->token, "this connection of a port"));
        }
        declare(n, node);
        resolve_later(n, node, NO_TOKEN);
        append(nodes, adopt(node, ports));
    }
}
