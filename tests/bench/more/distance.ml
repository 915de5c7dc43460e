(* Edit distance between random strings: minima that cannot be predicted. *)
let print n = print_endline (string_of_int n)
let size = int_of_string Sys.argv.(1)
let text seed = String.init size (fun i -> Char.chr (97 + (i * i * seed + i) mod 1000003 mod 4))
let distance a b =
  let row = Array.init (String.length b + 1) (fun j -> j) in
  for i = 1 to String.length a do
    let diagonal = ref row.(0) in
    row.(0) <- i;
    for j = 1 to String.length b do
      let above = row.(j) in
      let change = !diagonal + (if a.[i - 1] = b.[j - 1] then 0 else 1) in
      row.(j) <- Int.min (Int.min (above + 1) (row.(j - 1) + 1)) change;
      diagonal := above
    done
  done;
  row.(String.length b)
let () = print (distance (text 7919) (text 104729))
