// Bit operators
flags = 0xf0 as u8
count = 3
print (flags << count, flags >> count, flags & 0x3c, flags ^ 0xff, 1 << 40 | 1, 1 << count * 11)
print (1 | 2 ^ 3 & 4 << 1 + 1, -8 >> 1, 1 << 1..1 << 2)
print (try flags << count + 5 except 0, try 1 >> -count except -1, 6 & 3 == 2)
const mask = 1 << 4 | 3
flags |= 1; flags &= 0x7f; flags ^= 2; flags >>= 1; flags <<= count
print (mask, flags)

// More number types
half = 0.5 as f32
gain: f32 = 0.1
print (half * 3, gain, gain as real > 0.1, -half, sqrt(half * 8), 2.7 as f32 as int)
huge = 1e300
print (try huge as f32 except 0, f32 [1, 2.5], 2 [f32], #[1, 2] as usize - 1, -3 as isize)
print (try 0 as usize - count as usize except 9, (gain, half) < (gain, 1))

// Maths
print (abs(-2.5), abs(flags), min(flags, 7), max(3_000_000_000, 1), pow(2, 10), ceil(-0.5))
print (exp(0), ln(1), sin(0), cos(0), round(-2.5), try abs(-9223372036854775807 - 1) except -1)
print ([3, 9, 2] down max, abs [-1, 2], sqrt [4.0], [2.5] down min from 1)

// Text
print (chars(""), lines(""), lines("a\n\nb"), split("", ","), split("a--b", "--"), join([], "+"))
print (upper("straße"), lower("ÄB"), trim ["\ta ", "b"], try split("ab", "") except ["none"])
print (fixed(2, 0), fixed(half, 3), try fixed(1, -1) except "no", pad("äb", 3), pad("long", -2))
print ("-7" as i8, try "300" as u8 except 1, "1e3" as f32, try "nan" as real except 0.5)
print (try "" as int except -1, try "1.0" as int except -1, (s => s as int) split("1 2", " "))
print (args(), input())

// Failing
checked = (n: int): int => if n < 0 { fail("negative: "..n as str) } else { n }
print (try checked(-1) except 0, checked(2), try if count { fail("inside") } else { 1 } except 2)

// Ranges as arrays
total = (a: [int]): int => a down ((sum, x) => sum + x) from 0
odd = n => n % 2
r = 10..-3..1
print (total(1..4), total(r), #r, r#2, r#-1, r#(2..3), reversed r, r where odd, #(5..1))
print (((x, i) => x * i) reversed (..3), reversed (((x, i) => x * i) r), r at 4, r by (p, q) => p > q)
print (some (1..4000000000000), all odd (1..2..9), (1..4) up (p, q) => p * 10 + q)
list: [int] = 1..2
list <- 5..6
list#(1..1) = 7..8
first, second = r
print (list, list..(0..1), (1..2)..(4..5), (1..2) == [1, 2], [1] < (1..2), first + second)
ranges = []
ranges <- 1..2
endless = 1..
print (ranges, try #endless except -1, r via {1 = 0})
for n in reversed (1..2) { print n }
