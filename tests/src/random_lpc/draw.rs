//! Draws a program from the grammar.

use fastrand::Rng;

use super::grammar::{Lookup, Namespace, Origin, Piece, Production, RULES, Word};
use super::names::{Name, Namer, Standing};
use super::tree::{Part, Tree};

/// The flags that a program may start with. Most of them cost arrays their single owner, so each is
/// set in few programs: the optimiser would have nothing to do in one that had them all.
const FEATURES: [Word; 8] =
    ["shares", "references", "catches", "effects", "untyped", "wild", "large", "destructs"];

/// How many nesting productions may stand inside each other.
const DEEPEST: u32 = 3;

/// The most bytes in a program, and how many more each further file allows, without indentation.
/// rustc's time bounds how many programs we can try.
const LONGEST: usize = 900;
const FOR_EACH_FILE: usize = 150;

/// Starts a program that is translated as a folder, whose modules must allow for unknown callers.
pub(super) const OPEN_WORLD: &str = "// Translated as a folder.\n";

/// The same seed gives the same program.
pub fn program(seed: u64) -> Tree {
    let mut random = Rng::with_seed(seed);
    let flags = FEATURES.into_iter().filter(|_| random.u8(..4) == 0).collect::<Vec<_>>();
    // Only the details are drawn again, or the outlines that run long would be rare.
    let outline = Drawing::new(&mut random, &flags).choose("program", 0);
    loop {
        let mut tree = Drawing::new(&mut random, &flags).expand("program", outline, 0, Vec::new());
        if tree.size() <= LONGEST + FOR_EACH_FILE * (tree.files().len() - 1) {
            if seed % 2 == 1 {
                tree.parts.insert(0, Part::Text(OPEN_WORLD.to_owned()));
            }
            return tree;
        }
    }
}

struct Drawing {
    random: Rng,
    flags: Vec<Word>,
    namer: Namer,
    /// Those in scope, and those of other files.
    names: Vec<Name>,
    /// Functions from this serial on must not be called, as they may call the one being overridden.
    ceiling: usize,
}

/// The names that one template has mentioned.
#[derive(Default)]
struct Mentions {
    labelled: Vec<(Word, String)>,
    inner: Vec<Name>,
    outer: Vec<Name>,
}

impl Drawing {
    fn new(random: &mut Rng, flags: &[Word]) -> Self {
        let (namer, flags) = (Namer::new(random), flags.to_vec());
        Self { random: random.fork(), flags, namer, names: Vec::new(), ceiling: usize::MAX }
    }

    fn rule(&mut self, rule: Word, depth: u32, labelled: Vec<(Word, String)>) -> Tree {
        let production = self.choose(rule, depth);
        self.expand(rule, production, depth, labelled)
    }

    fn expand(
        &mut self,
        rule: Word,
        production: &Production,
        depth: u32,
        labelled: Vec<(Word, String)>,
    ) -> Tree {
        let depth = depth + u32::from(production.nests);
        let (flags, names, ceiling) = (self.flags.len(), self.names.len(), self.ceiling);
        let outlasts = production.pieces.iter().any(|piece| matches!(piece, Piece::Outlast));
        let mut mentions = Mentions { labelled, ..Mentions::default() };
        let mut parts = Vec::new();
        for &piece in &production.pieces {
            self.piece(piece, depth, &mut mentions, &mut parts);
            if outlasts {
                self.names.append(&mut mentions.outer);
            }
        }
        if !outlasts {
            self.flags.truncate(flags);
            self.names.truncate(names);
        }
        self.ceiling = ceiling;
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
            Piece::Require { .. } | Piece::RequireName(_) | Piece::Outlast => {}
            Piece::ForMostNames(prefix) => self.for_most_names(prefix, depth, parts),
            Piece::Leave(file) => {
                let in_scope = self.names.iter_mut().filter(|name| name.answers(Lookup::InScope));
                for name in in_scope.filter(|name| name.standing != Standing::SimulEfun) {
                    name.standing = Standing::InFile(file);
                }
            }
            Piece::Resume(file) => {
                for name in self.names.iter_mut().filter(|it| it.answers(Lookup::InFile(file))) {
                    name.standing = Standing::Own;
                }
            }
            Piece::Inherit(file) => self.inherit(file),
            Piece::SimulEfuns => {
                self.names.retain(|name| name.namespace == Namespace::Functions);
                self.names.iter_mut().for_each(|name| name.standing = Standing::SimulEfun);
            }
        }
    }

    fn for_most_names(&mut self, prefix: Word, depth: u32, parts: &mut Vec<Part>) {
        for name in self.names.clone() {
            if let Some((rule, _)) =
                RULES.get_key_value(&*format!("{prefix}_{}", name.qualified_kind()))
                && self.may_use(&name)
                && self.random.u8(..5) > 0
            {
                parts.push(Part::Tree(self.rule(rule, depth, vec![("it", name.text)])));
                parts.push(Part::Text("\n".to_owned()));
            }
        }
    }

    fn inherit(&mut self, file: Word) {
        for name in self.names.clone().into_iter().filter(|it| it.answers(Lookup::InFile(file))) {
            let is_same = |it: &Name| it.serial == name.serial && it.answers(Lookup::InScope);
            if !self.names.iter().any(is_same) {
                self.names.push(Name { standing: Standing::Inherited, ..name });
            }
        }
    }

    fn name(&mut self, origin: Origin, kind: Word, mentions: &mut Mentions) -> String {
        let (waiting, namespace) = match origin {
            Origin::Inner => (&mut mentions.inner, Namespace::Variables),
            Origin::Outer(namespace) => (&mut mentions.outer, namespace),
            Origin::Existing(lookup) => return self.existing_name(lookup, kind),
        };
        let name = self.namer.name(kind, namespace, &mut self.random);
        waiting.push(name.clone());
        name.text
    }

    fn existing_name(&mut self, lookup: Lookup, kind: Word) -> String {
        let known: Vec<_> = self.positions(lookup, kind).collect();
        let name = &mut self.names[known[self.random.u32(..known.len() as u32) as usize]];
        if let Lookup::ToOverride = lookup {
            name.standing = Standing::Overridden;
            self.ceiling = name.serial;
        }
        name.text.clone()
    }

    fn positions(&self, lookup: Lookup, kind: Word) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(move |&at| {
            let name = &self.names[at];
            name.kind == kind && name.answers(lookup) && self.may_use(name)
        })
    }

    fn may_use(&self, name: &Name) -> bool {
        name.namespace != Namespace::Functions || name.serial < self.ceiling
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

    /// Whether its flags are as it needs them, and the names that it uses are known.
    fn allows(&self, production: &Production) -> bool {
        production.pieces.iter().all(|piece| match *piece {
            Piece::Require { flag, is_set } => self.flags.contains(&flag) == is_set,
            Piece::RequireName(kind) => self.positions(Lookup::InScope, kind).next().is_some(),
            Piece::Name { origin: Origin::Existing(lookup), kind, .. } => {
                self.positions(lookup, kind).next().is_some()
            }
            _ => true,
        })
    }
}
