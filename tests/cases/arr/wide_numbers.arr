// Numbers past 32 bits, wherever Rust might otherwise take a literal for an `i32`.
s = 7199
print (s % 3600 * 1000000, 2000000 * 2000000, 1 << 33, -(3000000000), 3000000000 / 2 % 7)
print (3000000000 < 3000000001, [3000000000] == [3000000000], (1, 3000000000) > (1, 2))
print (if s { 3000000000 } else { 1 }, try 1 / 0 except 3000000000, try 3000000000 except 0)
print ([1, 3000000000] at 3000000000, {3000000000 = 1} has 3000000000, 3000000000 as str)
print (2 [3000000000], (static [1, 3000000000])#2, 3000000000 as real, 3000000000 as u32)
print ((x => 3000000000) [1], [1] down ((p, q) => p / 2) from 6000000000, some 3000000000 [1])
print (min(3000000000, 4000000000), abs(-3000000000), 3000000000 & 0xffffffffff, not 3000000000)
for n in 3000000000..3000000000 { print n / 2 * 4 }
for n in [2000000000] { print n + n }
unused = [3000000000, s * 2]
ignored = if s * 2 { 3000000000 } else { 0 }
small, wide = 1, 3000000000
print (wide / 2, 16777217 as f32, 16777217 as real, 0.1 as f32 as str)
