// Types come from use, and literals take the type that their statement asks for.
half = x => x / 2
print half(3.0)                    // => 1.5
print 1 + 0.5                      // => 1.5
print [1, 2.5]                     // => [1.0, 2.5]
small: u8 = if true { 200 } else { 1 }
print try small + 100 except 0     // => 0
print 18446744073709551615 as u64  // => 18446744073709551615
print -9223372036854775808         // => -9223372036854775808
print try 300 as u8 except 0       // => 0
print (-2.9 as int, 7 / -2, -7 % 3)  // => (-2, -3, -1)
print try (0.0 / 0.0) as int except -1  // => -1
print small >= 0                   // => true
stack = []
for i in 1..2 {
    if stack { print stack#-1#2 }  // => one
    stack <- (i, "one")
}
nested = []
nested <- [1, 2]
print nested                       // => [[1, 2]]
print nested..[]                   // => [[1, 2], []]
print [1]..[]                      // => [1]
print ([], {=}, flat [])           // => ([], {=}, [])
names: [str] = "a".."b"..["c"]
print names                        // => ["a", "b", "c"]
print [static [1, 2], [3]]         // => [[1, 2], [3]]
print static [1, 2] == [1, 2]      // => true
rows: [[int]] = 2 [2 [int]]
rows#1 <- 1
print rows                         // => [[0, 0, 1], [0, 0]]
sum = (a: [int]) => a down ((p, q) => p + q) from 0
print sum static [static [1, 2], static [3, 4]]  // => [3, 7]
print ((int, str), {str = int}, 2 [(bool, real)])  // => ((0, ""), {=}, [(false, 0.0), (false, 0.0)])
print 2 [int] [static [1, 2]]      // => [[1, 2]]
print [(2, "b"), (1, "a")] by ((n, s), (k, t)) => n > k  // => [(1, "a"), (2, "b")]
print ["x", "y"] by (p: (int, str), q: (int, str)) => p < q  // => ["y", "x"]
n = 2
r = 1..n
print (some n(rows), some r rows, some 1..n rows..[], some (n - 1) [0, 1])  // => (true, true, true, true)

const width = 2 * 3
const primes = [2, 3, 5]
const words = ["a".."b", width as str]
const odd = 1..2..5
print (width [0], primes#-1, words#2, [1, 2, 3, 4, 5]#odd)  // => ([0, 0, 0, 0, 0, 0], 5, "6", [1, 3, 5])
