"""An interpreter for exercises/interpreters/while-stdin.yaml. It is right, unless an argument names a bug for it to have."""
import sys

BUG = sys.argv[1] if len(sys.argv) > 1 else ""
KEYWORDS = {"skip", "if", "then", "else", "while", "do", "true", "false"}


class Variable:
    def __init__(self, name):
        self.name = name


class Parser:
    def __init__(self, line):
        self.words = line.split() + ["<end>"]
        self.at = 0

    def peek(self):
        return self.words[self.at]

    def take(self, wanted=None):
        word = self.peek()
        if wanted not in (None, word):
            raise SyntaxError(f"expected {wanted}, found {word}")
        self.at += 1
        return word

    def program(self):
        tree = self.commands()
        self.take("<end>")
        return tree

    def commands(self):
        first = self.command()
        closed = self.words[self.at - 1] in ("skip", "}")
        if self.peek() != ";" or (closed and BUG == "no-sequence-after-skip-or-block"):
            return first
        self.take()
        return "seq", first, self.commands()

    def command(self):
        word = self.take()
        if word == "skip":
            return ("skip",)
        if word == "if":
            guard = self.disjunction()
            self.take("then")
            if self.peek() == "while" and BUG == "no-loop-in-then":
                raise SyntaxError("expected an assignment, found while")
            yes = self.command()
            self.take("else")
            return "if", guard, yes, self.command()
        if word == "while":
            guard = self.disjunction()
            self.take("do")
            if self.peek() != "{":
                return "while", guard, self.commands() if BUG == "body-takes-the-rest" else self.command()
            self.take()
            body = self.commands()
            self.take("}")
            return "while", guard, body
        self.take(":=")
        return "assign", word, self.sum()

    def chain(self, symbol, operand):
        tree = operand()
        while self.peek() == symbol:
            self.take()
            if self.peek() == "¬" and BUG == "no-not-after-a-connective":
                raise SyntaxError("expected a comparison, found ¬")
            tree = symbol, tree, operand()
            if BUG == "no-chain-of-three":
                break
        return tree

    def disjunction(self):
        return self.chain("∨", self.conjunction)

    def conjunction(self):
        return self.chain("∧", self.negation)

    def negation(self):
        if self.peek() != "¬":
            return self.condition()
        self.take()
        if BUG == "no-not-before-a-comparison" and self.peek() not in ("(", "¬", "true", "false"):
            raise SyntaxError("expected ( after ¬")
        operand = self.negation()
        while BUG == "not-reaches-over-or" and self.peek() == "∨":
            operand = self.take(), operand, self.conjunction()
        return "¬", operand

    def condition(self):
        if self.peek() in ("true", "false"):
            return self.take() == "true"
        if self.peek() == "(" and (BUG == "no-bracketed-factor-in-a-guard" or not self.opens_a_factor()):
            self.take()
            inner = self.disjunction()
            self.take(")")
            return inner
        left = self.sum()
        if self.peek() not in ("=", "<"):
            raise SyntaxError("expected a comparison")
        return self.take(), left, self.sum()

    def opens_a_factor(self):
        depth = 0
        for at in range(self.at, len(self.words)):
            depth += {"(": 1, ")": -1}.get(self.words[at], 0)
            if depth == 0:
                return self.words[at + 1] in ("+", "-", "*", "=", "<")
        raise SyntaxError("a bracket is not closed")

    def sum(self):
        tree = self.product()
        while self.peek() in ("+", "-"):
            tree = self.take(), tree, self.product()
        return tree

    def product(self):
        tree = self.factor()
        while self.peek() == "*":
            tree = self.take(), tree, self.factor()
        return tree

    def factor(self):
        word = self.take()
        if word == "(":
            inner = self.sum()
            self.take(")")
            return inner
        if word in KEYWORDS:
            raise SyntaxError(f"expected a number or a name, found {word}")
        return Variable(word) if word[0].isalpha() else int(word)


def evaluate(tree, store):
    if isinstance(tree, Variable):
        return store.get(tree.name, 0)
    if not isinstance(tree, tuple):
        return tree
    if tree[0] == "¬":
        return not evaluate(tree[1], store)
    symbol, left, right = tree
    on_literals = isinstance(left, bool) and isinstance(right, bool)
    if on_literals and (symbol, BUG) in (("∨", "or-is-wrong-on-literals"), ("∧", "and-is-wrong-on-literals")):
        return left if symbol == "∨" else right
    a, b = evaluate(left, store), evaluate(right, store)
    if symbol in ("∧", "∨"):
        return (a and b) if symbol == "∧" else (a or b)
    return {"+": a + b, "-": a - b, "*": a * b, "=": a == b, "<": a < b}[symbol]


def execute(tree, store):
    if tree[0] == "seq":
        execute(tree[1], store)
        execute(tree[2], store)
    elif tree[0] == "assign":
        unevaluated = isinstance(tree[2], Variable) and BUG == "lone-variable-is-not-evaluated"
        store[tree[1]] = tree[2] if unevaluated else evaluate(tree[2], store)
    elif tree[0] == "if":
        execute(tree[2] if evaluate(tree[1], store) else tree[3], store)
    elif tree[0] == "while":
        while evaluate(tree[1], store):
            execute(tree[2], store)


last = {}
execute(Parser(sys.stdin.readline()).program(), last)
print("{" + ", ".join(f"{name} → {last[name]}" for name in sorted(last)) + "}")
