//! No form allocates where the same code by hand would not.

use std::collections::VecDeque;
use std::hint::black_box;

use lpc_runtime::{Result, lpc};

/// Asserts how often each expression allocates.
macro_rules! allocations {
    ($count:literal: $($expression:expr;)*) => {$(
        let counted = allocation_counter::measure(|| assert!(black_box($expression).is_ok()));
        assert_eq!(counted.count_total, $count, "{}", stringify!($expression));
    )*};
}

#[test]
fn lpc_on_static_arrays() {
    let (mut s, other, mut reals, i) = ([3_u8, 1, 4, 1, 5, 9], [2_u8, 7], [0.5_f32; 64], 1_usize);
    let (mut grid, words, is_odd) = ([[1_i32; 3]; 3], ["to", "be"], |x: u8| x % 2 == 1);
    allocations! { 0:
        lpc!(s[i] + s[<1] + s[>-2] + grid[i][<i] + sizeof(s[1..]) + s[1..][0]);
        lpc!(&s[1..<2]);
        lpc!(s[0] = 2; s[i] += 1; s[2]++; s[3] ||= 4; grid[i][0]--);
        lpc!(s[0..1] = ({ 1, i }); s[2..3] = other; s[..0] = other[1..]; grid[0] = grid[1]);
        lpc!(s[1..] = s[..<2]; reals[..<2] = reals[1..]; grid[1..] = grid[..1]);
        lpc!(s = ({ 1, 2, 3, 4, 5, 6 }); s = reverse(s); reverse(&s); s = map(s, (: $1 / 2 :)));
        lpc!(member(s, 4) + member(s, 1, 2) + rmember(s, 1) + member(words, "be"));
        lpc!((4 in s) + (i in ({ 1, 2 })) + (0.5 in reals) + ({ 5, 6 })[i]);
        lpc!(max(s) + min(s[1..]) + max(reals) + max(i, 2) + abs(grid[0][0]));
        lpc!(sizeof(filter(s, is_odd)) + funcall((: $1 + 1 :), s[0]));
        lpc!(int sum; foreach (int x : s) sum += x; foreach (int x : ({ 1, 2 })) sum *= x; sum);
        lpc!(foreach (int x : &s) x /= 2; foreach (float x : &(reals[8..])) x *= 0.5;);
        lpc!(switch (s[0]) { case 1..3: return 1; default: return (int) reals[0]; });
    }
}

#[test]
fn arr_on_static_arrays() {
    let (mut s, other, mut reals, i) = ([3_u8, 1, 4, 1, 5, 9], [2_u8, 7], [0.5_f32; 64], 2_usize);
    let (mut grid, odd) = ([[1_i32; 3]; 3], |x: u8| x % 2 == 1);
    allocations! { 0:
        lpc!(<arr> (u8 4 [1, 2], static [i, 3], 2 [3 [real]]));
        lpc!(<arr> (#s, s #i, s #-1, #s #(2..), s #(..3) #2, grid #i #1));
        lpc!(<arr> &s #(2..-2));
        lpc!(<arr> (#(s at 1), #(s at [1, 5]), #(s where odd), s #(..2) == other, s < [3, 2]));
        lpc!(<arr> s #1 = 2; s #i += 1; s #(1..2) = other; s #(1..2..3) = [1, 1]; grid #1 = grid #2);
        lpc!(<arr> s #(2..) = s #(..-2); reals #(..-2) = reals #(2..); reals #1 = 0.0);
        lpc!(<arr> s at 1 = 0; s at [0, 0] = other; s at other = [1, 2]);
        lpc!(<arr> ((x => x / 2) s, reversed s, s via {2 = 0}, s by (p, q) => p > q));
        lpc!(<arr> s = reversed s; s = s by ((i, p), (j, q)) => i < j; reals = (x => x * 0.5) reals);
        lpc!(<arr> (some s, notsome s, some 2 odd s, all s #(2..), no s where odd, some 1..3 s));
        lpc!(<arr> (s down max, s up ((p, q) => p / 2 + q) from 0, (x => x * x) reals down max));
        lpc!(<arr> (flat grid down max, #flat grid, (1..i) where (n => n > 1) down max));
        lpc!(<arr> x, y = s; sum = 0.0; for n, real_part in reals { sum += real_part }; (x, y, sum));
        lpc!(<arr> for x in s #(2..) { grid #1 #1 += x as i32 }; try s #i except 0);
    }
}

#[test]
fn a_statement_makes_no_array_of_what_it_takes_out() {
    let (mut s, mut a) = ([1_u8; 8], vec![1_u8; 8]);
    let mut statements = || -> Result<()> {
        lpc!(<arr> s #(2..) = s #(..-2))?;
        lpc!(<arr> delete a #(2..3))?;
        Ok(())
    };
    allocations!(0: statements(););
}

#[test]
fn a_vector_is_changed_where_it_is() {
    let (mut a, mut queue) = (Vec::<i64>::with_capacity(64), VecDeque::<i64>::with_capacity(64));
    let more = [7, 8];
    allocations! { 0:
        lpc!(a += ({ 1, 2, 3 }); a += more; a[1..1] = ({ 4, 5 }); a[0..0] = ({}); a -= ({ 5 }); a = a[1..]);
        lpc!(<arr> a <- 1; 2 -> a; a <- more; [3, 4] -> a #2; a #(1..2) = 9; delete a #1; less a);
        lpc!(queue += ({ 1, 2 }); queue[0] = queue[<1] + sizeof(queue));
        lpc!(<arr> 0 -> queue; less queue; queue down max);
    }
    allocations! { 1:
        lpc!(a[1..<2]);
        lpc!(a + more);
        lpc!(a + ({ a[0] }));
        lpc!(map(a, (: $1 + 1 :)));
        lpc!(filter(a, (: $1 > 1 :)));
        lpc!(<arr> (x => x * 2) (reversed a where x => x > 1));
    }
}

#[test]
fn a_definition_reads_its_array_where_it_is() {
    lpc! {
        int letters(string *words) { int n; foreach (string word : words) n += sizeof(word); return n; }
        int total(int *numbers) { int n; foreach (int x : numbers) n += x; return n; }
    }
    let (words, numbers) = (vec![String::from("word"); 1000], vec![1; 1000]);
    allocations!(0: total(&numbers););
    // The first call makes the buffer that later ones use again.
    assert_eq!(letters(&words), Ok(4000));
    allocations!(0: letters(&words););
}
