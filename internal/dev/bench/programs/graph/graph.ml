let seed = ref 1

let below n =
  seed := (!seed * 1021 + 7) mod 2000003;
  !seed mod n

let search g start =
  let distance = Array.make (Array.length g) (-1) and q = Queue.create () and total = ref 0 in
  distance.(start) <- 0;
  Queue.add start q;
  while not (Queue.is_empty q) do
    let place = Queue.take q in
    total := !total + distance.(place);
    let visit target =
      if distance.(target) < 0 then begin
        distance.(target) <- distance.(place) + 1;
        Queue.add target q
      end
    in
    List.iter visit g.(place)
  done;
  !total

let () =
  let places = read_int () in
  let g = Array.make places [] and checksum = ref 0 in
  for place = 0 to places - 1 do
    for _ = 1 to 2 + below 5 do g.(place) <- below places :: g.(place) done
  done;
  for _ = 1 to 100 do checksum := (!checksum * 31 + search g (below places)) mod 1000003 done;
  Printf.printf "%d\n" !checksum
