type tree = Nil | Node of tree * tree

let rec build depth = if depth = 0 then Node (Nil, Nil) else Node (build (depth - 1), build (depth - 1))
let rec count = function Nil -> 0 | Node (Nil, _) -> 1 | Node (left, right) -> 1 + count left + count right

let () =
  let kept = build 16 and total = ref 0 in
  for _ = 1 to read_int () do total := !total + count (build 12) done;
  Printf.printf "%d\n" (!total + count kept)
