import std/strutils

proc main() =
  for n in 1 .. stdin.readLine.parseInt:
    if n mod 15 == 0: stdout.write "FizzBuzz\n"
    elif n mod 3 == 0: stdout.write "Fizz\n"
    elif n mod 5 == 0: stdout.write "Buzz\n"
    else: stdout.writeLine n

main()
