"""Calls the student's evaluate() on each program, which arrives as a JSON syntax tree on a line of its own."""
import contextlib
import json
import sys

# What the student prints for debugging must not be taken for an outcome.
with contextlib.redirect_stdout(sys.stderr):
    from calc import evaluate


def as_tuple(node):
    return (node["op"], *node["args"])


for line in sys.stdin:
    try:
        with contextlib.redirect_stdout(sys.stderr):
            outcome = evaluate(json.loads(line, object_hook=as_tuple))
    except ZeroDivisionError:
        outcome = "stuck"
    print(outcome, flush=True)
