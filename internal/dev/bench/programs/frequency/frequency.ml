type tree = Nil | Node of { word : string; mutable count : int; mutable left : tree; mutable right : tree }

let rec add t word =
  match t with
  | Nil -> Node { word; count = 1; left = Nil; right = Nil }
  | Node n ->
    let order = String.compare word n.word in
    if order < 0 then n.left <- add n.left word
    else if order > 0 then n.right <- add n.right word
    else n.count <- n.count + 1;
    t

let rec show = function
  | Nil -> ()
  | Node n ->
    show n.left;
    Printf.printf "%s %d\n" n.word n.count;
    show n.right

let () =
  let words = ref Nil in
  try while true do words := List.fold_left add !words (String.split_on_char ' ' (read_line ())) done
  with End_of_file -> show !words
