// The item in the middle, once they are in order.
middle = (a: [int]): int => (a by (p, q) => p > q)#(#a / 2 + 1)
