(* Blurs a grid that is kept in a record: loops full of invariant reads. *)
let print n = print_endline (string_of_int n)
let size = int_of_string Sys.argv.(1)
type grid = {width : int; height : int; cells : int array}
let make n = {width = n; height = n; cells = Array.init (n * n) (fun i -> i * 7919 mod 1009)}
let at grid x y = grid.cells.(y * grid.width + x)
let blur from into =
  for y = 1 to from.height - 2 do
    for x = 1 to from.width - 2 do
      let sum = at from x (y - 1) + at from x (y + 1) + at from (x - 1) y + at from (x + 1) y in
      into.cells.(y * into.width + x) <- (sum + 1) / 4
    done
  done
let () =
  let (a, b) = (make size, make size) in
  for _i = 1 to 1000 do blur a b; blur b a done;
  print (Array.fold_left (fun sum v -> sum + v) 0 a.cells)
