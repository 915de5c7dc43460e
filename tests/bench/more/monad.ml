(* A state monad: nothing but unknown calls, half of them with too many arguments. *)
let print n = print_endline (string_of_int n)
let size = int_of_string Sys.argv.(1)
let return x = fun state -> (x, state)
let bind m f = fun state -> let (a, next) = m state in f a next
let get = fun state -> (state, state)
let put state = fun _ -> ((), state)
let rec count n =
  if n = 0 then return ()
  else bind get (fun state -> bind (put (state + n)) (fun _ -> count (n - 1)))
let () = let (_, state) = count size 0 in print state
