// Routines as values: passed, stored, returned, and recursive.
twice = (f, x) => f(f(x))
print twice(x => x * 3, 2)         // => 18
adder = (n: int): ((int) => int) => x => x + n
add_five = adder(5)
print add_five(1)                  // => 6
print add_five [1, 2]              // => [6, 7]
compose = (f: (int) => int, g: (int) => int) => (x: int) => g(f(x))
print compose(add_five, x => x * x)(1)  // => 36
steps = [add_five, x => -x]
for i in 1..2 { steps <- (x => x * i) }
print (f => f(7)) steps            // => [12, -7, 7, 14]
order = if #steps > 9 { (p: int, q: int) => p > q } else { (p, q) => p < q }
print [1, 3, 2] by order           // => [3, 2, 1]
f = (x: int) => x
for k in 1..3 { f = x => f(x) * 10 + k }
print f(0)                         // => 123
deepen = (g: (int) => int): str => { for k in 1..100000 { g = x => g(x) }; "endless" }
print try deepen(f) except "too deep"  // => too deep
later: (str) => int
print try later("a") except -1     // => -1
by_name = {"size" = (s: str) => #s}
print by_name#"size"("four")       // => 4

weights = [5, 6, 7]
total = (i: int): int => if i > #weights { 0 } else { weights#i + total(i + 1) }
weights = []
print total(1)                     // => 18
is_even = (n: int): bool => n == 0 or is_odd(n - 1)
is_odd = (n: int): bool => n != 0 and is_even(n - 1)
print is_even(10)                  // => true
count_down = n => if n > 0 { count_down(n - 1) } else { print "lift-off" }
count_down(3)                      // => lift-off
repeat = (n: int, then: (int) => int): int => if n == 0 { then(0) } else { repeat(n - 1, x => then(x + n)) }
print repeat(4, x => x)            // => 10
forever = (n: int): int => forever(n + 1)
print try forever(0) except -1     // => -1
sign = x => { if x < 0 { return -1 }; 1 }
print sign [-4, 4]                 // => [-1, 1]
print [-4, 4] where x => { if x < 0 { return true }; false }  // => [-4]
print (x => x + 1)(1)              // => 2
unused = x => #x
swap = (ref a: [int], i: int, j: int) => { a#i, a#j = a#j, a#i }
grid = [[1, 2], [3, 4]]
swap(grid#2, 1, 2)
print grid                         // => [[1, 2], [4, 3]]
edit: (ref [int]) => () = (ref a) => a <- 0
edit(grid#1)
print grid#1                       // => [1, 2, 0]

// A routine that prints runs over the whole array before the next form starts.
loud = x => { print x; x }
print all loud [0, 1]              // => 0
                                   // => 1
                                   // => false
