// Parses the expressions of vector files into trees, by precedence climbing, and evaluates them.
#include "stimulus/formula.h"

#include "stimulus/cursor.h"
#include "support/names.h"
#include "support/quantity.h"

#include <string.h>

enum { MOST_NODES = 500 };

// clang-format off
typedef enum {
    NUMBER, VARIABLE, PORT, CHOICE, NOT, COMPLEMENT, NEGATE,
    LOGICAL_OR, LOGICAL_AND, EQUAL, UNEQUAL, SHIFT_LEFT, SHIFT_RIGHT, AT_MOST, AT_LEAST,
    OR, XOR, AND, LESS, GREATER, PLUS, MINUS, TIMES, DIVIDE, MODULO,
} operation;

// The first match wins, so "<<" must stand before "<".
static const struct {
    const char *sign;
    operation op;
    int precedence;
} infixes[] = {
    { "||", LOGICAL_OR,   1 }, { "&&", LOGICAL_AND,  2 }, { "==", EQUAL,        6 },
    { "!=", UNEQUAL,      6 }, { "<<", SHIFT_LEFT,   8 }, { ">>", SHIFT_RIGHT,  8 },
    { "<=", AT_MOST,      7 }, { ">=", AT_LEAST,     7 }, { "|",  OR,           3 },
    { "^",  XOR,          4 }, { "&",  AND,          5 }, { "<",  LESS,         7 },
    { ">",  GREATER,      7 }, { "+",  PLUS,         9 }, { "-",  MINUS,        9 },
    { "*",  TIMES,       10 }, { "/",  DIVIDE,      10 }, { "%",  MODULO,      10 },
};
// clang-format on

struct formula {
    operation op;
    uint64_t number; // the value, or the index of the variable or port
    const formula *operands[3];
};

typedef struct {
    const char **at;
    const signal_table *table;
    formula_names *names;
    GError **error;
    int nodes;
} reader;

gpointer formula_names_own(formula_names *names, gpointer block) {
    g_ptr_array_add(names->memory, block);
    return block;
}

guint formula_port_index(formula_names *names, const port_slice *port) {
    for (guint i = 0; i < names->ports->len; i++) {
        const port_slice *known = &g_array_index(names->ports, port_slice, i);
        if (known->port == port->port && known->offset == port->offset &&
            known->width == port->width && known->inverted == port->inverted) {
            return i;
        }
    }
    g_array_append_val(names->ports, *port);
    return names->ports->len - 1;
}

static const formula *new_node(reader *in, formula content) {
    return formula_names_own(in->names, g_memdup2(&content, sizeof content));
}

static const formula *parse_number_node(reader *in) {
    size_t length = cursor_name_length(*in->at);
    length += (*in->at)[length] == '\'' ? 1 + cursor_name_length(*in->at + length + 1) : 0;
    g_autofree char *text = g_strndup(*in->at, length);
    *in->at += length;
    uint64_t value = 0;
    // A list such as "38 0C 01" is hexadecimal, and must not be read as decimal.
    if (text[0] == '0' && g_ascii_isxdigit(text[1]) && (length == 2 || !strchr("bB", text[1]))) {
        error_set(in->error, "'%s' looks hexadecimal; write 0x%s. Plain numbers are decimal", text,
                  text);
        return NULL;
    }
    return quantity_parse_number(text, &value, NULL, in->error)
               ? new_node(in, (formula){NUMBER, value, {0}})
               : NULL;
}

static const formula *parse_variable(reader *in) {
    g_autofree char *name = g_strndup(*in->at, cursor_name_length(*in->at));
    *in->at += strlen(name);
    const GPtrArray *known = in->names->variables;
    for (guint i = 0; i < known->len; i++) {
        if (g_ascii_strcasecmp(known->pdata[i], name) == 0) {
            return new_node(in, (formula){VARIABLE, i, {0}});
        }
    }
    g_autofree char *offer = names_offer(name, "The variables", known);
    error_set(in->error, "there is no variable $%s; 'let $%s = 0' makes it.%s", name, name, offer);
    return NULL;
}

static const formula *parse_port(reader *in) {
    g_autofree char *name = cursor_take_port(in->at);
    port_slice port;
    if (port_slice_find(in->table, name, SIGNAL_PLAIN, &port, in->error)) {
        return new_node(in, (formula){PORT, formula_port_index(in->names, &port), {0}});
    }
    if (strlen(name) == 2 && g_ascii_isxdigit(name[0]) && g_ascii_isxdigit(name[1])) {
        g_clear_error(in->error);
        error_set(in->error, "'%s' looks hexadecimal; write 0x%s", name, name);
    }
    return NULL;
}

static const formula *parse_choice(reader *in);

