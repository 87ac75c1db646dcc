//! Arr's definitions, in a module that has only `core`.

#![cfg(feature = "macros")]

#[no_implicit_prelude]
mod script {
    ::lpc_core::lpc! { <arr>
        shift = (ref s: [u8]) => { s #(2..) = s #(..-2) }
        sort = (ref s: [u8]) => { s = s by (p, q) => p > q }
        evens = (a: 4 [int]): int => { kept = a where x => x % 2 == 0; kept #-1 * 10 + #kept }
        last_zero = (s: [u8]): int => try (s at 0) down max except 0
        power = (x: real, n: int): real => if n { x * power(x, n - 1) } else { ceil(0.5) }
        twice = (f: (int) => int, n: int): int => f(f(n))
    }
}

#[test]
fn they_work_on_slices_and_static_arrays() -> lpc_core::Result<()> {
    let mut items = [9, 0, 4, 1];
    script::shift(&mut items[1..])?;
    assert_eq!(items, [9, 0, 0, 4]);
    script::sort(&mut items)?;
    assert_eq!(items, [0, 0, 4, 9]);
    assert_eq!((script::last_zero(&items)?, script::last_zero(&[1])?), (2, 0));
    assert_eq!(script::evens(&[2, 3, 4, 5])?, 42);
    assert_eq!(script::power(2.0, 3)?, 8.0);
    assert_eq!(script::twice(|n| Ok(n + 1), 0)?, 2);
    Ok(())
}
