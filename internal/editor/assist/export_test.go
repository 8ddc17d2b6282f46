package assist

var Apply = apply
