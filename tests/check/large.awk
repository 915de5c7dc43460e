# Writes a well-typed program of a shape that strains compilers: awk -v shape=NAME -f large.awk
function repeat(count, format, i) { for (i = 1; i <= count; i++) printf format, i, i - 1, i + 1 }
BEGIN {
  if (shape == "lets") {
    printf "Let x0 = 0 In "; repeat(100000, "Let x%d = [x%d] In "); print "x100000"
  } else if (shape == "phrases") {
    print "Let x0 = 0"; repeat(100000, "Let x%d = x%d + 1\n")
  } else if (shape == "operands") {
    repeat(100000, "%d + "); print "0"
  } else if (shape == "items") {
    printf "["; repeat(100000, "`Item %d; "); print "]"
  } else if (shape == "conditionals") {
    printf "Let f n = "; repeat(10000, "If n = %d Then `T%d Else "); print "`Last"
  } else if (shape == "functions") {
    printf "Let Rec f0 n = f10000 n + 1\n"; repeat(10000, "Also f%d n = f%d n\n")
  } else if (shape == "arms") {
    printf "Let f v = Match v With\n"; repeat(5000, "| `T%d (n, %d) -> n\n"); print "| _ -> 0"
  } else if (shape == "labels") {
    printf "Let r = {"; repeat(5000, "l%d = %d; "); print "}"
    printf "Let sum r = "; repeat(5000, "r.l%d + "); print "0\n;; sum r"
  } else if (shape == "parentheses") {
    repeat(5000, "(%d, "); printf "0"; repeat(5000, ")"); print ""
  } else if (shape == "too-deep") {
    repeat(600000, "("); print "0"
  }
}
