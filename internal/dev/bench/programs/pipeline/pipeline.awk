{
    distance = $1 > $2 ? $1 - $2 : $2 - $1
    average = int((older + old + distance) / 3)
    print average, (average > previous)
    older = old
    old = distance
    previous = average
}
