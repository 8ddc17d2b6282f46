type expr =
  | Number of int
  | Variable of int
  | Binary of int * expr * expr
  | Choice of expr * expr * expr
  | Binding of int * expr * expr
  | Sum of int * int * expr

type scope = Empty | Bound of int * int * scope

let seed = ref 1

let below n =
  seed := (!seed * 1021 + 7) mod 2000003;
  !seed mod n

let rec generate depth names =
  match if depth = 0 then below 2 else 2 + below 10 with
  | 0 -> Number (below 100)
  | 1 -> Variable (below names)
  | 8 | 9 ->
    let test = generate (depth - 1) names in
    let even = generate (depth - 1) names in
    Choice (test, even, generate (depth - 1) names)
  | 10 ->
    let value = generate (depth - 1) names in
    Binding (names, value, generate (depth - 1) (names + 1))
  | 11 ->
    let last = 2 + below 3 in
    Sum (names, last, generate (depth - 1) (names + 1))
  | _ ->
    let operator = below 3 in
    let left = generate (depth - 1) names in
    Binary (operator, left, generate (depth - 1) names)

let rec look_up name = function
  | Empty -> raise Not_found
  | Bound (n, value, outer) -> if n = name then value else look_up name outer

let apply operator a b = (match operator with 0 -> a + b | 1 -> a - b + 10007 | _ -> a * b) mod 10007

let rec evaluate e s =
  match e with
  | Number value -> value
  | Variable name -> look_up name s
  | Binary (operator, left, right) ->
    let a = evaluate left s in
    apply operator a (evaluate right s)
  | Choice (test, even, odd) -> evaluate (if evaluate test s mod 2 = 0 then even else odd) s
  | Binding (name, value, body) -> evaluate body (Bound (name, evaluate value s, s))
  | Sum (name, last, term) ->
    let total = ref 0 in
    for i = 1 to last do total := !total + evaluate term (Bound (name, i, s)) done;
    !total mod 10007

let () =
  let checksum = ref 0 in
  for _ = 1 to read_int () do
    let e = generate 10 1 in
    for x = 1 to 20 do checksum := (!checksum * 31 + evaluate e (Bound (0, x, Empty))) mod 1000003 done
  done;
  Printf.printf "%d\n" !checksum
