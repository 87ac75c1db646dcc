use lpc_runtime::lpc;

lpc! { <arr>
    first = (items: [int]): int => itmes #1
    mixed = (n: int): [int] => [n, "two"]
}

fn main() {}
