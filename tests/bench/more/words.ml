(* Builds a text, splits it, and counts its words in a map. *)
let print n = print_endline (string_of_int n)
let size = int_of_string Sys.argv.(1)
module Map = Map.Make (String)
let () =
  let text = Buffer.create 16 in
  let seed = ref 1 in
  for _ = 1 to size do
    seed := !seed * 48271 mod 2147483647;
    Buffer.add_char text (if !seed mod 4 = 0 then ' ' else Char.unsafe_chr (97 + !seed / 7 mod 5))
  done;
  let count map word = Map.add word (1 + (try Map.find word map with Not_found -> 0)) map in
  let counts = List.fold_left count Map.empty (String.split_on_char ' ' (Buffer.contents text)) in
  print (Map.fold (fun word n total -> total + String.length word * n + 1) counts 0)
