(* Matrix products: nested arrays, with invariant rows and bounds. *)
let print n = print_endline (string_of_int n)
let size = int_of_string Sys.argv.(1)
let make k = Array.init 200 (fun i -> Array.init 200 (fun j -> (i * k + j) mod 17))
let multiply a b =
  let n = Array.length a in
  let c = Array.make_matrix n n 0 in
  for i = 0 to n - 1 do
    for j = 0 to n - 1 do
      let sum = ref 0 in
      for k = 0 to n - 1 do sum := !sum + a.(i).(k) * b.(k).(j) done;
      c.(i).(j) <- !sum mod 1009
    done
  done;
  c
let () =
  let product = ref (make 3) in
  for _ = 1 to size do product := multiply !product (make 5) done;
  print (!product).(7).(9)
