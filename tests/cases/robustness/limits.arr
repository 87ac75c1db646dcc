// Runaway recursion, sizes past the limits and orders that contradict themselves.
endless = (n: int): int => endless(n + 1) + 1
print try endless(0) except -1

tail = (n: int): int => tail(n)
print try tail(0) except -1

with_buffer = (n: int): int => {
    buffer: 8000 [int]
    buffer#(n % 8000 + 1) = n
    with_buffer(n + 1) + buffer#1
}
print try with_buffer(0) except -1

large: 4000000 [int]
copy = large
copy#-1 = 1
print (large#-1, copy#-1)

numbers = []
for n in 1..1000 { numbers <- n }
add = (sum: int, n: int) => sum + n
print numbers by ((p, q) => true) down add
print numbers by ((p, q) => (p - q + 3000) % 3 == 1) down add
