#include <stdbool.h>

/* A number if `symbol` is 0, and otherwise one of + - * / with two operands. */
struct expression {
    char symbol;
    long long number;
    struct expression *left, *right;
};

/* Stores the expression's value and returns true, or returns false if it has none. */
bool evaluate(const struct expression *expression, long long *value);
