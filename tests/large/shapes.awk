# Writes a large program of a shape that strains compilers. Its last line, a comment, is what it
# must print. `one` is 1, but no compiler can know that.
# usage: awk -v shape=NAME -v n=SIZE -f shapes.awk

# Writes the text `count` times. In round i, @ stands for i, and ~ for i - 1.
function repeat(count, text, i, rest) {
  for (i = 1; i <= count; i++) {
    for (rest = text; match(rest, /[@~]/); rest = substr(rest, RSTART + 1))
      printf "%s%d", substr(rest, 1, RSTART - 1), i - (substr(rest, RSTART, 1) == "~")
    printf "%s", rest
  }
}

function triangle(count) { return count * (count + 1) / 2 }

# Calls `f` through an array, so that it stays a function and its argument is not known.
function call(argument) { return "(hide f) " argument }

function lets() {
  print "Let f x0 ="
  repeat(n, "Let x@ = x~ + one In\n")
  print "x" n ";;\n" call("one")
  return n + 1
}

function allocating_lets() {
  print "Let f x0 ="
  repeat(n, "Let x@ = one :: x~ In\n")
  print "x" n ";;\nsum (" call("[]") ")"
  return n
}

function calling_lets() {
  print "Let f g x0 ="
  repeat(n, "Let x@ = g x~ In\n")
  print "x" n ";;\n" call("(hide (Function x -> x + 2)) one")
  return 2 * n + 1
}

function phrases() {
  print "Let x0 = one"
  repeat(n, "Let x@ = x~ + one\n")
  print ";; x" n
  return n + 1
}

function statements() {
  print "Let f cell ="
  repeat(n, "cell := !cell + @;\n")
  print "!cell;;\n" call("(Ref 0)")
  return triangle(n)
}

function operands() {
  print "Let f x = 0"
  repeat(n, "+ x * @\n")
  print ";;\n" call("one")
  return triangle(n)
}

function right_operands() {
  print "Let f x ="
  repeat(n, "x + ~ ::\n")
  print "[];;\nsum (" call("one") ")"
  return triangle(n)
}

function constant_items() {
  print "sum ["
  repeat(n, "@;\n")
  print "]"
  return triangle(n)
}

function items() {
  print "sum ["
  repeat(n, "one * @;\n")
  print "]"
  return triangle(n)
}

function array_items() {
  print "sum (List.map (Function (a, _) -> a) (Array.to_list [|"
  repeat(n, "(one * @, \"@\");\n")
  print "|]))"
  return triangle(n)
}

function conditionals() {
  print "Let f x ="
  repeat(n, "If x = @ Then 2 * @ Else\n")
  print "0;;\nsum (List.init " n + 2 " (hide f))"
  return 2 * triangle(n)
}

function comparisons() {
  print "Let f x ="
  repeat(n, "If x < @ Then x + one Else\n")
  print "0;;\nsum (List.init " n + 2 " (hide f))"
  return triangle(n)
}

function guarded_statements() {
  print "Let f x = Let total = Ref 0 In"
  repeat(n, "If x < @ Then total := !total + x;\n")
  print "!total;;\n" call("one")
  return n - 1
}

function conjuncts() {
  print "Let f x = If"
  repeat(n, "x <> @ &&\n")
  print "True Then 1 Else 0;;\nsum (List.init " n + 7 " (hide f))"
  return 7
}

function functions() {
  print "Let Rec f0 x = If x = 0 Then 0 Else 1 + f" n " (x - 1)"
  repeat(n, "Also f@ x = If x = 0 Then @ Else f~ (x - 1)\n")
  print ";; f" n " (one * " 3 * n + 3 ")"
  return n + 3
}

function local_functions() {
  print "Let f step =\nLet Rec f0 x = If x = 0 Then 0 Else 1 + f" n " (x - step)"
  repeat(n, "Also f@ x = If x = 0 Then @ Else If x < 0 Then 1 + f@ 0 Else f~ (x - step)\n")
  print "In f" n " " 3 * n + 3 ";;\n" call("one")
  return n + 3
}

