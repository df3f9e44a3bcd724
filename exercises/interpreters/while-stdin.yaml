# yaml-language-server: $schema=../exercise.schema.json
id: while-stdin
title: An interpreter for WHILE
kind: interpreter
points: 20
prompt: |
  Your interpreter gets one program on standard input, with single spaces between its tokens. Run it from the empty store, where an
  unset variable reads 0. Print the last store on one line, with the assigned variables sorted by name: `{}`, or `{x → 1, y → -2}`.

protocol: stdin
run: sh run.sh
compare: text
notation:
  symbols: rules
  spacing: tokens
  brackets: [e, b]
  store: "{x → 1, y → 2}"

suite:
  cases: 200
  seed: 1
  size: 18
  # What the course leaves unsettled: long integers, long loops, the order of some names, and three pieces of syntax.
  bits: 31
  steps: 600
  names: [x, y, z, i, k8, count, cost, sum]
  avoid:
    - if b then s1 else s2 ; c
    - b1 ∧ b2 ∨ b3
    - b1 ∨ b2 ∧ b3
  # What the generator does not write: leading zeros, capitals, doubled brackets, long chains and long loops.
  add:
    - x := 09 + 010
    - TRUE := 4 ; if TRUE < 5 then Y := TRUE else Y := 0
    - x := 3 ; y := X + 1
    - x := ( ( 2 + 3 ) ) * ( 4 - ( 1 - -2 ) )
    - x := 50 - 4 - 3 + 2 - 1 * 2 * 3
    - if y = 3 ∨ y = 2 ∨ y = 1 ∨ y = 0 then x := 1 else x := 2
    - if 0 < 1 ∧ 1 < 2 ∧ 2 < 3 ∧ 3 < 3 then x := 1 else x := 2
    - if ¬ ( ¬ ( 1 < 2 ) ∨ 2 = 2 ) then x := 1 else x := 2
    - if ( 1 < 2 ) ∧ ¬ ( false ) then x := 1 else x := 2
    - if 2 < 1 then x := 1 else x := 2 ; y := x
    - while i < 40 do { i := i + 1 ; sum := sum + i } ; x := sum - i
    - while i < 3 do { y := 0 ; while y < 4 do { y := y + 1 ; sum := sum + y } ; i := i + 1 }

rules: |
  // The WHILE of UC Santa Cruz's CSE 210A. Commands are in two layers, so that only a loop's body ever needs braces.
  system while
  title WHILE, run from the empty store

  syntax
    n : integer
    x : name
    v : boolean
    e ::= n | x | e + e | e - e | e * e
    b ::= v | e = e | e < e | ¬ b | b ∧ b | b ∨ b
    s ::= skip | x := e | if b then s else s | while b do s | while b do { c }
    c ::= s | s ; c
    σ : map x to n

  precedence
    right  s ; c
    right  if b then s else s | while b do s
    left   b ∨ b
    left   b ∧ b
    right  ¬ b
    none   e = e | e < e
    left   e + e | e - e
    left   e * e

  judgment c ⇓ σ          input c    main
  judgment c, σ ⇓c σ'     input c, σ
  judgment e, σ ⇓e n      input e, σ
  judgment b, σ ⇓b v      input b, σ

  function negation(v) : v
    negation(v) = false    where v = true
    negation(v) = true

  function conjunction(v, v) : v
    conjunction(true, true) = true
    conjunction(v1, v2) = false

  function disjunction(v, v) : v
    disjunction(false, false) = false
    disjunction(v1, v2) = true

  claim deterministic

  idiom
    while x < n do x := x + 1
    while x < n do { x := x + 1 ; c }
    while x < n do { x2 := x2 + e ; x := x + 1 }
    while 0 < x do { s ; x := x - 1 }

  c, {} ⇓c σ
  ---------- Run
  c ⇓ σ

  --------- Num
  n, σ ⇓e n

  σ(x) = n
  --------- Var
  x, σ ⇓e n

  x ∉ dom σ
  --------- Unset
  x, σ ⇓e 0

  e1, σ ⇓e n1    e2, σ ⇓e n2
  -------------------------- Plus
  e1 + e2, σ ⇓e n1 + n2

  e1, σ ⇓e n1    e2, σ ⇓e n2
  -------------------------- Minus
  e1 - e2, σ ⇓e n1 - n2

  e1, σ ⇓e n1    e2, σ ⇓e n2
  -------------------------- Times
  e1 * e2, σ ⇓e n1 * n2

  --------- Truth
  v, σ ⇓b v

  e1, σ ⇓e n1    e2, σ ⇓e n2
  -------------------------- Equal
  e1 = e2, σ ⇓b (n1 = n2)

  e1, σ ⇓e n1    e2, σ ⇓e n2
  -------------------------- Less
  e1 < e2, σ ⇓b (n1 < n2)

  b, σ ⇓b v
  --------------------- Not
  ¬ b, σ ⇓b negation(v)

  b1, σ ⇓b v1    b2, σ ⇓b v2
  --------------------------------- And
  b1 ∧ b2, σ ⇓b conjunction(v1, v2)

  b1, σ ⇓b v1    b2, σ ⇓b v2
  --------------------------------- Or
  b1 ∨ b2, σ ⇓b disjunction(v1, v2)

  ------------ Skip
  skip, σ ⇓c σ

  e, σ ⇓e n
  ---------------------- Assign
  x := e, σ ⇓c σ[x := n]

  s, σ ⇓c σ1    c, σ1 ⇓c σ2
  ------------------------- Seq
  s ; c, σ ⇓c σ2

  b, σ ⇓b true    s1, σ ⇓c σ1
  ----------------------------- Then
  if b then s1 else s2, σ ⇓c σ1

  b, σ ⇓b false    s2, σ ⇓c σ1
  ----------------------------- Else
  if b then s1 else s2, σ ⇓c σ1

  b, σ ⇓b false
  -------------------- WhileEnd
  while b do s, σ ⇓c σ

  b, σ ⇓b true    s, σ ⇓c σ1    while b do s, σ1 ⇓c σ2
  ---------------------------------------------------- WhileLoop
  while b do s, σ ⇓c σ2

  b, σ ⇓b false
  ------------------------ BlockEnd
  while b do { c }, σ ⇓c σ

  b, σ ⇓b true    c, σ ⇓c σ1    while b do { c }, σ1 ⇓c σ2
  -------------------------------------------------------- BlockLoop
  while b do { c }, σ ⇓c σ2

  misconception A loop runs again after its body, for as long as its guard holds.
  b, σ ⇓b true    s, σ ⇓c σ1
  -------------------------- WhileLoop
  while b do s, σ ⇓c σ1

  misconception A loop runs again after its block, for as long as its guard holds.
  b, σ ⇓b true    c, σ ⇓c σ1
  -------------------------- BlockLoop
  while b do { c }, σ ⇓c σ1
