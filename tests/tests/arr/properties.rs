//! Holds each array form against a model, on seeded arrays of ints, strings and arrays, as vectors,
//! deques and static arrays, with every index and range from well below to well above the bounds.

use std::cmp::Reverse;
use std::fmt::Write;

use crate::random::Random;
use crate::support::assert_outputs;

/// An item is a number from 0 to 2, which each kind of item spells in its own way. 0 is falsy.
type Item = usize;

struct Kind {
    ty: &'static str,
    spellings: [&'static str; 3],
    /// The number of the item `x`, in Arr.
    number: &'static str,
}

const INTS: Kind = Kind { ty: "int", spellings: ["0", "1", "2"], number: "x" };
const STRINGS: Kind = Kind { ty: "str", spellings: ["\"\"", "\"a\"", "\"ab\""], number: "#x" };
const ARRAYS: Kind = Kind { ty: "[int]", spellings: ["[]", "[7]", "[7, 8]"], number: "#x" };

/// The values of the variables of the same names in a form.
#[derive(Clone, Default)]
struct Case {
    a: Vec<Item>,
    i: i64,
    /// Start, step and end.
    r: (i64, i64, i64),
    x: Item,
    s: Vec<Item>,
    t: Vec<Item>,
    is_static: bool,
}

enum Answer {
    Item(Item),
    Items(Vec<Item>),
    Plain(String),
    Nothing,
}

fn plain(value: impl std::fmt::Debug) -> Option<Answer> {
    Some(Answer::Plain(format!("{value:?}")))
}

fn items(items: impl IntoIterator<Item = Item>) -> Option<Answer> {
    Some(Answer::Items(items.into_iter().collect()))
}

impl Case {
    fn index(&self, bound: i64) -> i64 {
        if bound < 0 { self.a.len() as i64 + 1 + bound } else { bound }
    }

    fn offset(&self, bound: i64) -> Option<usize> {
        (1..=self.a.len()).position(|index| index as i64 == self.index(bound))
    }

    fn numbers((start, step, end): (i64, i64, i64)) -> Vec<i64> {
        let is_within = |number: &i64| if step > 0 { *number <= end } else { *number >= end };
        (0..).map(|count| start + count * step).take_while(is_within).collect()
    }

    /// The offsets that `r` selects.
    fn selected(&self) -> Option<Vec<usize>> {
        let (start, end) = (self.index(self.r.0), self.index(self.r.2));
        let numbers = Self::numbers((start, self.r.1, end));
        let is_index = |index| (1..=self.a.len() as i64).contains(&index);
        let is_valid = match numbers.is_empty() {
            true => is_index(start) || start == self.a.len() as i64 + 1,
            false => is_index(start) && is_index(end),
        };
        is_valid.then(|| numbers.iter().map(|&number| number as usize - 1).collect())
    }

    fn read_range(&self) -> Option<Answer> {
        items(self.selected()?.into_iter().map(|offset| self.a[offset]))
    }

    fn set_range(&mut self, new: Vec<Item>) -> Option<Answer> {
        let (offsets, taken) = (self.selected()?, self.read_range());
        if offsets.len() == new.len() {
            offsets.into_iter().zip(new).for_each(|(offset, item)| self.a[offset] = item);
        } else if self.r.1 == 1 && !self.is_static {
            let start = self.index(self.r.0) as usize - 1;
            self.a.splice(start..start + offsets.len(), new);
        } else {
            return None;
        }
        taken
    }

    fn delete_range(&mut self) -> Option<Answer> {
        let (mut offsets, taken) = (self.selected()?, self.read_range());
        offsets.sort_by_key(|&offset| Reverse(offset));
        offsets.into_iter().for_each(|offset| _ = self.a.remove(offset));
        taken
    }

    fn insert(&mut self, offset: usize, new: Vec<Item>) -> Option<Answer> {
        self.a.splice(offset..offset, new);
        Some(Answer::Nothing)
    }

