// A script's own names hide those of the library, and the types that are not reserved.
twice = (n: int): int => max(n) + max(n)
max = (n: int): int => n
f32, usize = 2, [1]
use = x => x + f32
isize: f32 = 1.5
lines = ["a"]
apply = (abs: (int) => int) => abs(-1)
print (twice(2), use usize, isize, lines, apply(x => x), abs(-1))
