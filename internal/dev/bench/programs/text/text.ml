let seed = ref 1

let below n =
  seed := (!seed * 1021 + 7) mod 2000003;
  !seed mod n

let digit n = String.make 1 (Char.chr (48 + n))
let rec decimal n = if n < 10 then digit n else decimal (n / 10) ^ digit (n mod 10)

let field () =
  match below 4 with
  | 0 -> "pending"
  | 1 -> "item-" ^ decimal (below 1000)
  | 2 -> decimal (below 100) ^ " in stock"
  | _ -> decimal (below 100000)

let build count =
  let line = ref (field ()) in
  for _ = 2 to count do line := !line ^ "," ^ field () done;
  !line

let row fields =
  let add html text = if text = "pending" then html else html ^ "<td>" ^ text ^ "</td>" in
  List.fold_left add "<tr>" fields ^ "</tr>\n"

let () = for _ = 1 to read_int () do print_string (row (String.split_on_char ',' (build (4 + below 12)))) done
