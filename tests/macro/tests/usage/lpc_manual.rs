//! Every example of the LPC manual, on Rust's variables.

use lpc_runtime::{Mapping, Result, Value, lpc};

use crate::failure;

#[test]
fn the_example_of_the_design() -> Result<()> {
    lpc! {
        int total(int *xs) { int sum; foreach (int x : xs) sum += x; return sum; }
    }
    let mut a = vec![0_i64, 1, 2, 3, 4, 5, 6, 7];
    assert_eq!(total(&a)?, 28);
    assert_eq!(lpc!(a[2..<2] - ({ 4 }))?, [2, 3, 5, 6]);
    lpc!(a[2..5] = ({}))?;
    assert_eq!(lpc!(<arr> a where x => x > 0)?, [1, 6, 7]);
    let buffer: [u8; 4] = lpc!(<arr> u8 4 [1, 2])?;
    assert_eq!(buffer, [1, 2, 0, 0]);
    assert_eq!(lpc!(r#"funcall(#'[<, a, 1)"#)?, 7);
    Ok(())
}

#[test]
fn making_and_sharing_arrays() -> Result<()> {
    let func = || vec![7, 8, 9];
    assert_eq!(lpc!(mixed *a; a)?, 0);
    assert_eq!(lpc!(mixed *a = allocate(2); a[0] = allocate(3); a[1] = allocate(3); a[1][2])?, 0);
    assert_eq!(lpc!(func()[2])?, 9);
    assert_eq!(lpc!(sizeof(({ 1, "xx", 2 })))?, 3);
    assert_eq!(lpc!(mixed *a = ({ 0, 1, 2, 3 }), *b = a; b[0] = 5; a[0])?, 5);
    Ok(())
}

#[test]
fn reading_arrays() -> Result<()> {
    let a = [0, 1, 2, 3];
    assert_eq!((lpc!(a[2])?, lpc!(a[<3])?), (2, 1));
    let a = [0, 1, 2, 3, 4, 5, 6, 7];
    assert_eq!(lpc!(a[3..5])?, [3, 4, 5]);
    assert_eq!(lpc!(a[2..<2])?, [2, 3, 4, 5, 6]);
    assert_eq!(lpc!(a[<5..<3])?, [3, 4, 5]);
    assert_eq!(lpc!(a[<6..5])?, [2, 3, 4, 5]);
    assert_eq!(lpc!(a[3..3])?, [3]);
    assert!(lpc!(a[3..2])?.is_empty() && lpc!(a[3..0])?.is_empty());
    assert_eq!(lpc!(a[5..100])?, [5, 6, 7]);
    assert_eq!(lpc!(a[5..])?, [5, 6, 7]);
    Ok(())
}

#[test]
fn array_operators() -> Result<()> {
    let (a, b) = ([0, 1, 2, 3, 4, 5, 6, 7], [7, 2, 5, 8, 1, 9]);
    assert_eq!(lpc!(a - b)?, [0, 3, 4, 6]);
    assert_eq!(lpc!(b - a)?, [8, 9]);
    let (a, b) = ([0, 1], ["a", "b"]);
    let [zero, one, first, second] = [Value::Int(0), 1.into(), "a".into(), "b".into()];
    assert_eq!(lpc!(a + b)?, [zero.clone(), one.clone(), first.clone(), second.clone()]);
    assert_eq!(lpc!(b + a)?, [first, second, zero, one]);
    let (mut a, b) = (vec![5, 2, 8, 1, 9, 4], [1, 6, 7, 3, 4, 5]);
    assert_eq!(lpc!(a & b)?, [1, 4, 5]);
    lpc!(a &= b; a -= ({ 4 }); a += ({ 6 }))?;
    assert_eq!(a, [1, 5, 6]);
    assert_eq!(lpc!(({ 2, 1, 1, 2 }) & ({ 1, 2, 2 }))?, [1, 2, 2]);
    let mut a = vec![3, 1, 3, 2, 1];
    lpc!(a = m_indices(mkmapping(a)))?;
    assert_eq!(lpc!("sort_array(a, #'>)")?, [1, 2, 3]);
    Ok(())
}

#[test]
fn assigning_to_ranges() -> Result<()> {
    let mut a = vec![0, 1, 2, 3, 4, 5, 6, 7];
    lpc!(a[<4..<3] = ({ 8, 9 }))?;
    assert_eq!(a, [0, 1, 2, 3, 8, 9, 6, 7]);
    lpc!(a[2..5] = ({}))?;
    assert_eq!(a, [0, 1, 6, 7]);
    lpc!(a = ({ 0, 1, 2, 3, 4 }); a[3..2] = ({ 8, 9 }))?;
    assert_eq!(a, [0, 1, 2, 8, 9, 3, 4]);
    lpc!(a = ({ 0, 1, 2, 3, 4 }); a[3..0] = ({ 8, 9 }))?;
    assert_eq!(a, [0, 1, 2, 8, 9, 1, 2, 3, 4]);
    Ok(())
}

#[test]
fn indexing_arrays_and_strings() -> Result<()> {
    let (items, text) = (vec![1, 2, 3, 4], "test");
    assert_eq!((lpc!(items[1])?, lpc!(text[1])?, lpc!(items[>-1])?), (2, 101, 4));
    assert_eq!((lpc!(items[1..2])?, lpc!(text[1..2])?), (vec![2, 3], "es".into()));
    assert_eq!((lpc!(items[2..1])?, lpc!(text[2..1])?), (vec![], "".into()));
    assert_eq!((lpc!(items[0..<2])?, lpc!(text[0..<2])?), (vec![1, 2, 3], "tes".into()));
    assert_eq!((lpc!(items[..<2])?, lpc!(text[..<2])?), (vec![1, 2, 3], "tes".into()));
    assert_eq!((lpc!(items[<3..])?, lpc!(text[<3..])?), (vec![2, 3, 4], "est".into()));
    assert!(lpc!(items[0..-1])?.is_empty());
    Ok(())
}

#[test]
fn assigning_to_arrays_and_strings() -> Result<()> {
    let (mut items, mut text) = (vec![1, 2, 3, 4], "test".to_owned());
    lpc!(items[1] = 5; text[1] = 'a')?;
    assert_eq!((&items[..], &*text), (&[1, 5, 3, 4][..], "tast"));
    lpc!(items[1..2] = ({ 5, 6, 7 }); text[1..2] = "bar")?;
    assert_eq!((&items[..], &*text), (&[1, 5, 6, 7, 4][..], "tbart"));
    lpc!(items[1..3] = ({}); text[1..3] = "")?;
    assert_eq!((&items[..], &*text), (&[1, 4][..], "tt"));
    assert_eq!(lpc!(text = "test"; (text[3..0] = "-", text))?, "tes-est");
    Ok(())
}

#[test]
fn an_index_must_be_inside_and_a_range_is_fitted() -> Result<()> {
    let (items, text, four) = ([1, 2, 3, 4], "test", 4_usize);
    assert_eq!(failure(lpc!(items[four])), "Index for [] out of bounds: 4, vector size: 4");
    assert_eq!(failure(lpc!(items[3 - four])), "Illegal index for []: not a positive number.");
    assert!(lpc!(text[four]).is_err() && lpc!(text[<four - 4]).is_err());
    assert!(lpc!(items[7..9])?.is_empty());
    assert_eq!(lpc!(text[2..9])?, "st");

    let m = Mapping::from_rows(4, ["k".into(), 1.into(), 2.into(), 3.into(), 4.into()])?;
    assert_eq!(lpc!(m["k", <1])?, 4);
    assert!(lpc!(m["k", four]).is_err());
    assert_eq!(lpc!(m["k", 1..2])?, [2, 3]);
    assert_eq!(lpc!(m["k", 2..9])?, [3, 4]);
    assert_eq!(lpc!(m["k", <9..>-3])?, [1, 2]);
    assert_eq!(lpc!(sizeof(m["k", 3..0]) + sizeof(m["k", 7..9]))?, 0);
    Ok(())
}

#[test]
fn a_pragma_picks_the_drivers_semantics() -> Result<()> {
    let (mut a, b, text) = (vec![5_u8, 1, 5], [1_u8, 5], "ab");
    let both = lpc! {
        #pragma semantics ldmud
        (a & b) + ({ text[2] })
    };
    assert_eq!(both?, [5, 1, 5, 0]);
    assert_eq!(lpc!(a & b)?, [1, 5]);
    assert_eq!(
        failure(lpc!("#pragma semantics ldmud\na[2..0] = b")),
        "Ranges of negative size: 2..0."
    );
    Ok(())
}
