//! Draws a program from the grammar.

use fastrand::Rng;

use super::grammar::{Origin, Piece, Production, RULES, Word};
use super::tree::{Part, Tree};

/// The flags that a program may start with. Most of them cost arrays their single owner, so each is
/// set in few programs: the optimiser would have nothing to do in one that had them all.
const FEATURES: [Word; 6] = ["shares", "references", "catches", "effects", "untyped", "wild"];

/// Names that Rust, the runtime or the generated code's temporaries use too.
const AWKWARD_NAMES: [Word; 12] = [
    "args", "array", "concat", "entry", "first", "index", "item", "match", "self", "this", "value",
    "_",
];

/// How many nesting productions may stand inside each other.
const DEEPEST: u32 = 3;

/// The most bytes in a program, without its indentation. rustc's time bounds how many we can try.
const LONGEST: usize = 900;

/// The same seed gives the same program.
pub fn program(seed: u64) -> Tree {
    let mut random = Rng::with_seed(seed);
    loop {
        let flags = FEATURES.into_iter().filter(|_| random.u8(..4) == 0).collect();
        let mut drawing =
            Drawing { random: random.fork(), flags, names: Vec::new(), made: Vec::new() };
        let tree = drawing.rule("program", 0, Vec::new());
        if tree.size() <= LONGEST {
            return tree;
        }
    }
}

#[derive(Clone)]
struct Name {
    kind: Word,
    text: String,
}

struct Drawing {
    random: Rng,
    flags: Vec<Word>,
    /// Those in scope.
    names: Vec<Name>,
    /// All names so far.
    made: Vec<String>,
}

/// The names that one template has mentioned.
#[derive(Default)]
struct Mentions {
    labelled: Vec<(Word, String)>,
    inner: Vec<Name>,
    outer: Vec<Name>,
}

impl Drawing {
    fn rule(&mut self, rule: Word, depth: u32, labelled: Vec<(Word, String)>) -> Tree {
        let production = self.choose(rule, depth);
        let depth = depth + u32::from(production.nests);
        let (flags, names) = (self.flags.len(), self.names.len());
        let mut mentions = Mentions { labelled, ..Mentions::default() };
        let mut parts = Vec::new();
        for &piece in &production.pieces {
            self.piece(piece, depth, &mut mentions, &mut parts);
        }
        self.flags.truncate(flags);
        self.names.truncate(names);
        self.names.append(&mut mentions.outer);
        Tree { rule, parts }
    }

    fn piece(&mut self, piece: Piece, depth: u32, mentions: &mut Mentions, parts: &mut Vec<Part>) {
        match piece {
            Piece::Text(text) => {
                if text.contains('{') {
                    self.names.append(&mut mentions.inner);
                }
                parts.push(Part::Text(text.to_owned()));
            }
            Piece::Rule(rule) => parts.push(Part::Tree(self.rule(rule, depth, Vec::new()))),
            Piece::Name { origin, kind, label } => {
                let name = self.name(origin, kind, mentions);
                mentions.labelled.push((label, name.clone()));
                parts.push(Part::Text(name));
            }
            Piece::Repeat(label) => {
                let found = mentions.labelled.iter().find(|(known, _)| *known == label);
                let (_, name) = found.unwrap_or_else(|| panic!("no name is labelled `{label}`"));
                parts.push(Part::Text(name.clone()));
            }
            Piece::Set(flag) => self.flags.push(flag),
            Piece::Require { .. } => {}
            Piece::ForMostNames(prefix) => {
                for Name { kind, text } in self.names.clone() {
                    if let Some((rule, _)) = RULES.get_key_value(&*format!("{prefix}_{kind}"))
                        && self.random.u8(..5) > 0
                    {
                        parts.push(Part::Tree(self.rule(rule, depth, vec![("it", text)])));
                        parts.push(Part::Text("\n".to_owned()));
                    }
                }
            }
        }
    }

    fn name(&mut self, origin: Origin, kind: Word, mentions: &mut Mentions) -> String {
        let waiting = match origin {
            Origin::Inner => &mut mentions.inner,
            Origin::Outer => &mut mentions.outer,
            Origin::Existing => {
                let known: Vec<_> = self.names.iter().filter(|name| name.kind == kind).collect();
                return known[self.random.u32(..known.len() as u32) as usize].text.clone();
            }
        };
        let awkward = AWKWARD_NAMES[self.random.u32(..AWKWARD_NAMES.len() as u32) as usize];
        let text = if self.random.u8(..8) == 0 && !self.made.iter().any(|name| name == awkward) {
            awkward.to_owned()
        } else {
            format!("{kind}{}", self.made.len())
        };
        self.made.push(text.clone());
        waiting.push(Name { kind, text: text.clone() });
        text
    }

    fn choose(&mut self, rule: Word, depth: u32) -> &'static Production {
        let weight = |production: &Production| match production.nests {
            _ if !self.allows(production) => 0,
            true => production.weight * DEEPEST.saturating_sub(depth).pow(2),
            false => production.weight * DEEPEST.pow(2),
        };
        let weights: Vec<_> = RULES[rule].iter().map(weight).collect();
        let total: u32 = weights.iter().sum();
        assert!(total > 0, "no production of `{rule}` applies");
        let mut lot = self.random.u32(..total);
        let chosen = weights
            .iter()
            .position(|&weight| lot.checked_sub(weight).inspect(|&rest| lot = rest).is_none());
        &RULES[rule][chosen.expect("the lot is below the total")]
    }

    /// Whether its flags are as it needs them, and the names that it uses are in scope.
    fn allows(&self, production: &Production) -> bool {
        production.pieces.iter().all(|piece| match *piece {
            Piece::Require { flag, is_set } => self.flags.contains(&flag) == is_set,
            Piece::Name { origin: Origin::Existing, kind, .. } => {
                self.names.iter().any(|name| name.kind == kind)
            }
            _ => true,
        })
    }
}
