// Every array form that a static array has. Each routine gives a number that depends on its work.

sum = (a: [int]): int => a down ((total, x) => total * 3 + x) from 0
odd = (x: int): bool => x % 2 != 0

literals = (a: 6 [int]): int => { taps = [1, a#1]; sum(taps) + sum(static [4, 5]) + sum(3 [a#2]) + sum([]) }
reading = (a: 6 [int]): int => #a + a#-1 + sum(a#(2..-2)) + sum(a#(6..-2..1)) + #(a#(1..2..))
range_in_variable = (a: 6 [int]): int => { r = a#1..-1..1; sum(a#r) }
searching = (a: 6 [int]): int => sum(a at 1) + sum(a at [1, 4]) + #(a at 9) + (if a at 7 { 1 } else { 2 })
joining = (a: 6 [int]): int => sum(0..a#(..2)..a)
destructuring = (a: 6 [int]): int => { x, y = a where odd; x * 10 + y }
filtering = (a: 6 [int]): int => { kept = a where odd; kept#2 + sum(kept) + sum(reversed kept) }
mapping = (a: 6 [int]): int => sum(((x, i) => x * i) a) + sum((x => -x) a#(2..3)) + sum(reversed (((x, i) => i) (a where odd)))
quantifying = (a: 6 [int]): int => if some a and all a and some 4 odd a and not no a and notsome (..2) odd a { 1 } else { 0 }
folding = (a: 6 [int]): int => (a down max) + (a up (p, q) => p - q)
sorting = (a: 6 [int]): int => sum(a by (p, q) => p > q) + sum(a where odd by ((i, p), (j, q)) => i < j)
patching = (a: 6 [int]): int => sum(a via {2 = 0, 9 = 1}) + sum(a#(..2) via {1 = 7})
flattening = (a: 6 [int]): int => { grid = static [a, reversed a]; sum(flat grid) + sum((flat grid)#(5..8)) }
comparing = (a: 6 [int]): int => if (a where odd) == [3, 1, 1, 5] and a#(1..2..) < a..0 == false { 1 } else { 0 }
looping = (a: 6 [int]): int => { n = 0; for i, x in a#(..3) { a#i = 0; n += x }; for i in a at 0 { n += i }; n }
counting = (a: 6 [int]): int => sum(1..4) + sum((x => x * x) (1..3)) + ((1..a#1) down max)
attempting = (a: 6 [int]): int => try a#(a#-1) except try 1 / (a#2 - 1) except 8

setting = (a: 6 [int]): int => { a#1 = 7; a#(2..2) = 8; a#(3..4) = [0, 1]; a#(1..2..) = 4..6; sum(a) }
shifting = (a: 6 [int]): int => { a#(2..) = a#(..-2); a#(..2) = a#(3..4); sum(a) }
shifting_a_row = (a: 6 [int]): int => { grid = static [a, a]; grid#2#(2..) = grid#2#(..-2); grid#1#(..2) = grid#2#(5..); sum(flat grid) }
rotating = (a: 6 [int]): int => { a#(1..) = a#(2..)..a#1; a#(..3) = reversed a#(..3); a = reversed a; sum(a) }
exchanging = (a: 6 [int]): int => sum(a#(2..3) = [0, 0]) + sum(a)
replacing = (a: 6 [int]): int => { a at 1 = 2; a at [2, 4] = [4, 2]; a at a#(..1) = [0]; sum(a) }
sorting_a_range = (a: 6 [int]): int => { a#(2..5) = a#(2..5) by (p, q) => p < q; sum(a) }
shift = (ref a) => { a#(2..) = a#(..-2) }
shift_twice = (ref a) => { shift(a); shift(a) }
shifting_in_a_routine = (a: 6 [int]): int => { shift_twice(a); sum(a) }
