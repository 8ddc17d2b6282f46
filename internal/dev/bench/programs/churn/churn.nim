import std/[sequtils, strutils]

type
  Item = ref object
    price, quantity: int32
    next: Item
  Order = ref object
    customer: int32
    items: Item

var seed = 1'i32

proc below(n: int32): int32 =
  seed = (seed * 1021 + 7) mod 2000003
  seed mod n

proc newOrder(): Order =
  var items: Item
  for i in 0 .. below(8): items = Item(price: below(500), quantity: 1 + below(9), next: items)
  Order(customer: below(10000), items: items)

proc worth(o: Order): int32 =
  var i = o.items
  while i != nil:
    result += i.price * i.quantity
    i = i.next

proc main() =
  let count = int32(stdin.readLine.parseInt)
  var orders = newSeqWith(count, newOrder())
  var checksum: int32
  for step in 1 .. 5 * count:
    let slot = below(count)
    checksum = (checksum * 31 + orders[slot].customer + worth(orders[slot])) mod 1000003
    orders[slot] = newOrder()
  echo checksum

main()
