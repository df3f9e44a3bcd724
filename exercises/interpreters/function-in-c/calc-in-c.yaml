# yaml-language-server: $schema=../../exercise.schema.json
id: calc-in-c
title: The calculator's evaluator, as a C function
kind: interpreter
system: calc
points: 10
prompt: |
  In `eval.c`, include `calc.h` and define `bool evaluate(const struct expression *expression, long long *value)`.
  Return false if the expression has no value. Division is Euclidean: the remainder is never negative.
suite: {cases: 200, seed: 1, bits: 63}
files: [Makefile, calc.h, driver.c]
file: eval.c
build: make
run: ./calc