function layered_functions() {
  print "Let f0 x = x"
  repeat(n, "Let f@ x = f~ x + @\n")
  print ";; f" n " one"
  return triangle(n) + 1
}

function closures() {
  print "Let f x = ["
  repeat(n, "(Function y -> x * y * @);\n")
  print "];;\nsum (List.map (Function g -> g 1) (" call("one") "))"
  return triangle(n)
}

function integer_arms() {
  print "Let f x = Match x With"
  repeat(n, "| @0 -> @\n")
  print "| _ -> 0;;\nsum (List.init " 10 * n + 9 " (hide f))"
  return triangle(n)
}

function tag_arms() {
  print "Let f x = Match x With"
  repeat(n, "| `T@ (a, @) -> a + ~\n")
  print "| _ -> 0;;\nsum (List.map (hide f) ["
  repeat(n, "`T@ (one, @);\n")
  print "])"
  return triangle(n)
}

function string_arms() {
  print "Let f x = Match x With"
  repeat(n, "| \"@\" -> @\n")
  print "| _ -> 0;;\nsum (List.init " n + 9 " (Function i -> " call("(show i)") "))"
  return triangle(n)
}

function guarded_arms() {
  print "Let f x = Match x With"
  repeat(n, "| (@, _) | (_, @) When one > 0 -> @\n")
  print "| _ -> 0;;\nsum (List.init " n + 9 " (Function i -> " call("(0, i)") "))"
  return triangle(n)
}

function labels() {
  print "Let f r = 0"
  repeat(n, "+ r.l@\n")
  print ";;\n(hide f) {"
  repeat(n, "l@ = one * @;\n")
  print "}"
  return triangle(n)
}

function records() {
  print "Let f r = {r With a = r.a + 1};;\nsum (List.map (Function r -> (" call("r") ").a) ["
  repeat(n, "{l@ = one; a = ~};\n")
  print "])"
  return triangle(n)
}

function parentheses() {
  print "Let f x ="
  repeat(n, "(x * @ +\n")
  print "0"
  repeat(n, ")")
  print ";;\n" call("one")
  return triangle(n)
}

function nested_patterns() {
  print "Let f x = Match x With"
  repeat(n, "(_ ::\n")
  print "[last]"
  repeat(n, ")")
  print "-> last | _ -> 0;;\n" call("(List.init " n + 1 " (Function i -> i))")
  return n
}

function nested_functions() {
  print "Let f x0 ="
  repeat(n, "Let f@ x@ =\n")
  print "x0 + x" n
  for (level = n; level > 0; level--) print "In (hide f" level ") (x" level - 1 " + 1)"
  print ";;\n" call("one")
  return n + 2
}

function nested_handlers() {
  print "Let f g ="
  repeat(n, "(Try g 0 +\n")
  print "g 1"
  repeat(n, "With #Stop i When i = @ -> g (i + 1))\n")
  print ";;\n" call("(hide (Function i -> If i > 0 && i <= " n " Then Raise #Stop i Else i))")
  return n + 1
}

function nested_loops() {
  print "Let f x = Let total = Ref 0 In"
  repeat(n, "For i@ = 1 To x Do total := !total + i@;\n")
  repeat(n, "Done\n")
  print "; !total;;\n" call("one")
  return n
}

function loops() {
  print "Let f a = Let total = Ref 0 In"
  repeat(n, "For i = 0 To Array.length a - 1 Do total := !total + a.(i) Done;\n")
  print "!total;;\n" call("[|one; 2|]")
  return 3 * n
}

# A branch, a loop and a call, each across all of the code.
function far() {
  print "Let near x = If x < 2 Then x Else List.length (List.init x (Function i -> i))"
  print "Let f cell = For i = 0 To 3 Do If i % 2 = 0 Then ("
  repeat(n, "cell := !cell * 1001 % 1000 + 1000000007 - 1000000000;\n")
  print "()) Else cell := !cell + near i Done; !cell;;\n" call("(Ref 0)")
  return (14 * n - 6) % 1000 + 10
}