static const formula *parse_operand(reader *in) {
    static const char prefixes[] = "!~-";
    cursor_skip_spaces(in->at);
    char first = **in->at;
    if (++in->nodes > MOST_NODES) {
        error_set(in->error, "the expression has more than %d parts", MOST_NODES);
        return NULL;
    }
    if (first && strchr(prefixes, first)) {
        ++*in->at;
        const formula *inner = parse_operand(in);
        operation op = (operation)(NOT + (strchr(prefixes, first) - prefixes));
        return inner ? new_node(in, (formula){op, 0, {inner}}) : NULL;
    }
    if (cursor_take_sign(in->at, "(")) {
        const formula *inner = parse_choice(in);
        return inner && (cursor_take_sign(in->at, ")") || fail(in->error, "a ) is missing")) ? inner
                                                                                             : NULL;
    }
    if (cursor_take_sign(in->at, "$")) {
        return parse_variable(in);
    }
    if (cursor_take_keyword(in->at, "none")) {
        return new_node(in, (formula){NUMBER, 0, {0}});
    }
    if (g_ascii_isdigit(first) || first == '\'') {
        return parse_number_node(in);
    }
    if (cursor_name_length(*in->at) > 0) {
        return parse_port(in);
    }
    error_set(in->error, "a number, a $variable or a port should come %s%s%s",
              first ? "before '" : "next", *in->at, first ? "'" : "");
    return NULL;
}

static const formula *parse_infixes(reader *in, int least_precedence) {
    const formula *left = parse_operand(in);
    while (left) {
        cursor_skip_spaces(in->at);
        size_t i = 0;
        while (i < G_N_ELEMENTS(infixes) && !g_str_has_prefix(*in->at, infixes[i].sign)) {
            i++;
        }
        if (i == G_N_ELEMENTS(infixes) || infixes[i].precedence < least_precedence) {
            break;
        }
        cursor_take_sign(in->at, infixes[i].sign);
        const formula *right = parse_infixes(in, infixes[i].precedence + 1);
        left = right ? new_node(in, (formula){infixes[i].op, 0, {left, right}}) : NULL;
    }
    return left;
}

static const formula *parse_choice(reader *in) {
    const formula *condition = parse_infixes(in, 0);
    if (!condition || !cursor_take_sign(in->at, "?")) {
        return condition;
    }
    const formula *yes = parse_choice(in);
    if (!yes || !(cursor_take_sign(in->at, ":") || fail(in->error, "the : after ? is missing"))) {
        return NULL;
    }
    const formula *no = parse_choice(in);
    return no ? new_node(in, (formula){CHOICE, 0, {condition, yes, no}}) : NULL;
}

const formula *formula_parse(const char **at, const signal_table *table, formula_names *names,
                             GError **error) {
    reader in = {at, table, names, error, 0};
    return parse_choice(&in);
}

// clang-format off
static uint64_t combine(operation op, uint64_t a, uint64_t b) {
    switch (op) {
    case NOT:         return !a;
    case COMPLEMENT:  return ~a;
    case NEGATE:      return -a;
    case EQUAL:       return a == b;
    case UNEQUAL:     return a != b;
    case SHIFT_LEFT:  return b < 64 ? a << b : 0;
    case SHIFT_RIGHT: return b < 64 ? a >> b : 0;
    case AT_MOST:     return a <= b;
    case AT_LEAST:    return a >= b;
    case OR:          return a | b;
    case XOR:         return a ^ b;
    case AND:         return a & b;
    case LESS:        return a < b;
    case GREATER:     return a > b;
    case PLUS:        return a + b;
    case MINUS:       return a - b;
    case TIMES:       return a * b;
    case DIVIDE:      return b ? a / b : 0;
    default:          return b ? a % b : 0;
    }
}
// clang-format on

uint64_t formula_evaluate(const formula *expression, formula_values *values) {
    const formula *const *operands = expression->operands;
    switch (expression->op) {
    case NUMBER:
        return expression->number;
    case VARIABLE:
        return values->variables[expression->number];
    case PORT:
        return values->port(values, (guint)expression->number);
    case CHOICE:
        return formula_evaluate(operands[formula_evaluate(operands[0], values) ? 1 : 2], values);
    case LOGICAL_OR:
        return formula_evaluate(operands[0], values) || formula_evaluate(operands[1], values);
    case LOGICAL_AND:
        return formula_evaluate(operands[0], values) && formula_evaluate(operands[1], values);
    default:
        break;
    }
    uint64_t left = formula_evaluate(operands[0], values);
    uint64_t right = operands[1] ? formula_evaluate(operands[1], values) : 0;
    if (right == 0 && (expression->op == DIVIDE || expression->op == MODULO)) {
        values->has_divided_by_zero = true;
    }
    return combine(expression->op, left, right);
}

bool formula_is_constant(const formula *expression, uint64_t *value) {
    *value = expression->number;
    return expression->op == NUMBER;
}

bool formula_is_port(const formula *expression, guint *index) {
    *index = (guint)expression->number;
    return expression->op == PORT;
}

void formula_list_ports(const formula *expression, GArray *indexes) {
    if (expression->op == PORT) {
        guint index = (guint)expression->number;
        g_array_append_val(indexes, index);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(expression->operands) && expression->operands[i]; i++) {
        formula_list_ports(expression->operands[i], indexes);
    }
}
