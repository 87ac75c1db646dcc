#![deny(warnings)]

use lpc_runtime::{Result, lpc};

lpc! {
    int total(int *xs) { int sum; foreach (int x : xs) sum += x; return sum; }
}
lpc!("int *ascending(int *xs) { return sort_array(xs, #'>); }");

#[derive(Clone, Debug, PartialEq)]
struct Name(&'static str);

macro_rules! last {
    ($items:expr) => {
        lpc!(<lpc> $items[<1])
    };
}

fn main() -> Result<()> {
    let (mut a, slice, i, text) = (vec![3_i64, 1, 2], &[1_i64, 2][..], 1_u8, "text");
    let (names, is_odd) = ([Name("ann"), Name("bo")], |n: i64| n % 2 == 1);
    assert_eq!(total(&ascending(&a)?)?, 6);
    assert_eq!(lpc!(a[i..] + slice + filter(a, is_odd))?, [1, 2, 1, 2, 3, 1]);
    assert_eq!(lpc!(names - names[..0])?, [last!(names)?]);
    assert_eq!(lpc!(text[<2..])?, "xt");
    assert_eq!(lpc!(int n; while (1) { if (n++) return n; continue; a[0] = 0; } n)?, 2);
    lpc!(a[0..1] = ({}); a += ({ total(slice) }))?;
    assert_eq!(lpc!(r#"funcall(#'[<, a, 1)"#)?, 3);
    Ok(())
}
