{ balance += $1 - $2; print balance }
