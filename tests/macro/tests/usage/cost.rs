//! An expression copies nothing that it only reads.

use std::cell::Cell;

use lpc_runtime::{Result, lpc};

thread_local! {
    static CLONES: Cell<usize> = const { Cell::new(0) };
}

#[derive(Debug, PartialEq)]
struct Counted(i64);

impl Clone for Counted {
    fn clone(&self) -> Self {
        CLONES.set(CLONES.get() + 1);
        Self(self.0)
    }
}

fn clones<T>(result: Result<T>) -> usize {
    assert!(result.is_ok());
    CLONES.take()
}

#[test]
fn only_the_items_of_the_result_are_cloned() {
    let (mut a, x) = (Vec::from_iter((0..100).map(Counted)), Counted(7));
    let number = |item: &Counted| item.0;
    assert_eq!(clones(lpc!(member(a[1..<2], x) + (a[3] == x))), 0);
    assert_eq!(clones(lpc!(a[10..19][<1])), 1);
    assert_eq!(clones(lpc!(a[..9] - a[5..])), 5);
    assert_eq!(clones(lpc!(filter(a, (: number($1) < 3 :)))), 3);
    assert_eq!(clones(lpc!(a[0] = x; a[1..4] = ({}))), 1);
    assert_eq!(clones(lpc!(<arr> #(a #(2..) where p => p != x) + #(a at x))), 0);
    assert_eq!(clones(lpc!(<arr> number reversed a where (n => n > 9) down (p, q) => p + q)), 0);
    assert_eq!(clones(lpc!(<arr> a <- x; delete a #(1..3))), 1);
}
