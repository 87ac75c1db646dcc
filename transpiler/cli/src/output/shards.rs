//! Deals the modules of a large folder out to crates.
//!
//! Modules that others need lie in layers, each of which needs only those below it, and all the
//! rest lie on top. A layer is cut along its folders, and a large folder by the hashes of its
//! entries' names. So a new or changed script moves no other, unless its own shard outgrows the
//! limit and is cut in two, or its folder does and leaves the shards that it shared with others.

use std::collections::{BTreeMap, BTreeSet};

use crate::hash;
use crate::translate::Module;

/// The positions of some modules in the list of all.
pub type Members = Vec<usize>;

#[derive(Debug)]
pub struct Shard {
    /// The words of its name, such as `base2` and `room`.
    pub words: Vec<String>,
    pub members: Members,
}

/// For each module, the others that it names. `None` stands for an item of the facade.
pub fn needs(modules: &[Module]) -> Vec<BTreeSet<Option<usize>>> {
    let positions: BTreeMap<&[String], usize> =
        modules.iter().enumerate().map(|(at, module)| (&module.path[..], at)).collect();
    let find =
        |path: &Vec<String>| (1..=path.len()).find_map(|end| positions.get(&path[..end]).copied());
    let needs_of = |(at, module): (usize, &Module)| {
        module.references.iter().map(find).filter(|&needed| needed != Some(at)).collect()
    };
    modules.iter().enumerate().map(needs_of).collect()
}

/// The shards, each after those that it needs. What no shard holds belongs in the facade.
pub fn deal(modules: &[Module], needs: &[BTreeSet<Option<usize>>], bytes: usize) -> Vec<Shard> {
    let needed: BTreeSet<_> = needs.iter().flatten().flatten().collect();
    let mut dealer = Dealer { modules, bytes, shards: Vec::new() };
    let mut top = Members::new();
    for (height, layer) in layers(needs).into_iter().enumerate() {
        let (base, leaves): (Members, Members) =
            layer.into_iter().partition(|at| needed.contains(at));
        dealer.cut_folder(&[format!("base{height}")], base, 0);
        top.extend(leaves);
    }
    dealer.cut_folder(&[], top, 0);
    dealer.shards
}

/// A module that needs the facade, or that is part of a cycle, is in no layer.
fn layers(needs: &[BTreeSet<Option<usize>>]) -> Vec<Members> {
    let (mut layers, mut placed) = (Vec::new(), BTreeSet::new());
    let mut waiting = Members::from_iter(0..needs.len());
    loop {
        let layer: Members;
        (layer, waiting) = waiting.iter().partition(|&&at| needs[at].is_subset(&placed));
        if layer.is_empty() {
            return layers;
        }
        placed.extend(layer.iter().copied().map(Some));
        layers.push(layer);
    }
}

struct Dealer<'a> {
    modules: &'a [Module],
    bytes: usize,
    shards: Vec<Shard>,
}

impl<'a> Dealer<'a> {
    /// Takes modules whose paths agree in their first `depth` names.
    fn cut_folder(&mut self, words: &[String], members: Members, depth: usize) {
        let mut entries = BTreeMap::<&'a String, Members>::new();
        for at in members {
            entries.entry(&self.modules[at].path[depth]).or_default().push(at);
        }
        let (large, small): (Vec<_>, Vec<_>) =
            entries.into_iter().partition(|(_, members)| !self.fits(members));
        for (name, members) in large {
            self.cut_folder(&[words, std::slice::from_ref(name)].concat(), members, depth + 1);
        }
        let hashed = small.into_iter().map(|(name, members)| (hash::number(name), members));
        self.halve(words, hashed.collect(), 1);
    }

    /// Part 1 is the whole, and the halves of part `n` are `2n` and `2n + 1`.
    fn halve(&mut self, words: &[String], entries: Vec<(u128, Members)>, part: u128) {
        let members = Members::from_iter(entries.iter().flat_map(|(_, members)| members).copied());
        if members.is_empty() {
            return;
        }
        if self.fits(&members) {
            return self
                .shards
                .push(Shard { words: [words, &[part.to_string()]].concat(), members });
        }
        let (even, odd) =
            entries.into_iter().partition(|(hash, _)| (hash >> part.ilog2()) & 1 == 0);
        self.halve(words, even, 2 * part);
        self.halve(words, odd, 2 * part + 1);
    }

    fn fits(&self, members: &[usize]) -> bool {
        let bytes: usize = members.iter().map(|&at| self.modules[at].contents.len()).sum();
        members.len() == 1 || bytes <= self.bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn module(path: &str, references: &[&str]) -> Module {
        let split = |path: &str| path.split('/').map(str::to_owned).collect();
        let references = references.iter().copied().map(split).collect();
        Module { path: split(path), contents: "x".repeat(10), references, ..Module::default() }
    }

    /// The name of each module's shard.
    fn homes(modules: &[Module], bytes: usize) -> Vec<String> {
        let mut homes = vec![String::new(); modules.len()];
        for shard in deal(modules, &needs(modules), bytes) {
            shard.members.iter().for_each(|&at| homes[at] = shard.words.join("_"));
        }
        homes
    }

    #[test]
    fn what_is_needed_lies_below_and_what_needs_the_facade_stays_there() {
        let modules = [
            module("std/thing", &["std/thing/PROGRAM"]),
            module("std/room", &["std/thing/PROGRAM"]),
            module("shop", &["std/room/PROGRAM"]),
            module("torch", &["std/thing/PROGRAM"]),
            module("tour", &["PROGRAMS"]),
            module("heir", &["tour/PROGRAM"]),
            module("hen", &["egg/PROGRAM"]),
            module("egg", &["hen/PROGRAM"]),
        ];
        assert_eq!(homes(&modules, 100), ["base0_1", "base1_1", "1", "1", "", "", "", ""]);
    }

    #[test]
    fn a_new_script_moves_only_those_of_its_own_shard() {
        let room = |number| module(&format!("d{}/room{number}", number % 3), &[]);
        let mut modules = Vec::from_iter((0..40).map(room));
        let mut before = homes(&modules, 100);
        for number in 40..200 {
            modules.push(room(number));
            let after = homes(&modules, 100);
            let moved = before.iter().zip(&after).filter(|(old, new)| old != new);
            assert!(BTreeSet::from_iter(moved.map(|(old, _)| old)).len() <= 1);
            let size = |home| after.iter().filter(|&other| other == home).count();
            assert!(after.iter().all(|home| size(home) <= 10));
            before = after;
        }
    }
}
