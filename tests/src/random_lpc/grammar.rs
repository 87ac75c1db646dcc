//! The grammar that programs are drawn from, and the notation of the files in `grammar/`.
//!
//! A rule is a line `name:` and the productions below it, each a weight and a template. A line
//! without a weight continues the template. The productions below `---` nest, and grow rarer with
//! depth. A template is LPC with holes in backticks:
//!
//! | Hole | Stands for |
//! |---|---|
//! | `rule` | a production of that rule |
//! | `$kind` | a variable or function of that kind, which must be in scope |
//! | `+kind` | a new name, in scope from the template's next `{` to its end |
//! | `^kind` | a new name, in scope after the template |
//! | `$kind:a`, `+kind:a`, `^kind:a` | the same, and a later `:a` repeats the name |
//! | `!flag` | nothing, but the flag is set for the rest of the template |
//! | `?flag`, `~flag` | nothing, but the flag must be set, or must not |
//! | `*rule` | a production of `rule_kind` for most names in scope, with the name as `:it` |

use std::collections::HashMap;
use std::sync::LazyLock;

const FILES: [&str; 3] = [
    include_str!("grammar/programs.txt"),
    include_str!("grammar/statements.txt"),
    include_str!("grammar/expressions.txt"),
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
    ForMostNames(Word),
}

#[derive(Clone, Copy)]
pub enum Origin {
    Existing,
    Inner,
    Outer,
}

fn parse(template: Word) -> Vec<Piece> {
    let parts = template.split('`').enumerate();
    parts.map(|(at, part)| if at % 2 == 0 { Piece::Text(part) } else { hole(part) }).collect()
}

fn hole(text: Word) -> Piece {
    let (sigil, rest) = text.split_at(1);
    let (kind, label) = rest.split_once(':').unwrap_or((rest, ""));
    match sigil {
        "$" => Piece::Name { origin: Origin::Existing, kind, label },
        "+" => Piece::Name { origin: Origin::Inner, kind, label },
        "^" => Piece::Name { origin: Origin::Outer, kind, label },
        ":" => Piece::Repeat(rest),
        "!" => Piece::Set(rest),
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
    fn every_rule_and_kind_that_is_named_exists() {
        let pieces = || RULES.values().flatten().flat_map(|production| &production.pieces);
        let declared = pieces().filter_map(|piece| match piece {
            Piece::Name { origin: Origin::Inner | Origin::Outer, kind, .. } => Some(kind),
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
