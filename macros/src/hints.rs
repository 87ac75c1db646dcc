//! Help for the mistakes that come from thinking in Rust, or in the other dialect.

use lpc_transpiler::{Diagnostic, SourceFile, Span};

use crate::translate::Dialect;

/// How a piece of Rust starts, and how LPC and Arr say it.
const HABITS: [(&str, &str, Option<&str>); 9] = [
    ("|", "a closure is written `(: $1 > 1 :)`", Some("a routine is written `x => x > 1`")),
    (
        "let ",
        "a variable is declared with its type: `int x = 1;`",
        Some("leave out `let`: `x = 1`"),
    ),
    (
        "..=",
        "a range includes its end already: `a[1..3]`",
        Some("a range includes its end already: `1..3`"),
    ),
    (
        "match ",
        "write `switch (x) { case 1: ... }`",
        Some("write `if x == 1 { ... } else { ... }`"),
    ),
    ("&mut ", "leave out `&mut`; a function gets a place with `f(&a)`", Some("leave out `&mut`")),
    (" as ", "a cast is written `(int) x`", None),
    (
        ")? ",
        "leave out `?`: a script's errors are passed on",
        Some("leave out `?`: errors are passed on"),
    ),
    ("for ", "a loop over an array is written `foreach (int x : a)`", None),
    ("if ", "a condition stands in parentheses: `if (x > 1)`", None),
];

/// The names of types that a Rust variable is likely to have.
const TYPE_WORDS: [&str; 8] =
    ["bytes", "string", "status", "object", "mapping", "symbol", "range", "real"];

/// Whether text has something that only this dialect has.
pub fn looks_like(dialect: Dialect, text: &str) -> bool {
    const WORDS: &str =
        "where by down up at via reversed flat less delete some notsome all no print";
    let has = |signs: &[&str]| signs.iter().any(|sign| text.contains(sign));
    match dialect {
        Dialect::Lpc => has(&["({", "(:", "[<", "foreach", "sizeof(", "++", "];"]),
        Dialect::Arr => {
            let is_arr_word = |word: &str| WORDS.split(' ').any(|known| known == word);
            has(&["=>", "<- ", " #"])
                || text.trim_start().starts_with(['#', '['])
                || text.split_whitespace().any(is_arr_word)
        }
    }
}

/// The error for text that is right, but in the other dialect.
pub fn wrong_dialect(written: Dialect, file: &SourceFile) -> Diagnostic {
    let start = file.text.len() - file.text.trim_start().len();
    let span = Span::new(file.id, start..file.text.len());
    match written {
        Dialect::Arr => Diagnostic::error(span, "this is Arr, but the macro expects LPC")
            .help("start with `<arr>`, as in `lpc!(<arr> a #1)`"),
        Dialect::Lpc => Diagnostic::error(span, "this is LPC, but the macro expects Arr")
            .help("leave out `<arr>`"),
    }
}

/// Gives a syntax error the dialect's spelling of the Rust that stands next to it.
pub fn explain(error: &mut Diagnostic, dialect: Dialect, file: &SourceFile) {
    let at = error.span.start as usize;
    let word = file.text.get(error.span.bytes()).filter(|_| error.span.file == file.id);
    if let Some(word) = word.filter(|word| TYPE_WORDS.contains(word) && error.help.is_none()) {
        error.help = Some(format!("`{word}` is a type here; a Rust name is written `r#{word}`"));
    }
    let is_near = |habit: &str| {
        let mut places = file.text.match_indices(habit);
        places.any(|(start, _)| (start.saturating_sub(1)..=start + habit.len()).contains(&at))
    };
    let habit = HABITS.iter().find(|(habit, ..)| error.span.file == file.id && is_near(habit));
    let help =
        habit.and_then(|&(_, lpc, arr)| if dialect == Dialect::Lpc { Some(lpc) } else { arr });
    error.help = help.map(str::to_owned).or(error.help.take());
}

/// The one error for faulty Arr that has a piece of Rust which Arr misreads as something else.
pub fn misread_rust(file: &SourceFile) -> Option<Diagnostic> {
    let mut misread = HABITS.iter().filter(|(habit, ..)| ["let ", "..=", "match "].contains(habit));
    misread.find_map(|&(habit, _, help)| {
        let is_inside_word = |start: usize| {
            habit.ends_with(' ')
                && file.text[..start].ends_with(|c: char| c.is_alphanumeric() || c == '_')
        };
        let is_quoted = |start: usize| file.text[..start].matches('"').count() % 2 == 1;
        let (start, _) = file
            .text
            .match_indices(habit)
            .find(|&(at, _)| !is_inside_word(at) && !is_quoted(at))?;
        let span = Span::new(file.id, start..start + habit.trim_end().len());
        Some(Diagnostic::error(span, format!("Arr has no `{}`", habit.trim_end())).help(help?))
    })
}

/// Says why a definition does not find a Rust variable.
pub fn explain_unknown(error: &mut Diagnostic) {
    if error.help.is_none() && error.message.starts_with("cannot find the variable") {
        error.help = Some("a definition sees no Rust names; pass the value as an argument".into());
    }
}
