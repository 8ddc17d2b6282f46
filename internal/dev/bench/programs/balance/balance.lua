local balance = 0
for credit, debit in io.lines(nil, "n", "n") do
  balance = balance + credit - debit
  io.write(balance, "\n")
end