function live_values() {
  print "Let f churn ="
  repeat(n, "Let x@ = hide [one * @] In\n")
  print "churn ();\n0"
  repeat(n, "+ sum x@\n")
  print ";;\n" call("(hide (Function () -> List.init 1000000 (Function i -> i)))")
  return triangle(n)
}

# Each call rotates the arguments. One function is known to its caller, and the other is not.
function arguments() {
  printf "Let Rec f other count"
  repeat(n, " x@")
  printf " =\nIf count = 0 Then x1 Else (If count %% 3 = 0 Then f other (count - 1)"
  rotated = ""
  for (position = 2; position <= n; position++) rotated = rotated " x" position
  print rotated " x1\nElse other.(0) other (count - 1)" rotated " x1);;"
  printf "f [|f|] %d", 1000000 - 1000000 % n + 5
  repeat(n, " (one * @)")
  print ""
  return 6
}

# The pair stays alive, and is read, in every frame.
function deep_recursion() {
  print "Let Rec f depth = If depth = 0 Then 0 Else"
  print "Let pair = hide (depth, [depth]) In Let below = f (depth - 1) In"
  print "Match pair With (a, [b]) -> below + 1 + a - b;;\nf " n
  return n
}

function bulk_copies() {
  print "Let old = Array.make " n " [0]\nLet () = For round = 1 To 30 Do"
  print "For part = 0 To " n / 100 - 1 " Do"
  print "Array.blit (Array.init 100 (Function i -> [round; i])) 0 old (100 * part) 100 Done;"
  print "Array.fill old 0 " n / 2 " [round; one] Done;;"
  print "sum (List.map sum (Array.to_list old))"
  return 30 * n + n / 2 + 4950 * n / 200
}

function write() {
  if (shape == "lets") return lets()
  if (shape == "allocating_lets") return allocating_lets()
  if (shape == "calling_lets") return calling_lets()
  if (shape == "phrases") return phrases()
  if (shape == "statements") return statements()
  if (shape == "operands") return operands()
  if (shape == "right_operands") return right_operands()
  if (shape == "constant_items") return constant_items()
  if (shape == "items") return items()
  if (shape == "array_items") return array_items()
  if (shape == "conditionals") return conditionals()
  if (shape == "comparisons") return comparisons()
  if (shape == "guarded_statements") return guarded_statements()
  if (shape == "conjuncts") return conjuncts()
  if (shape == "functions") return functions()
  if (shape == "local_functions") return local_functions()
  if (shape == "layered_functions") return layered_functions()
  if (shape == "closures") return closures()
  if (shape == "integer_arms") return integer_arms()
  if (shape == "tag_arms") return tag_arms()
  if (shape == "string_arms") return string_arms()
  if (shape == "guarded_arms") return guarded_arms()
  if (shape == "labels") return labels()
  if (shape == "records") return records()
  if (shape == "parentheses") return parentheses()
  if (shape == "nested_patterns") return nested_patterns()
  if (shape == "nested_functions") return nested_functions()
  if (shape == "nested_handlers") return nested_handlers()
  if (shape == "nested_loops") return nested_loops()
  if (shape == "loops") return loops()
  if (shape == "far") return far()
  if (shape == "live_values") return live_values()
  if (shape == "arguments") return arguments()
  if (shape == "deep_recursion") return deep_recursion()
  if (shape == "bulk_copies") return bulk_copies()
  exit 1
}

BEGIN {
  print "Import Array\nImport List\nImport Sys\nLet one = Array.length Sys.argv"
  print "Let hide x = (Array.make 1 x).(one - 1)"
  print "Let sum list = List.fold_left (Function a b -> a + b) 0 list;;"
  printf "// %.0f\n", write()
}
