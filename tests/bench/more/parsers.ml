(* Parser combinators: partial application, and options that are matched at once. *)
let print n = print_endline (string_of_int n)
let size = int_of_string Sys.argv.(1)
let return value _ index = Some (value, index)
let bind parser next text index =
  match parser text index with None -> None | Some (value, after) -> next value text after
let either first second text index =
  match first text index with None -> second text index | found -> found
let satisfy holds text index =
  if index < String.length text && holds text.[index] then Some (text.[index], index + 1)
  else None
let after (wanted : char) parser = bind (satisfy (fun c -> c = wanted)) (fun _ -> parser)
let digit = bind (satisfy (fun c -> c >= '0' && c <= '9')) (fun c -> return (Char.code c - 48))
let rec sum text index =
  let more a = either (after '+' (bind sum (fun b -> return ((a + b) mod 1009)))) (return a) in
  bind term more text index
and term text index =
  either digit (after '(' (bind sum (fun v -> after ')' (return (v * 2))))) text index
let rec nest depth =
  if depth = 0 then "7" else "(" ^ nest (depth - 1) ^ "+" ^ nest (depth - 1) ^ "+1)"
let () =
  let text = nest 12 in
  let total = ref 0 in
  for _ = 1 to size do
    match sum text 0 with Some (v, stop) -> total := !total + v + stop | None -> total := 0
  done;
  print !total
