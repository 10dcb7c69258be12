/* Unfolds the hierarchy into scopes, variables and a flat list of items, and finds names in it. */
#include "base/match.h"
#include "design/verilog/lowering.h"

#include <string.h>

enum {
    MOST_SCOPES = 1 << 20
};

Variable *add_variable(Lowering *lowering, const char *name, const Shape *shape, Place place) {
    Source *source = lowering->source;
    Variable *variable = ARENA_NEW(&source->arena, Variable, 1);
    *variable = (Variable){arena_string(&source->arena, name), shape, .place = place};
    vec_push(&source->variables, variable);
    return variable;
}

Holder *add_local(Lowering *lowering, const char *name, const Shape *shape, const Node *node) {
    Holder *holder = ARENA_NEW(&lowering->arena, Holder, 1);
    const Shape *word = shape;
    while (word->kind == SHAPE_UNPACKED)
        word = word->element;
    *holder = (Holder){add_variable(lowering, name, shape, node->place),
                       node,
                       word->width,
                       lowering->keys,
                       NO_LIT,
                       .floats = NO_LIT};
    holder->variable->role = node->is_hidden ? ROLE_HIDDEN : ROLE_LOCAL;
    lowering->keys += 2 * (shape->width / word->width);
    if (lowering->keys > MAX_NETS)
        refuse(lowering, node->place, "the design has more than %d words of variables",
               MAX_NETS / 2);
    vec_push(&lowering->holders, holder);
    return holder;
}

Holder *holder_of_key(const Lowering *lowering, uint32_t key) {
    size_t low = 0;
    for (size_t high = lowering->holders.count; low + 1 < high;)
        *(lowering->holders.at[(low + high) / 2]->first_key <= key ? &low : &high) =
            (low + high) / 2;
    return lowering->holders.at[low];
}

static Lit add_nets(Logic *logic, uint32_t count) {
    const Lit first = logic_add(logic, (Vertex){NO_LIT, NO_LIT, VERTEX_NET});
    for (uint32_t i = 1; i < count; i++)
        logic_add(logic, (Vertex){NO_LIT, NO_LIT, VERTEX_NET});
    return first;
}

static void add_entity(Lowering *lowering, const char *path, Entity entity) {
    if (names_add(&lowering->paths, path) == lowering->entities.count)
        vec_push(&lowering->entities, entity);
}

static void name_entity(Lowering *lowering, Scope *scope, const Node *node) {
    char *path = string_printf("%s%s", scope->path, node->name);
    add_entity(lowering, path, (Entity){node, scope, NULL});
    if (node->tag == TAG_INSTANCE) { /* so that a whole array of interfaces can be connected */
        path[split_bit_name(path).bus_length] = '\0';
        add_entity(lowering, path, (Entity){node, scope, NULL});
    }
    free(path);
}

static void declare_variable(Lowering *lowering, Scope *scope, const Node *node,
                             bool is_anonymous) {
    name_entity(lowering, scope, node);
    if (node->is_parameter || !node->shape)
        return;
    if (node->shape->width > MAX_SOURCES || lowering->logic.is_full) {
        refuse(lowering, node->place,
               "'%s' makes the design too large: the limit is %d bits of state", node->name,
               MAX_SOURCES);
        return;
    }
    char *name = string_printf("%s%s", scope->path, node->name);
    Holder *holder = add_local(lowering, name, node->shape, node);
    free(name);
    *intmap_at(&scope->instance->holders, node->id) = (uint32_t)lowering->holders.count;
    holder->nets = add_nets(&lowering->logic, node->shape->width);
    if (lowering->tree->has_z)
        holder->floats = add_nets(&lowering->logic, node->shape->width);
    holder->is_anonymous = is_anonymous;
    holder->is_top = scope->module == lowering->tree->top;
    holder->variable->is_port = node->direction != DIRECTION_NONE;
    holder->variable->role = node->is_hidden                     ? ROLE_HIDDEN
                             : !holder->is_top                   ? ROLE_SIGNAL
                             : node->direction == DIRECTION_IN   ? ROLE_INPUT
                             : node->direction == DIRECTION_BOTH ? ROLE_INOUT
                                                                 : ROLE_SIGNAL;
}