    fn starts(&self, run: &[Item]) -> Option<Answer> {
        let starts = (0..self.a.len()).filter(|&offset| self.a[offset..].starts_with(run));
        plain(Vec::from_iter(starts.map(|offset| offset + 1))).filter(|_| !run.is_empty())
    }

    fn replace(&mut self, old: Vec<Item>, new: Vec<Item>) -> Option<Answer> {
        if old.is_empty() || self.is_static && old.len() != new.len() {
            return None;
        }
        let mut offset = 0;
        while offset < self.a.len() {
            if self.a[offset..].starts_with(&old) {
                self.a.splice(offset..offset + old.len(), new.clone());
                offset += new.len();
            } else {
                offset += 1;
            }
        }
        Some(Answer::Nothing)
    }

    fn indexed(&self) -> impl DoubleEndedIterator<Item = (usize, Item)> {
        self.a.iter().enumerate().map(|(offset, &item)| (offset + 1, item))
    }

    fn truthy(&self) -> i64 {
        self.a.iter().filter(|&&item| item != 0).count() as i64
    }

    fn sorted<K: Ord>(&self, key: fn(&(usize, Item)) -> K) -> Option<Answer> {
        let mut pairs = Vec::from_iter(self.indexed());
        pairs.sort_by_key(key);
        items(pairs.into_iter().map(|(_, item)| item))
    }
}

/// The variables that a form is tried with, its text, and its model. `!` marks a statement.
type Form = (&'static str, &'static str, fn(&mut Case) -> Option<Answer>);

#[rustfmt::skip]
const ANY_ARRAY: &[Form] = &[
    ("", "#a", |c| plain(c.a.len())),
    ("i", "a#i", |c| Some(Answer::Item(c.a[c.offset(c.i)?]))),
    ("r", "a#r", |c| c.read_range()),
    ("i", "a#(i..)", |c| Case { r: (c.i, 1, -1), ..c.clone() }.read_range()),
    ("i", "a#(..i)", |c| Case { r: (1, 1, c.i), ..c.clone() }.read_range()),
    ("x", "a at x", |c| c.starts(&[c.x])),
    ("s", "a at s", |c| c.starts(&c.s)),
    ("xs", "x..a..s..x", |c| items([vec![c.x], c.a.clone(), c.s.clone(), vec![c.x]].concat())),
    ("ix", "!a#i = x", |c| c.offset(c.i).map(|at| c.a[at] = c.x).map(|()| Answer::Nothing)),
    ("rs", "a#r = s", |c| c.set_range(c.s.clone())),
    ("rs", "!a#r = s", |c| c.set_range(c.s.clone()).map(|_| Answer::Nothing)),
    ("r", "a#r = one", |c| c.set_range(vec![1])),
    ("x", "!a at x = one", |c| c.replace(vec![c.x], vec![1])),
    ("st", "!a at s = t", |c| c.replace(c.s.clone(), c.t.clone())),
    ("", "a where x => x", |c| items(c.a.iter().copied().filter(|&x| x != 0))),
    ("", "a where (x, k) => k != 2", |c| items(c.indexed().filter(|p| p.0 != 2).map(|p| p.1))),
    ("", "((x, k) => number(x) + 10 * k) a", |c| plain(Vec::from_iter(c.indexed().map(|(k, x)| x + 10 * k)))),
    ("", "reversed ((x, k) => number(x) * k) a", |c| plain(Vec::from_iter(c.indexed().rev().map(|(k, x)| x * k)))),
    ("ix", "a via {i = x}", |c| items(c.indexed().map(|(k, x)| if k as i64 == c.i { c.x } else { x }))),
    ("", "(some a, notsome a, all a, no a)", |c| {
        let (truthy, all) = (c.truthy(), c.a.len() as i64);
        plain((truthy > 0, truthy < all, truthy == all, truthy == 0))
    }),
    ("i", "(some i a, notsome i a)", |c| plain((c.truthy() == c.i, c.a.len() as i64 - c.truthy() == c.i))),
    ("r", "some r a", |c| plain(Case::numbers(c.r).contains(&c.truthy()))),
    ("", "number a down (p, q) => p * 3 + q", |c| plain(c.a.iter().copied().reduce(|p, q| p * 3 + q)?)),
    ("", "number a up (p, q) => p * 3 + q", |c| plain(c.a.iter().copied().rev().reduce(|p, q| p * 3 + q)?)),
    ("s", "a down ((p, q) => q..p) from s", |c| items(c.a.iter().rev().chain(&c.s).copied())),
    ("s", "a up ((p, q) => q..p) from s", |c| items(c.a.iter().chain(&c.s).copied())),
    ("", "reversed a", |c| items(c.a.iter().rev().copied())),
    ("", "a by (p, q) => number(p) / 2 > number(q) / 2", |c| c.sorted(|pair| pair.1 / 2)),
    ("", "a by ((j, p), (k, q)) => j % 3 > k % 3", |c| c.sorted(|pair| pair.0 % 3)),
    ("s", "flat [s, a, s]", |c| items([c.s.clone(), c.a.clone(), c.s.clone()].concat())),
];

#[rustfmt::skip]
const DYNAMIC_ARRAY: &[Form] = &[
    ("x", "!a <- x", |c| c.insert(c.a.len(), vec![c.x])),
    ("s", "!a <- s", |c| c.insert(c.a.len(), c.s.clone())),
    ("x", "!x -> a", |c| c.insert(0, vec![c.x])),
    ("s", "!s -> a", |c| c.insert(0, c.s.clone())),
    ("ix", "!a#i <- x", |c| c.insert(c.offset(c.i)? + 1, vec![c.x])),
    ("is", "!a#i <- s", |c| c.insert(c.offset(c.i)? + 1, c.s.clone())),
    ("ix", "!x -> a#i", |c| c.insert(c.offset(c.i)?, vec![c.x])),
    ("is", "!s -> a#i", |c| c.insert(c.offset(c.i)?, c.s.clone())),
    ("i", "delete a#i", |c| c.offset(c.i).map(|offset| Answer::Item(c.a.remove(offset)))),
    ("r", "delete a#r", |c| c.delete_range()),
    ("r", "!delete a#r", |c| c.delete_range().map(|_| Answer::Nothing)),
    ("", "less a", |c| c.a.pop().map(Answer::Item)),
    ("i", "i less a", |c| c.a.len().checked_sub(c.i.try_into().ok()?).and_then(|at| items(c.a.split_off(at)))),
    ("i", "!a = a#(i..-2)", |c| {
        let kept = Case { r: (c.i, 1, -2), ..c.clone() }.selected()?;
        c.a = kept.into_iter().map(|offset| c.a[offset]).collect();
        Some(Answer::Nothing)
    }),
    ("", "if true { first, second = a; [second, first] } else { a }", |c| items([*c.a.get(1)?, c.a[0]])),
];

const REACH: i64 = 7;
const STEPS: [i64; 4] = [1, 2, -1, -3];
const RUNS: [&[Item]; 4] = [&[], &[1], &[1, 1], &[2, 0, 1]];

impl Kind {
    fn array(&self, items: &[Item]) -> String {
        format!("[{}]", Vec::from_iter(items.iter().map(|&item| self.spellings[item])).join(", "))
    }

