(* Data that lives just long enough to be promoted, in a large array. *)
let print n = print_endline (string_of_int n)
let size = int_of_string Sys.argv.(1)
let () =
  let slots = Array.make 100000 [] in
  let total = ref 0 in
  for i = 1 to size do
    let k = i * 31 mod 100000 in
    (match slots.(k) with x :: _ -> total := !total + x | [] -> ());
    slots.(k) <- [i; k]
  done;
  print !total
