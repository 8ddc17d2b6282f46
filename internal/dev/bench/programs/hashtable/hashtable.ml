type entry = { key : string; hash : int; mutable count : int; mutable next : entry option }
type table = { mutable buckets : entry option array; mutable entries : int }

let hash_of key =
  let hash = ref 0 in
  for i = 0 to String.length key - 1 do hash := (!hash * 31 + Char.code key.[i]) mod 16777213 done;
  !hash

let link t e cell =
  let slot = e.hash mod Array.length t.buckets in
  e.next <- t.buckets.(slot);
  t.buckets.(slot) <- cell

let grow t =
  let old = t.buckets in
  t.buckets <- Array.make (2 * Array.length old + 1) None;
  let rec move = function
    | None -> ()
    | Some e as cell ->
      let next = e.next in
      link t e cell;
      move next
  in
  Array.iter move old

let find t key =
  let hash = hash_of key in
  let rec search = function
    | Some e -> if e.hash = hash && e.key = key then e else search e.next
    | None ->
      if t.entries = Array.length t.buckets then grow t;
      let e = { key; hash; count = 0; next = None } in
      link t e (Some e);
      t.entries <- t.entries + 1;
      e
  in
  search t.buckets.(hash mod Array.length t.buckets)

let () =
  let pairs = { buckets = Array.make 7 None; entries = 0 } in
  let commonest = ref { key = ""; hash = 0; count = 0; next = None } and previous = ref "" in
  let count word =
    if !previous <> "" then begin
      let e = find pairs (!previous ^ " " ^ word) in
      e.count <- e.count + 1;
      if e.count > !commonest.count then commonest := e
    end;
    previous := word
  in
  (try while true do List.iter count (String.split_on_char ' ' (read_line ())) done with End_of_file -> ());
  Printf.printf "%d %s %d\n" pairs.entries !commonest.key !commonest.count
