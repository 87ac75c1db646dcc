//! Turns the names of scripts and files into Rust's, and keeps them apart.

use foldhash::{HashMap, HashSet};

/// The keywords of editions 2021 and 2024, the reserved ones included.
const KEYWORDS: &[&str] = &[
    "Self", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
    "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if",
    "impl", "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub",
    "ref", "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.binary_search(&name).is_ok()
}

/// `move_` for a keyword, and any other name as it is.
pub fn suffixed(mut name: String) -> String {
    if is_keyword(&name) {
        name.push('_');
    }
    name
}

/// `r#move` for a keyword (`self_` where Rust has no raw form), and any other name as it is.
pub fn raw(name: &str) -> String {
    match name {
        "self" | "Self" | "super" | "crate" => format!("{name}_"),
        _ if is_keyword(name) => format!("r#{name}"),
        _ => name.to_owned(),
    }
}

/// `queryHTMLName` as `query_html_name`. The result is ASCII, and may be a keyword.
pub fn snake(name: &str) -> String {
    let words = words(name);
    let joined = if words.is_empty() { "unnamed".to_owned() } else { words.join("_") };
    match joined.as_bytes()[0] {
        b'0'..=b'9' => format!("n{joined}"),
        _ if name.starts_with('_') => format!("_{joined}"),
        _ => joined,
    }
}

/// `maxWeight` as `MAX_WEIGHT`.
pub fn upper(name: &str) -> String {
    snake(name).to_ascii_uppercase()
}

/// `magic-sword` as `MagicSword`. The result is never a keyword.
pub fn camel(name: &str) -> String {
    let capitalise = |word: &str| word[..1].to_ascii_uppercase() + &word[1..];
    suffixed(snake(name).split('_').filter(|word| !word.is_empty()).map(capitalise).collect())
}

/// The words of a name, in lower-case ASCII.
fn words(name: &str) -> Vec<String> {
    let mut words = Vec::new();
    let mut word = String::new();
    let mut letters = name.chars().peekable();
    let mut previous = '_';
    while let Some(letter) = letters.next() {
        let next_is_lower = letters.peek().is_some_and(|next| next.is_lowercase());
        let starts_word = letter.is_uppercase()
            && (previous.is_lowercase() || next_is_lower && previous.is_alphanumeric());
        if (starts_word || !letter.is_alphanumeric()) && !word.is_empty() {
            words.push(std::mem::take(&mut word));
        }
        if letter.is_ascii_alphanumeric() {
            word.push(letter.to_ascii_lowercase());
        } else if letter.is_alphanumeric() {
            letter.to_lowercase().for_each(|lower| transliterate(lower, &mut word));
        }
        previous = letter;
    }
    words.extend((!word.is_empty()).then_some(word));
    words
}

/// Other letters would raise rustc's lints on confusable names, and cannot name a module's file.
fn transliterate(letter: char, word: &mut String) {
    match letter {
        'ä' | 'æ' => word.push_str("ae"),
        'ö' | 'ø' => word.push_str("oe"),
        'ü' => word.push_str("ue"),
        'ß' => word.push_str("ss"),
        'à'..='å' => word.push('a'),
        'ç' => word.push('c'),
        'è'..='ë' => word.push('e'),
        'ì'..='ï' => word.push('i'),
        'ñ' => word.push('n'),
        'ò'..='õ' => word.push('o'),
        'ù'..='û' => word.push('u'),
        _ => word.push_str(&format!("u{:x}", u32::from(letter))),
    }
}

/// Hands out names that collide with no keyword, no reserved name and no name in scope.
#[derive(Clone, Debug, Default)]
pub struct Renamer {
    taken: HashSet<String>,
    /// The names handed out, oldest first, each with its stem and number.
    declared: Vec<(String, Option<(String, usize)>)>,
    /// How many names were declared when each open scope began.
    scopes: Vec<usize>,
    /// The number to try next for a stem, which keeps thousands of temporaries linear.
    next_number: HashMap<String, usize>,
}

impl Renamer {
    pub fn new<S: Into<String>>(reserved: impl IntoIterator<Item = S>) -> Self {
        Self { taken: reserved.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// Keeps a name from being handed out.
    pub fn reserve(&mut self, name: impl Into<String>) {
        self.taken.insert(name.into());
    }

    pub fn is_taken(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    pub fn enter_scope(&mut self) {
        self.scopes.push(self.declared.len());
    }

    /// Frees the names that were handed out since the matching [`enter_scope`](Self::enter_scope).
    pub fn leave_scope(&mut self) {
        let start = self.scopes.pop().unwrap_or(self.declared.len());
        for (name, numbered) in self.declared.drain(start..).rev() {
            self.taken.remove(&name);
            self.next_number.extend(numbered);
        }
    }

    /// A variable or a temporary in snake case: `name`, or else `name_2`, `name_3`.
    pub fn fresh(&mut self, name: &str) -> String {
        self.unique(suffixed(snake(name)))
    }

    /// A function or a field in snake case. A keyword stays as it is, in raw form.
    pub fn function(&mut self, name: &str) -> String {
        self.unique(raw(&snake(name)))
    }

    /// A name that has its casing already, numbered if it is taken.
    pub fn unique(&mut self, wanted: String) -> String {
        if self.taken.insert(wanted.clone()) {
            self.declared.push((wanted.clone(), None));
            return wanted;
        }
        let stem = wanted.trim_start_matches("r#").trim_end_matches('_');
        let is_camel = stem.starts_with(char::is_uppercase) && stem.contains(char::is_lowercase);
        let separator = if is_camel { "" } else { "_" };
        let mut number = self.next_number.get(stem).copied().unwrap_or(2);
        while !self.taken.insert(format!("{stem}{separator}{number}")) {
            number += 1;
        }
        let name = format!("{stem}{separator}{number}");
        self.next_number.insert(stem.to_owned(), number + 1);
        self.declared.push((name.clone(), Some((stem.to_owned(), number))));
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_gets_rust_casing() {
        for (name, as_snake, as_camel) in [
            ("queryHTMLName", "query_html_name", "QueryHtmlName"),
            ("P_MAX_HP", "p_max_hp", "PMaxHp"),
            ("_query__x_", "_query_x", "QueryX"),
            ("2nd floor.old", "n2nd_floor_old", "N2ndFloorOld"),
            ("utf8Text", "utf8_text", "Utf8Text"),
            ("Größe", "groesse", "Groesse"),
            ("剣", "u5263", "U5263"),
            ("_", "_unnamed", "Unnamed"),
            ("", "unnamed", "Unnamed"),
            ("self", "self", "Self_"),
        ] {
            assert_eq!((snake(name), camel(name)), (as_snake.into(), as_camel.into()));
        }
        assert_eq!(upper("maxWeight"), "MAX_WEIGHT");
    }

    #[test]
    fn keywords_are_escaped() {
        assert!(KEYWORDS.is_sorted());
        let mut names = Renamer::default();
        assert_eq!(names.function("move"), "r#move");
        assert_eq!(names.function("Move"), "move_2");
        assert_eq!(names.function("self"), "self_");
        assert_eq!(names.fresh("type"), "type_");
    }

    #[test]
    fn names_are_free_again_after_their_scope() {
        let mut names = Renamer::new(["item", "item_3"]);
        names.enter_scope();
        assert_eq!([names.fresh("item"), names.fresh("Item")], ["item_2", "item_4"]);
        names.leave_scope();
        assert_eq!(names.fresh("item"), "item_2");
        assert_eq!(
            [names.unique(camel("a_room")), names.unique(camel("aRoom"))],
            ["ARoom", "ARoom2"]
        );
    }
}
