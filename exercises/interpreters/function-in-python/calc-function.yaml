# yaml-language-server: $schema=../../exercise.schema.json
id: calc-function
title: The calculator's evaluator, as a Python function
kind: interpreter
system: calc
points: 10
prompt: |
  In `calc.py`, define `evaluate(expression)`. An expression is an integer, or a tuple such as `("+", 1, ("*", 2, 3))`.
  Return its value, or raise `ZeroDivisionError` if it has none. Division is Euclidean: the remainder is never negative.
suite: {cases: 200, seed: 1, format: json}
files: [driver.py]
file: calc.py
run: python3 driver.py