static Scope *add_scope(Lowering *lowering, Scope *outer, const char *name, const Node *module) {
    Scope *scope = ARENA_NEW(&lowering->arena, Scope, 1);
    char *path = string_printf("%s%s%s", outer ? outer->path : "", name, *name ? "." : "");
    *scope = (Scope){outer, module || !outer ? scope : outer->instance,
                     arena_string(&lowering->arena, path), .module = module};
    free(path);
    vec_push(&lowering->scopes, scope);
    return scope;
}

static Scope *keep_scope(const Lowering *lowering, Scope *scope, Place place) {
    Source *source = lowering->source;
    const Node *module = scope->module;
    vec_push(&source->scopes,
             (SourceScope){arena_string(&source->arena, scope->path),
                           module ? arena_string(&source->arena, module->detail) : NULL,
                           module ? module->place : place, place});
    return scope;
}

/* NOLINTBEGIN(misc-no-recursion): the depth of the tree, and of calls, is limited. */
static void declare_all(Lowering *lowering, Scope *scope, const Node *parent, bool in_process,
                        bool is_anonymous);

static void declare_instance(Lowering *lowering, Scope *scope, const Node *node) {
    if (!node->target || lowering->scopes.count > MOST_SCOPES) {
        refuse(lowering, node->place,
               node->target ? "'%s' is one instance too many" : "'%s' has no module", node->name);
        return;
    }
    Scope *inner = add_scope(lowering, scope, node->name, node->target);
    keep_scope(lowering, inner, node->place);
    name_entity(lowering, scope, node);
    vec_push(&lowering->items, (Item){node, scope, inner});
    declare_all(lowering, inner, node->target, false, false);
}

static void declare(Lowering *lowering, Scope *scope, const Node *node, bool in_process,
                    bool is_anonymous) {
    const bool is_process = node->tag == TAG_ALWAYS || node->tag == TAG_INITIAL;
    if (node->tag == TAG_VARIABLE) {
        declare_variable(lowering, scope, node, is_anonymous);
    } else if (node->tag == TAG_FUNCTION || node->tag == TAG_INTERFACE_PORT) {
        name_entity(lowering, scope, node);
    } else if (node->tag == TAG_INSTANCE) {
        declare_instance(lowering, scope, node);
    } else if (node->tag == TAG_BLOCK && *node->name && !node->is_hidden) {
        Scope *block = add_scope(lowering, scope, node->name, NULL);
        declare_all(lowering, keep_scope(lowering, block, node->place), node, in_process, false);
    } else if (node->tag == TAG_BLOCK) {
        declare_all(lowering, scope, node, in_process, is_anonymous || in_process);
    } else {
        if (!in_process || node->tag == TAG_INITIALISER)
            vec_push(&lowering->items, (Item){node, scope, NULL});
        if (is_process || node->tag == TAG_IF || node->tag == TAG_CASE || node->tag == TAG_ARM ||
            node->tag == TAG_WHILE)
            declare_all(lowering, scope, node, true, is_anonymous);
    }
}

static void declare_all(Lowering *lowering, Scope *scope, const Node *parent, bool in_process,
                        bool is_anonymous) {
    for (const Node *node = parent->first; node && !has_failed(lowering); node = node->next)
        declare(lowering, scope, node, in_process, is_anonymous);
}
/* NOLINTEND(misc-no-recursion) */

