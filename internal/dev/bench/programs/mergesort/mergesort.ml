type list = Nil | Node of { key : int; mutable next : list }

let next = function Node n -> n.next | Nil -> invalid_arg "next"
let set_next l rest = match l with Node n -> n.next <- rest | Nil -> invalid_arg "set_next"

let merge a b =
  let rec link last a b =
    match (a, b) with
    | Node x, Node y when x.key <= y.key -> set_next last a; link a x.next b
    | Node _, Node y -> set_next last b; link b a y.next
    | rest, Nil | Nil, rest -> set_next last rest
  in
  let head = Node { key = 0; next = Nil } in
  link head a b;
  next head

let rec sort l length =
  if length = 1 then l
  else begin
    let middle = ref l in
    for _ = 2 to length / 2 do middle := next !middle done;
    let rest = next !middle in
    set_next !middle Nil;
    merge (sort l (length / 2)) (sort rest (length - length / 2))
  end

let rec digest checksum = function Nil -> checksum | Node n -> digest ((checksum * 31 + n.key) mod 1000003) n.next

let () =
  let seed = ref 1 and checksum = ref 0 in
  for _ = 1 to read_int () do
    let l = ref Nil in
    for _ = 1 to 10000 do
      seed := (!seed * 1021 + 7) mod 2000003;
      l := Node { key = !seed; next = !l }
    done;
    checksum := digest !checksum (sort !l 10000)
  done;
  Printf.printf "%d\n" !checksum
