(* Counts in a hash table with integer keys. *)
let print n = print_endline (string_of_int n)
let size = int_of_string Sys.argv.(1)
let () =
  let table = Hashtbl.create 16 in
  let seed = ref 1 in
  for _ = 1 to size do
    seed := !seed * 48271 mod 2147483647;
    let key = !seed mod 100000 in
    match Hashtbl.find_opt table key with
    | Some count -> Hashtbl.replace table key (count + 1)
    | None -> Hashtbl.add table key 1
  done;
  print (Hashtbl.fold (fun key count total -> total + key * count) table 0)