void declare_design(Lowering *lowering) {
    const Tree *tree = lowering->tree;
    Scope *packages = add_scope(lowering, NULL, "", NULL);
    Scope *top = add_scope(lowering, NULL, "", tree->top);
    declare_all(lowering, keep_scope(lowering, top, tree->top->place), tree->top, false, false);
    for (size_t i = 0; i < tree->packages.count; i++)
        declare_all(lowering, add_scope(lowering, packages, tree->packages.at[i]->name, NULL),
                    tree->packages.at[i], false, false);
}

static Entity *entity_at(const Lowering *lowering, const Text *path) {
    const NameId id = names_find(&lowering->paths, text_string(path));
    return id == NO_NAME ? NULL : &lowering->entities.at[id];
}

/* Appends a dotted name to a path, and goes through each interface port on the way. */
static const Entity *follow_name(const Lowering *lowering, Text *path, const char *name) {
    while (*name) {
        const size_t length = 1 + strcspn(name + 1, ".[");
        text_add_bytes(path, name, length);
        name += length;
        const Entity *entity = entity_at(lowering, path);
        if (entity && entity->link) {
            text_cut(path, 0);
            text_add(path, entity->link);
        }
    }
    return entity_at(lowering, path);
}

/* As Verilog does, it looks in each scope around, also under the name of that scope's module. */
static const Entity *search_upwards(const Lowering *lowering, const Node *node, Text *path) {
    char *name = string_printf("%s%s%s", node->detail, *node->detail ? "." : "", node->name);
    const size_t head = strcspn(name, ".");
    const Entity *entity = NULL;
    for (const Scope *scope = lowering->scope; scope && !entity; scope = scope->outer) {
        const char *module = scope->module ? scope->module->detail : "";
        text_cut(path, 0);
        text_add(path, scope->path);
        entity = follow_name(lowering, path, name);
        if (!entity && name[head] && strlen(module) == head && starts_with(name, module)) {
            text_cut(path, 0);
            text_add(path, scope->path);
            entity = follow_name(lowering, path, name + head + 1);
        }
    }
    free(name);
    return entity;
}

static Entity find_dotted(Lowering *lowering, const Node *name, Text *path) {
    const Entity *entity = search_upwards(lowering, name, path);
    if (!entity)
        refuse(lowering, name->place, "'%s%s%s' is not in the design below the top", name->detail,
               *name->detail ? "." : "", name->name);
    return entity ? *entity : (Entity){0};
}

Entity find_entity(Lowering *lowering, const Node *name) {
    if (name->target && !*name->detail)
        return (Entity){name->target, lowering->scope, NULL};
    Text path = {0};
    const Entity entity = find_dotted(lowering, name, &path);
    vec_free(&path);
    return entity;
}

Holder *holder_in(const Lowering *lowering, const Scope *scope, const Node *declaration) {
    uint32_t number = lowering->locals ? intmap_get(lowering->locals, declaration->id) : 0;
    if (!number)
        number = intmap_get(&scope->instance->holders, declaration->id);
    if (!number)
        number = intmap_get(&lowering->scopes.at[0]->holders, declaration->id);
    return number ? lowering->holders.at[number - 1] : NULL;
}

Holder *find_holder(Lowering *lowering, const Node *name) {
    const Entity entity = find_entity(lowering, name);
    Holder *holder = entity.node ? holder_in(lowering, entity.scope, entity.node) : NULL;
    if (!holder)
        refuse(lowering, name->place,
               "'%s' is not a variable made of bits, so it cannot be turned into gates",
               name->name);
    return holder;
}

void link_interface(Lowering *lowering, const Item *instance, const Node *port) {
    Text own = {0};
    Text actual = {0};
    text_printf(&own, "%s%s", instance->inner->path, port->name);
    Entity *entity = entity_at(lowering, &own);
    if (!port->first || port->first->tag != TAG_NAME)
        refuse(lowering, port->place, "the interface port '%s' must be connected to an interface",
               port->name);
    else if (entity && find_dotted(lowering, port->first, &actual).node)
        entity->link = arena_string(&lowering->arena, text_string(&actual));
    vec_free(&own);
    vec_free(&actual);
}
