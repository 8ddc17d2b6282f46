let digit n = String.make 1 (Char.chr (48 + n))
let rec decimal n = if n < 10 then digit n else decimal (n / 10) ^ digit (n mod 10)

let rec reversed s =
  let size = String.length s in
  if size <= 1 then s else reversed (String.sub s 1 (size - 1)) ^ String.sub s 0 1

let () =
  let count = ref 0 in
  for n = 1 to read_int () do
    let s = decimal n in
    if s = reversed s then incr count
  done;
  Printf.printf "%d\n" !count
