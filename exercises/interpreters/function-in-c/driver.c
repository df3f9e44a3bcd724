/* Parses each program, such as `+ 1 * 2 3`, and calls the student's evaluate() on it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "calc.h"

/* Returns NULL at the end of the input. */
static struct expression *parse(void) {
    char word[32];
    if (scanf("%31s", word) != 1) {
        return NULL;
    }
    struct expression *expression = calloc(1, sizeof *expression);
    if (word[1] == '\0' && strchr("+-*/", word[0])) {
        expression->symbol = word[0];
        expression->left = parse();
        expression->right = parse();
    } else {
        expression->number = atoll(word);
    }
    return expression;
}

int main(void) {
    for (struct expression *program = parse(); program; program = parse()) {
        long long value = 0;
        if (evaluate(program, &value)) {
            printf("%lld\n", value);
        } else {
            puts("stuck");
        }
        fflush(stdout);
    }
    return 0;
}
