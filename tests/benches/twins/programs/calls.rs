fn collatz_steps(n: i64) -> i64 {
    if n == 1 { 0 } else { 1 + collatz_steps(if n % 2 == 0 { n / 2 } else { 3 * n + 1 }) }
}

fn fibonacci(n: i64) -> i64 {
    if n < 2 { n } else { fibonacci(n - 1) + fibonacci(n - 2) }
}

pub fn run() -> i64 {
    fibonacci(35) + (1..200_000).map(collatz_steps).sum::<i64>()
}