    fn arrays<A: AsRef<[Item]>>(&self, arrays: &[A], prefix: &str) -> String {
        let each = arrays.iter().map(|array| format!("{prefix}{}", self.array(array.as_ref())));
        format!("[{}]", Vec::from_iter(each).join(", "))
    }

    /// A script that tries the forms on all the arrays, and what it must print.
    fn trial(
        &self,
        forms: &[&[Form]],
        arrays: &[Vec<Item>],
        is_static: bool,
        is_deque: bool,
    ) -> (String, String) {
        let (ty, one) = (self.ty, self.spellings[1]);
        let (size, prefix) =
            if is_static { ("4 ", format!("{ty} 4 ")) } else { ("", format!("{ty} ")) };
        let mut script = format!(
            "number = (x: {ty}) => {}\none: {ty} = {one}\nxs: [{ty}] = {}\nruns: [[{ty}]] = {}\nranges = []\n\
             for i in -{REACH}..{REACH} {{ for step in {STEPS:?} {{ for k in -{REACH}..{REACH} {{ ranges <- i..step..k }} }} }}\n\
             arrays: [{size}[{ty}]] = {}\n",
            self.number,
            self.array(&[0, 1, 2]),
            self.arrays(&RUNS, &format!("{ty} ")),
            self.arrays(arrays, &prefix),
        );
        if is_deque {
            script += "one -> (arrays#1); delete arrays#1#1\n";
        }
        let mut expected = String::new();
        for &(variables, text, model) in forms.iter().copied().flatten() {
            script += &Self::loops(variables, text);
            for array in arrays {
                for mut case in
                    cases(variables, Case { a: array.clone(), is_static, ..Case::default() })
                {
                    match model(&mut case) {
                        Some(Answer::Item(item)) => {
                            writeln!(expected, "{}", self.spellings[item].trim_matches('"'))
                        }
                        Some(Answer::Items(items)) => writeln!(expected, "{}", self.array(&items)),
                        Some(Answer::Plain(text)) => writeln!(expected, "{text}"),
                        Some(Answer::Nothing) => Ok(()),
                        None => writeln!(expected, "fails"),
                    }
                    .and_then(|()| writeln!(expected, "({text:?}, {})", self.array(&case.a)))
                    .unwrap();
                }
            }
        }
        (script, expected)
    }

