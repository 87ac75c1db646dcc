//! The rest of LPC in an expression.

use lpc_runtime::{Result, lpc};

use crate::failure;

#[test]
fn statements() -> Result<()> {
    let (a, mut seen) = ([4, 7, 0, 9], Vec::<i64>::new());
    let sum = lpc! {
        int sum, i;
        for (int n = 0; n < sizeof(a); n++) {
            if (!a[n]) continue;
            else if (a[n] > 8) break;
            sum += a[n];
        }
        while (i < 2) i++;
        do seen += ({ i }); while (--i);
        foreach (i : 7 .. 8) seen += ({ i });
        foreach (int c : "a") seen += ({ c });
        foreach (int n : 2) seen += ({ n });
        sum
    };
    assert_eq!((sum?, seen), (11, vec![2, 1, 7, 8, 97, 0, 1]));
    Ok(())
}

#[test]
fn switch_falls_through() -> Result<()> {
    let describe = |n: u8| {
        lpc! {
            string text = "";
            switch (n) {
                case 0: text += "zero ";
                case 1..9: text += "small"; break;
                default: text += "large";
            }
            text
        }
    };
    assert_eq!([describe(0)?, describe(5)?, describe(10)?], ["zero small", "small", "large"]);
    Ok(())
}

#[test]
fn returns() -> Result<()> {
    let a = [4, 7];
    let find = |wanted: i32| lpc!(for (int i = 0; i < sizeof(a); i++) if (a[i] == wanted) return i; return -1;);
    assert_eq!((find(7)?, find(8)?), (1_i64, -1));
    assert_eq!(lpc!(if (a[0]) return "yes"; else return 0;)?, "yes");
    assert_eq!(lpc!(return a[1..];)?, [7]);
    Ok(())
}

#[test]
fn operators_give_their_operands_in_order() -> Result<()> {
    let (mut i, zero, text) = (1, 0, "text");
    assert_eq!(lpc!(i + i++ * ++i)?, 4);
    assert_eq!(lpc!((zero || text) + (i && 5) + (zero && 1 / zero))?, "text50");
    assert_eq!(lpc!(i = (i += 2) * 2; ~i >> 1 ^ 1)?, -5);
    assert_eq!(lpc!(7 / 2 + 0.5 - (int) "3" + (float) zero)?, 0.5);
    assert_eq!(failure(lpc!(1 / zero)), "Division by zero");
    let a = [1, 2];
    assert_eq!(lpc!(({ a == a, a[0..] == a, a[2..] == ({}), a == 0, !a }))?, [1, 0, 1, 0, 0]);
    Ok(())
}

#[test]
fn declared_types_are_checked() {
    let text = "x";
    assert!(lpc!(int n = text; n).is_err());
    assert!(lpc!(string s; s = 1; s).is_err());
    assert!(lpc!(int *a = ({ text }); a).is_err());
}

#[test]
fn mappings() -> Result<()> {
    let words = ["to", "be", "to"];
    let counts = lpc!(mapping counts = ([]); foreach (string word : words) counts[word]++; counts)?;
    assert_eq!(lpc!(counts["to"] * 10 + counts["or"])?, 20);
    assert_eq!(lpc!(m_indices(filter(counts, (: $2 > 1 :))))?, ["to"]);
    assert_eq!(lpc!(map(counts, (: sizeof($1) + $2 :))["be"])?, 3);
    let listed = lpc!(mapping m = ([ 1: 2; 3 ]); m[1, 1] += 4; string s = ""; foreach (int k, int x, int y : m) s += k + x + y; s);
    assert_eq!(listed?, "10");
    Ok(())
}

#[test]
fn closures_keep_their_own_copies() -> Result<()> {
    let (mut start, a) = (10, [1, 2, 3]);
    assert_eq!(lpc!(closure next = (: ++start :); funcall(next); funcall(next) + start)?, 22);
    assert_eq!(lpc!(map(a, function int (int x) : int sum { return sum += x; }))?, [1, 3, 6]);
    assert_eq!(lpc!(filter(a, function (int x) { if (x == 2) return 0; return 1; }))?, [1, 3]);
    assert_eq!(lpc!(map(a, (: sizeof(filter(a, (: $1 > 1 :))) * $1 :)))?, [2, 4, 6]);
    assert_eq!(lpc!("funcall(lambda(({ 'x }), ({ #'*, 'x, start })), 2)")?, 20);
    assert_eq!(lpc!("map(a, #'+, start) + funcall(#'[<..], a, 2, 1)")?, [11, 12, 13, 2]);
    assert_eq!(lpc!(closure add = (: $1 + start :); mixed sum = funcall(add, 1); sum)?, 11);
    lpc!(start = apply(#'max, a...))?;
    assert_eq!(start, 3);
    Ok(())
}

#[test]
fn efuns() -> Result<()> {
    let (line, mut name, mut gold, mut a) = ("ann has 12", String::new(), 0_u16, vec![2, 3, 1]);
    assert_eq!(lpc!(sscanf(line, "%s has %d", name, gold))?, 2);
    assert_eq!(lpc!(sprintf("%-4s|%03d", capitalize(name), gold))?, "Ann |012");
    assert_eq!(lpc!(reverse(a))?, [1, 3, 2]);
    lpc!("sort_array(&a, #'<);")?;
    assert_eq!(a, [3, 2, 1]);
    assert!(failure(lpc!(read_file("/x"))).contains("read_file"));
    Ok(())
}

#[test]
fn catch_keeps_what_was_done() -> Result<()> {
    let mut a = vec![1];
    assert_eq!(
        lpc!(catch(a[0] = 2, a[5] = 3))?,
        "*Index for [] out of bounds: 5, vector size: 1\n"
    );
    assert_eq!(lpc!(catch(throw(a)))?, [2]);
    assert_eq!(lpc!(catch(a[0]))?, 0);
    Ok(())
}

#[test]
fn the_preprocessor() -> Result<()> {
    let a = [1, 2];
    let result = lpc! {
        #include <lpctypes.h>
        #define LAST(array) array[<1]
        #if __VERSION_MAJOR__ >= 3
        typeof(LAST(a)) == T_NUMBER && LAST(a)
        #else
        0
        #endif
    };
    assert_eq!(result?, 2);
    Ok(())
}
