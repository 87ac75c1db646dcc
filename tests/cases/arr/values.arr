// A copy never sees a later change, however it was made.
m = [[1, 2], [3, 4]]
row = m#1
cell = row#(2..)
m#1#2 = 9
print (row, cell, m)               // => ([1, 2], [2], [[1, 9], [3, 4]])
chosen = if #m > 1 { m#2 } else { m#1 }
m#2 <- 5
print chosen                       // => [3, 4]
a = [1, 2, 3]
for x in a { a <- x * 10 }
print a                            // => [1, 2, 3, 10, 20, 30]
kept = a
for round in 1..2 {
    print #kept                    // => 6
    a = [round]                    // => 6
}
m <- m#1
m#1 = m#-1..m#2
print m                            // => [[1, 9, 3, 4, 5], [3, 4, 5], [1, 9]]

// A routine sees the variables around it as they were.
limit = 2
above = x => x > limit
table = [10, 20]
look = (i: int) => table#i
limit = 100
table#1 = 0
print ([1, 2, 3] where above, look(1))  // => ([3], 10)
bump = (a: [int]) => { a#1 += 1; a }
print (bump(table), table)         // => ([1, 20], [0, 20])

// Operands go from left to right, and an assignment starts with its value.
s = [1, 2, 3]
print s..less s                    // => [1, 2, 3, 3]
print (#s, less s, #s)             // => (2, 2, 1)
s = [3, 1, 2]
print s#(less s + 1)               // => 2
s = [5, 6, 1]
s#(#s) = less s
print s                            // => [5, 1]
next = (ref n: int): int => { n += 1; n }
n = 0
print n + next(n) * 10 + n         // => 11
n += next(n)
print n                            // => 4
s = [1, 2, 3]
print (x => x + #s) (2 less s)     // => [5, 6]
s = [1, 2, 3]
print s down ((p, q) => p + q) from less s  // => 9
grow = (ref target: [int], more: [int]) => { target <- more; target <- more }
grow(s, s)
print s                            // => [1, 2, 1, 2, 1, 2]

// A failed operation changes nothing.
x = 7
y = 8
try if true { x, y = [1] } except print (x, y)  // => (7, 8)
try s#(1..2..5) = [0] except print s            // => [1, 2, 1, 2, 1, 2]
x, y = y, x
print (x, y)                       // => (8, 7)
