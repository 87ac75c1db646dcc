// Loops, strings, dictionaries, tuples and ranges.
for i, x in reversed ["a", "b"] { print (i, x) }  // => (1, "b")
                                                  // => (2, "a")
seen = []
for i in 10..-4..1 { seen <- i }
for i in 3..1 { seen <- i }
for i in ..2 { seen <- i }
for i in 7.. { if i > 7 { break }; seen <- i }
top = 9223372036854775807
for i in top - 1..top { seen <- top - i }
print seen                         // => [10, 6, 2, 1, 2, 7, 1, 0]
while true {
    x = try seen#1 except break
    if x < 7 { seen = [] } else { delete seen#1 }
}
for i in 1..3 {
    try if i == 2 { continue } else { seen <- 6 / (i - 3) } except print "zero"  // => zero
}
print seen                         // => [-3]

s = "né\t\u{1F600}" .. "\""
print (#s, s, s < "o")             // => (5, "né\t😀\"", true)
print [1.0, 1e21, 0.1 + 0.2] as str  // => [1.0, 1e21, 0.30000000000000004]
print (1..5, 1..2..5, 3.., ..4, range)  // => (1..5, 1..2..5, 3.., ..4, 1..0)

d = {"b" = [1], "a" = []}
d#"a" <- 2
d#"c" = [3]
print delete d#"b"                 // => [1]
d#"b" = d#"c"
for key, value in d { d#(key..key) = value }
print d                            // => {"a" = [2], "c" = [3], "b" = [3], "aa" = [2], "cc" = [3], "bb" = [3]}
print (#d, d has "a", d has "z")   // => (6, true, false)
print {1 = 2, 3 = 4} == {3 = 4, 1 = 2}  // => true
cells = {(1, [2]) = 1}
cells#(1, [2]) += 1
for key in cells { print (key, cells#key) }  // => ((1, [2]), 2)
pair = (1, ("one", [1]))
pair#2#2 <- 2
number, (name, items) = pair
print (number, name, items)        // => (1, "one", [1, 2])
print [1, 2] < [1, 2, 0] and not (2, "a") < (1, "b")  // => true
total = 1 +
    2 /* inside */ + 3; first = second = [total,
    0]
print first == second              // => true

big: 20000 [str]
copy = big
copy#1 = "x"
print (#(copy where x => x), (reversed copy)#-1, #big#1)  // => (1, "x", 0)
print ((x, i) => i) (reversed 3 [int] where (x, i) => i > 1) up ((p, q) => p * 10 + q)  // => 21
