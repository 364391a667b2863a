(* The workloads without D, by name: an argument of type nat is a closure, run at each use.
   A numeral bound by let is an unboxed int, and a function is an OCaml function.
   Bytecode does not inline, so pred is written as a subtraction: its operand is never 0 here. *)

let rec add x y =
  let a = x () in
  let b = y () in
  if a = 0 then b else add (fun () -> a - 1) (fun () -> b + 1)

let rec mul x y =
  let a = x () in
  let b = y () in
  if a = 0 then 0 else add (fun () -> b) (fun () -> mul (fun () -> a - 1) (fun () -> b))

let rec fact x =
  let n = x () in
  if n = 0 then 1 else mul (fun () -> n) (fun () -> fact (fun () -> n - 1))

let rec ack x y =
  let m = x () in
  let n = y () in
  if m = 0 then n + 1
  else if n = 0 then ack (fun () -> m - 1) (fun () -> 1)
  else ack (fun () -> m - 1) (fun () -> ack (fun () -> m) (fun () -> n - 1))

let rec shortfall rest divisor gap =
  let n = rest () in
  let d = divisor () in
  let g = gap () in
  if n = 0 then g
  else shortfall (fun () -> n - 1) (fun () -> d) (fun () -> if g = 0 then d - 1 else g - 1)

let rec no_divisor number largest =
  let n = number () in
  let d = largest () in
  if d <= 1 then 0
  else if shortfall (fun () -> n) (fun () -> d) (fun () -> 0) = 0 then 1
  else no_divisor (fun () -> n) (fun () -> d - 1)

let rec count_primes bound =
  let n = bound () in
  if n <= 1 then 0
  else if no_divisor (fun () -> n) (fun () -> n - 1) = 0 then count_primes (fun () -> n - 1) + 1
  else count_primes (fun () -> n - 1)

let twice f x =
  let a = x () in
  let b = f (fun () -> a) in
  f (fun () -> b)

let rec iterate step count f x =
  let n = count () in
  if n = 0 then f x else iterate step (fun () -> n - 1) (fun y -> step f y) x

let rec walk height count k =
  let n = height () in
  let c = count () in
  if n <= 1 then k (fun () -> c + 1)
  else walk (fun () -> n - 1) (fun () -> c) (fun r -> walk (fun () -> n - 2) r k)

let rec delay count f x =
  let n = count () in
  if n = 0 then x () else delay (fun () -> n - 1) f (fun () -> f x)

let rec rounds count x =
  let n = count () in
  if n = 0 then x ()
  else
    let y = delay (fun () -> 1000) (fun z -> z () + 1) x in
    rounds (fun () -> n - 1) (fun () -> y)

let workload = function
  | "factorial" -> fact
  | "ackermann" -> ack (fun () -> 3)
  | "primes" -> count_primes
  | "iteration" -> fun n -> iterate twice n (fun x -> x () + 1) (fun () -> 0)
  | "continuations" -> fun n -> walk n (fun () -> 0) (fun r -> r ())
  | "delays" -> fun n -> rounds n (fun () -> 0)
  | name -> invalid_arg name

let () =
  let size = int_of_string Sys.argv.(2) in
  print_int (workload Sys.argv.(1) (fun () -> size))