    fn loops(variables: &str, text: &str) -> String {
        let source = |variable| match variable {
            'i' => format!("-{REACH}..{REACH}"),
            'r' => "ranges".to_owned(),
            'x' => "xs".to_owned(),
            _ => "runs".to_owned(),
        };
        let heads: String =
            variables.chars().map(|name| format!("for {name} in {} {{ ", source(name))).collect();
        let form = text.strip_prefix('!').map_or(format!("print {text}"), str::to_owned);
        let ends = "}".repeat(variables.len());
        format!(
            "for original in arrays {{ {heads}\n    a = original\n    try {form} except print \"fails\"\n    \
             print ({text:?}, a)\n{ends}}}\n"
        )
    }
}

/// All values of the variables, in the order of the script's loops.
fn cases(variables: &str, base: Case) -> Vec<Case> {
    let bounds = || -REACH..=REACH;
    let ranges = || {
        bounds().flat_map(|i| {
            STEPS.into_iter().flat_map(move |step| bounds().map(move |k| (i, step, k)))
        })
    };
    variables.chars().fold(vec![base], |cases, variable| {
        let vary = |case: Case| match variable {
            'i' => Vec::from_iter(bounds().map(|i| Case { i, ..case.clone() })),
            'r' => ranges().map(|r| Case { r, ..case.clone() }).collect(),
            'x' => (0..3).map(|x| Case { x, ..case.clone() }).collect(),
            's' => RUNS.map(|s| Case { s: s.to_vec(), ..case.clone() }).into(),
            _ => RUNS.map(|t| Case { t: t.to_vec(), ..case.clone() }).into(),
        };
        cases.into_iter().flat_map(vary).collect()
    })
}

#[test]
fn every_array_form_agrees_with_its_model() {
    let mut random = Random(1);
    let mut arrays = |lengths: &[usize]| {
        let array =
            |&length: &usize| Vec::from_iter((0..length).map(|_| random.pick(&[0, 1, 1, 2])));
        Vec::from_iter(lengths.iter().map(array))
    };
    let (all, lengths) = ([ANY_ARRAY, DYNAMIC_ARRAY], [0, 1, 2, 5, 12]);
    let trials = [
        INTS.trial(&all, &arrays(&lengths), false, false),
        INTS.trial(&[ANY_ARRAY], &arrays(&[4, 4, 4]), true, false),
        STRINGS.trial(&all, &arrays(&lengths), false, true),
        ARRAYS.trial(&all, &arrays(&lengths), false, false),
        ARRAYS.trial(&[ANY_ARRAY], &arrays(&[4, 4]), true, false),
    ];
    assert_outputs("properties", &trials);
}
