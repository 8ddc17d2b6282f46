type items = End | Item of { price : int; quantity : int; next : items }
type order = { customer : int; items : items }

let seed = ref 1

let below n =
  seed := (!seed * 1021 + 7) mod 2000003;
  !seed mod n

let new_order () =
  let items = ref End in
  for _ = 0 to below 8 do
    let price = below 500 in
    items := Item { price; quantity = 1 + below 9; next = !items }
  done;
  { customer = below 10000; items = !items }

let rec worth total = function End -> total | Item i -> worth (total + i.price * i.quantity) i.next

let () =
  let count = read_int () in
  let orders = Array.init count (fun _ -> new_order ()) and checksum = ref 0 in
  for _ = 1 to 5 * count do
    let slot = below count in
    checksum := (!checksum * 31 + orders.(slot).customer + worth 0 orders.(slot).items) mod 1000003;
    orders.(slot) <- new_order ()
  done;
  Printf.printf "%d\n" !checksum
