// A right interpreter for exercises/interpreters/while-stdin.yaml. It compiles a program to closures as it parses.
import { readFileSync } from "node:fs";
import { stdout } from "node:process";

const words = readFileSync(0, "utf8").trim().split(" ");
const store = new Map();
const levels = [["∨"], ["∧"], ["¬"], ["=", "<"], ["+", "-"], ["*"]];
const operators = {
  "∨": (a, b) => a || b,
  "∧": (a, b) => a && b,
  "=": (a, b) => a === b,
  "<": (a, b) => a < b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
};

function accept(word) {
  return words[0] === word && words.shift();
}

function expression(level = 0) {
  if (level === levels.length) return atom();
  if (levels[level][0] === "¬" && accept("¬")) {
    const operand = expression(level);
    return () => !operand();
  }
  let tree = expression(level + 1);
  while (levels[level].includes(words[0])) {
    const [left, operator, right] = [tree, operators[words.shift()], expression(level + 1)];
    tree = () => operator(left(), right());
  }
  return tree;
}

function atom() {
  const word = words.shift();
  if (word === "(") return [expression(), accept(")")][0];
  if (word === "true" || word === "false") return () => word === "true";
  return /^[A-Za-z]/.test(word) ? () => store.get(word) ?? 0n : () => BigInt(word);
}

function commands() {
  const all = [command()];
  while (accept(";")) all.push(command());
  return () => all.forEach((run) => run());
}

function command() {
  const word = words.shift();
  if (word === "skip") return () => {};
  if (word === "{") return [commands(), accept("}")][0];
  if (word === "if") {
    const [guard, , yes, , no] = [expression(), accept("then"), command(), accept("else"), command()];
    return () => (guard() ? yes() : no());
  }
  if (word === "while") {
    const [guard, , body] = [expression(), accept("do"), command()];
    return () => {
      while (guard()) body();
    };
  }
  const [, value] = [accept(":="), expression()];
  return () => store.set(word, value());
}

commands()();
const entries = [...store.keys()].sort().map((name) => `${name} → ${store.get(name)}`);
stdout.write(`{${entries.join(", ")}}\n`);
