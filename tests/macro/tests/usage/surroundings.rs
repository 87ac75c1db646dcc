//! The macro among other Rust: hygiene, `macro_rules!`, and the places of errors.

use lpc_runtime::{Result, lpc};

#[test]
fn the_users_names_hide_nothing_that_the_expansion_needs() {
    #[no_implicit_prelude]
    mod bare {
        #[allow(dead_code, non_camel_case_types)]
        enum Hiding {
            Ok,
            Some,
            Vec,
            String,
            Result,
            i64,
            lpc_runtime,
        }
        #[allow(unused_imports)]
        use self::Hiding::*;

        ::lpc_runtime::lpc! { int one() { return sizeof(({ "x" })); } }

        pub fn run(mut __lpc1: ::std::vec::Vec<u8>) -> ::lpc_runtime::Result<u8> {
            ::lpc_runtime::lpc!(int n = one(); __lpc1 += ({ n, n > 0 }); __lpc1 -= ({ 5 }))?;
            ::lpc_runtime::lpc!(<arr> __lpc1 where (x => x < 9) down (p, q) => p + q)
        }
    }
    assert_eq!(bare::run(vec![5, 3]), Ok(5));
}

#[test]
fn the_users_names_are_never_taken_for_ours() -> Result<()> {
    #[allow(non_upper_case_globals)]
    const __lpc2: i64 = 1;
    lpc! { int two(int n__at_1, int n__at_2) { return n__at_1 - n__at_2; } }
    #[allow(non_snake_case)]
    let (__lpc3, __rust_0_MAX) = (3, 4);
    assert_eq!(lpc!(__lpc2 + __lpc3 + u8::MAX + __rust_0_MAX + two(3, 1))?, 265);
    assert_eq!(
        lpc!(<arr> f = (n: int): int => if n < 1 { 0 } else { f(n - 1) + 1 }; f(__lpc3) + __lpc2)?,
        4
    );
    Ok(())
}

#[test]
fn keywords_of_either_language_can_be_names() -> Result<()> {
    let (r#type, all, string) = ([1, 2], [0], "s");
    assert_eq!(lpc!(type[1] + sizeof(r#string))?, 3);
    assert!(lpc!(<arr> no r#all)?);
    Ok(())
}

#[test]
fn within_macro_rules() -> Result<()> {
    macro_rules! last {
        ($array:expr, $n:expr) => {
            lpc!($array[<$n..])
        };
    }
    macro_rules! push_large {
        ($to:ident, $from:ident, $f:ident, $limit:literal) => {
            lpc! { <arr>
                large = $from where x => x > $limit
                $to <- $f(large #1)
                $to <- $f large
            }
        };
    }
    macro_rules! arr {
        ($($script:tt)*) => { lpc!(<arr> $($script)*) };
    }
    macro_rules! constant_function {
        ($name:ident, $value:expr) => {
            lpc! { int $name() { return $value; } }
        };
    }
    constant_function!(answer, -42);

    let (pair, mut large, double) = ((vec![1, 2, 3], 1), Vec::<i32>::new(), |x: i32| x * 2);
    assert_eq!(last!(pair.0, pair.1 + 1)?, [2, 3]);
    let x = &pair.0;
    push_large!(large, x, double, 1)?;
    assert_eq!(large, [4, 4, 6]);
    let sum = arr! {
        sum = answer()
        for item in x { sum += double(item) }
        sum
    };
    assert_eq!(sum?, -30);
    Ok(())
}

#[test]
fn errors_name_the_line_of_the_rust_file() {
    lpc! {
        int inverse(int n) {
            return 1 / n;
        }
    }
    let (a, line) = ([1], line!());
    let errors = [
        lpc!(inverse(0)),
        lpc! {
            int n = a[0];
            n + a[1]
        },
        lpc!(<arr> "
            a#1 + #a
            #a / (#a - 1)"),
    ];
    let errors = errors.map(Result::unwrap_err);
    assert_eq!(
        errors.each_ref().map(|error| error.line()),
        [line - 3, line + 5, line + 9].map(Some)
    );
    assert!(errors.iter().all(|error| error.file() == Some("tests/usage/surroundings.rs")));
}
