(* Small functions that return tuples and options. *)
let print n = print_endline (string_of_int n)
let size = int_of_string Sys.argv.(1)
let rec extended a b =
  if b = 0 then (a, 1, 0) else let (g, x, y) = extended b (a mod b) in (g, y, x - a / b * y)
let inverse a m = match extended a m with (1, x, _) -> Some ((x + m) mod m) | _ -> None
let rec fibonacci n (a, b) = if n = 0 then a else fibonacci (n - 1) (b, a + b)
let () =
  let total = ref 0 in
  for i = 1 to size do
    let value = match inverse (i mod 60) 61 with Some x -> fibonacci x (0, 1) | None -> 1 in
    total := !total + value mod 7
  done;
  print !total
