//! Help for the mistakes that come from thinking in Rust, or in the other dialect.

use lpc_transpiler::{Diagnostic, SourceFile, Span};

use crate::translate::Dialect;

/// How a piece of Rust starts, and how LPC and Arr say it.
const HABITS: [(&str, &str, &str); 7] = [
    ("|", "a closure is written `(: $1 > 1 :)`", "a routine is written `x => x > 1`"),
    ("let ", "a variable is declared with its type: `int x = 1;`", "leave out `let`: `x = 1`"),
    (
        "..=",
        "a range includes its end already: `a[1..3]`",
        "a range includes its end already: `1..3`",
    ),
    ("match ", "write `switch (x) { case 1: ... }`", "write `if x == 1 { ... } else { ... }`"),
    ("&mut ", "leave out `&mut`; a function gets a place with `f(&a)`", "leave out `&mut`"),
    (
        " as ",
        "a cast is written `(int) x`",
        "Arr's types are `int`, `real`, `str`, `u8` and the like",
    ),
    (")?", "leave out `?`: a script's errors are passed on", "leave out `?`: errors are passed on"),
];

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
    let is_near = |habit: &str| {
        let mut places = file.text.match_indices(habit);
        places.any(|(start, _)| (start.saturating_sub(1)..=start + habit.len()).contains(&at))
    };
    if let Some((_, lpc, arr)) =
        HABITS.iter().find(|(habit, ..)| error.span.file == file.id && is_near(habit))
    {
        error.help = Some(if dialect == Dialect::Lpc { lpc } else { arr }.to_string());
    }
}
