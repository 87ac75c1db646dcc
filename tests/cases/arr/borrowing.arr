// Programs in which a needless borrow would get in the way.
rows = [[1, 2], [3, 4]]
for item in rows#2 {
    item += 10
    print item
}
print rows

// A copy that is read and an original that is changed, within one `try`.
a = [1, 2, 3]
before = a
print try (if a#1 > 0 { first = before#1; a#1 = first + 5; a#1 } else { 0 }) except 0
print a

// A routine that captures the target of the assignment around it.
grid = static [static [1, 2], static [3, 4]]
(grid#2)#2 += [0, 0] down ((p: int, q: int) => (grid#1)#2)
print grid

print (0 as u8) > (30 as u8)
