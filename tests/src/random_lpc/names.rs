//! The names in a program: which are in scope, and what a new one is called.

use std::sync::LazyLock;

use fastrand::Rng;

use super::grammar::{Lookup, Namespace, Word};

/// Names that Rust, the runtime or generated code use too: first the commonest, then the others.
static AWKWARD: LazyLock<Vec<Vec<Word>>> = LazyLock::new(|| {
    let paragraphs = include_str!("grammar/names.txt").split("\n\n");
    paragraphs.map(|words| words.split_whitespace().collect()).collect()
});

#[derive(Clone)]
pub struct Name {
    pub kind: Word,
    pub text: String,
    pub namespace: Namespace,
    /// How many names were made before it.
    pub serial: usize,
    pub standing: Standing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Own,
    Inherited,
    Overridden,
    SimulEfun,
    /// Out of scope.
    InFile(Word),
}

impl Name {
    pub fn answers(&self, lookup: Lookup) -> bool {
        match (lookup, self.standing) {
            (Lookup::InFile(file), standing) => standing == Standing::InFile(file),
            (Lookup::InScope, standing) => !matches!(standing, Standing::InFile(_)),
            (Lookup::Inherited, Standing::Inherited | Standing::Overridden) => true,
            (Lookup::ToOverride, Standing::Inherited) => true,
            _ => false,
        }
    }

    /// `step`, or `peer.step` if it is another file's.
    pub fn qualified_kind(&self) -> String {
        match self.standing {
            Standing::InFile(file) => format!("{file}.{}", self.kind),
            _ => self.kind.to_owned(),
        }
    }
}

/// Makes up names, no two alike in one namespace.
pub struct Namer {
    /// How many of eight are awkward.
    awkwardness: u8,
    made: Vec<(Namespace, String)>,
}

impl Namer {
    pub fn new(random: &mut Rng) -> Self {
        Self { awkwardness: if random.bool() { 7 } else { 1 }, made: Vec::new() }
    }

    pub fn name(&mut self, kind: Word, namespace: Namespace, random: &mut Rng) -> Name {
        let serial = self.made.len();
        let awkward = (random.u8(..8) < self.awkwardness).then(|| self.awkward(random));
        let text = awkward
            .filter(|text| !self.made.contains(&(namespace, text.clone())))
            .unwrap_or_else(|| format!("{kind}{serial}"));
        self.made.push((namespace, text.clone()));
        Name { kind, text, namespace, serial, standing: Standing::Own }
    }

    fn awkward(&self, random: &mut Rng) -> String {
        let lot = random.u8(..8);
        if lot == 0 && !self.made.is_empty() {
            return lookalike(&self.made[random.u32(..self.made.len() as u32) as usize].1, random);
        }
        let words = &AWKWARD[usize::from(lot > 5)];
        words[random.u32(..words.len() as u32) as usize].to_owned()
    }
}

/// What the transpiler might itself make of a name.
fn lookalike(name: &str, random: &mut Rng) -> String {
    match random.u8(..7) {
        0 => format!("_{name}"),
        1 => format!("{name}_"),
        2 => format!("{name}_2"),
        3 => format!("{name}_dynamic"),
        4 => name[..1].to_uppercase() + &name[1..],
        _ => name.to_owned(),
    }
}
