//! The grammar that programs are drawn from, and the notation of the files in `grammar/`.
//!
//! A rule is a line `name:` and the productions below it, each a weight and a template. A line
//! without a weight continues the template. The productions below `---` nest, and grow rarer with
//! depth. A later file may add productions to a rule. A template is LPC with holes in backticks:
//!
//! | Hole | Stands for |
//! |---|---|
//! | `rule` | a production of that rule |
//! | `$kind` | a variable or function of that kind, which must be in scope |
//! | `+kind` | a new name, in scope from the template's next `{` to its end |
//! | `^kind` | a new name, in scope after the template |
//! | `#kind`, `.kind` | the same for a function, and for a struct or a member |
//! | `%kind` | an inherited function to override; its body may call only older functions |
//! | `$::kind`, `$file.kind` | a function that is inherited, or one of another file |
//! | `$kind:a` and the like | the same, and a later `:a` repeats the name |
//! | `!flag` | nothing, but the flag is set for the rest of the template |
//! | `?flag`, `~flag` | nothing, but the flag must be set, or must not |
//! | `?$kind` | nothing, but a name of that kind must be in scope |
//! | `*rule` | a production of `rule_kind` for most names in scope, with the name as `:it` |
//! | `&` | nothing, but the template's names and flags outlast it |
//! | `>file` | nothing, but the names in scope leave it, as those of that file |
//! | `<file`, `@file` | nothing, but that file's names are in scope again, or are inherited |
//! | `=` | nothing, but the functions in scope become simul-efuns, and the other names leave it |
//!
//! A line `// file: NAME` sends the text after it to that file, and not to `main.c`.

use std::collections::HashMap;
use std::sync::LazyLock;

const FILES: [&str; 7] = [
    include_str!("grammar/programs.txt"),
    include_str!("grammar/statements.txt"),
    include_str!("grammar/expressions.txt"),
    include_str!("grammar/structs.txt"),
    include_str!("grammar/objects.txt"),
    include_str!("grammar/references.txt"),
    include_str!("grammar/coroutines.txt"),
];

pub type Word = &'static str;

pub static RULES: LazyLock<HashMap<Word, Vec<Production>>> = LazyLock::new(|| {
    let mut rules = HashMap::<_, Vec<_>>::new();
    let (mut rule, mut nests) = ("", false);
    let lines = FILES.iter().flat_map(|file| file.lines());
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with("//")) {
        let Some(entry) = line.strip_prefix(MARGIN) else {
            (rule, nests) = line.strip_suffix(':').map_or((rule, true), |name| (name, false));
            continue;
        };
        let productions = rules.entry(rule).or_default();
        let (weight, template) = entry.split_at(entry.len().min(WEIGHT_COLUMNS));
        match (weight.trim().parse(), productions.last_mut()) {
            (Ok(weight), _) => {
                productions.push(Production { weight, nests, pieces: parse(template) })
            }
            (Err(_), Some(last)) => {
                last.pieces.push(Piece::Text("\n"));
                last.pieces.extend(parse(template));
            }
            (Err(_), None) => panic!("the rule `{rule}` starts without a weight"),
        }
    }
    rules
});

const MARGIN: &str = " ";
const WEIGHT_COLUMNS: usize = 3;

pub struct Production {
    pub weight: u32,
    pub nests: bool,
    pub pieces: Vec<Piece>,
}

#[derive(Clone, Copy)]
pub enum Piece {
    Text(Word),
    Rule(Word),
    Name { origin: Origin, kind: Word, label: Word },
    Repeat(Word),
    Set(Word),
    Require { flag: Word, is_set: bool },
    RequireName(Word),
    ForMostNames(Word),
    Outlast,
    Leave(Word),
    Resume(Word),
    Inherit(Word),
    SimulEfuns,
}

#[derive(Clone, Copy)]
pub enum Origin {
    Existing(Lookup),
    Inner,
    Outer(Namespace),
}

#[derive(Clone, Copy)]
pub enum Lookup {
    InScope,
    Inherited,
    ToOverride,
    InFile(Word),
}

/// Things in different namespaces may have the same name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Namespace {
    Variables,
    Functions,
    Structs,
}

fn parse(template: Word) -> Vec<Piece> {
    let parts = template.split('`').enumerate();
    parts.map(|(at, part)| if at % 2 == 0 { Piece::Text(part) } else { hole(part) }).collect()
}

fn hole(text: Word) -> Piece {
    let (sigil, rest) = text.split_at(1);
    let name = |origin, text: Word| {
        let (kind, label) = text.split_once(':').unwrap_or((text, ""));
        Piece::Name { origin, kind, label }
    };
    match sigil {
        "$" => match (rest.strip_prefix("::"), rest.split_once('.')) {
            (Some(rest), _) => name(Origin::Existing(Lookup::Inherited), rest),
            (_, Some((file, rest))) => name(Origin::Existing(Lookup::InFile(file)), rest),
            _ => name(Origin::Existing(Lookup::InScope), rest),
        },
        "%" => name(Origin::Existing(Lookup::ToOverride), rest),
        "+" => name(Origin::Inner, rest),
        "^" => name(Origin::Outer(Namespace::Variables), rest),
        "#" => name(Origin::Outer(Namespace::Functions), rest),
        "." => name(Origin::Outer(Namespace::Structs), rest),
        "&" => Piece::Outlast,
        ">" => Piece::Leave(rest),
        "<" => Piece::Resume(rest),
        "@" => Piece::Inherit(rest),
        "=" => Piece::SimulEfuns,
        ":" => Piece::Repeat(rest),
        "!" => Piece::Set(rest),
        "?" if rest.starts_with('$') => Piece::RequireName(&rest[1..]),
        "?" | "~" => Piece::Require { flag: rest, is_set: sigil == "?" },
        "*" => Piece::ForMostNames(rest),
        _ => Piece::Rule(text),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn some_production_always_applies() {
        assert!((0..2000).all(|seed| super::super::program(seed).size() > 0));
    }

    #[test]
    fn every_rule_and_kind_that_is_named_exists() {
        let pieces = || RULES.values().flatten().flat_map(|production| &production.pieces);
        let declared = pieces().filter_map(|piece| match piece {
            Piece::Name { origin: Origin::Inner | Origin::Outer(_), kind, .. } => Some(kind),
            _ => None,
        });
        let declared: HashSet<_> = declared.collect();
        for piece in pieces() {
            match piece {
                Piece::Rule(rule) => assert!(RULES.contains_key(rule), "no rule `{rule}`"),
                Piece::Name { kind, .. } => assert!(declared.contains(kind), "no kind `{kind}`"),
                _ => {}
            }
        }
    }
}
