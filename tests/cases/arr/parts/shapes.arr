use "stats"

const program = 2
mean = (a: [int]): real => total(a) as real / #a as real
values = (): int => program
call = (text: str, counts: {str = u8}): {str = bool} => {
    flags = {=}
    for word, count in counts { flags#(text..word) = count > 1 }
    flags
}
rotated = (point: 2 [f32], label: (int, str)) => ([point#2, -point#1], label#2)
queue = (a: [int]): [int] => { 0 -> a; a }
create = (n: int) => { print n }
bump = (ref n: int) => { n += 1 }
