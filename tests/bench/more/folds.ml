(* One fold over a tree with several functions, and a recursion that returns a tuple. *)
let print n = print_endline (string_of_int n)
let size = int_of_string Sys.argv.(1)
type tree = Leaf | Node of tree * int * tree
let rec build low high =
  if low > high then Leaf
  else let middle = (low + high) / 2 in Node (build low (middle - 1), middle, build (middle + 1) high)
let rec fold f tree so_far =
  match tree with Leaf -> so_far | Node (l, v, r) -> fold f r (f v (fold f l so_far))
let rec survey tree =
  match tree with
  | Leaf -> (0, 0, 0)
  | Node (l, v, r) ->
    let (a, b, c) = survey l in
    let (d, e, f) = survey r in
    (a + d + 1, b + e + v, 1 + (if c > f then c else f))
let () =
  let tree = build 1 10000 in
  let total = ref 0 in
  for i = 1 to size do
    let (count, sum, height) = survey tree in
    let scaled = fold (fun v s -> s + v * i) tree 0 in
    let evens = fold (fun v s -> if v mod 2 = 0 then s + 1 else s) tree 0 in
    let rest = fold (fun v s -> s - v) tree i in
    total := (!total + count + sum + height + scaled + evens + rest) mod 1000003
  done;
  print !total
