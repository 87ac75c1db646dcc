//! Turns a master's answers for single files into a few rules that give the same.
//!
//! For an answer that the rules so far get wrong, candidates are tried from the most general to the
//! most particular. The first is kept that mends it and spoils no other.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use lpc_transpiler::Options;
use lpc_transpiler::options::{AutoInclude, FolderRules, PathRule};

use super::draft::rules_of;
use crate::input::{Dialect, stem};

/// What a name in a file means.
#[derive(Clone, Debug)]
pub struct Sample {
    pub file: String,
    pub name: String,
    /// A path from the root, unless the master has no opinion.
    pub answer: Option<String>,
}

impl Sample {
    /// What the name means if it starts at the file's folder, or with a `/` at the root.
    pub fn beside(&self) -> String {
        let folder = if self.name.starts_with('/') { "" } else { folder_of(&self.file) };
        normalised(&format!("{folder}/{}", self.name))
    }

    /// The include folder that explains the answer: `sys` for `a.h` and `sys/a.h`.
    pub fn folder(&self) -> Option<&str> {
        let before = self.answer.as_ref()?.strip_suffix(&self.name)?;
        if before.is_empty() { Some(before) } else { before.strip_suffix('/') }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Directive {
    Inherit,
    Include,
}

impl Directive {
    fn rules(self, rules: &mut FolderRules) -> &mut Vec<PathRule> {
        match self {
            Self::Inherit => &mut rules.inherit_paths,
            Self::Include => &mut rules.include_paths,
        }
    }

    fn is_right(self, options: &Options, sample: &Sample) -> bool {
        let Sample { file, name, answer } = sample;
        match self {
            Self::Inherit => {
                let ours = options.inherit_rule(file, name);
                is_same_program(ours.as_ref().unwrap_or(name), answer.as_ref().unwrap_or(name))
            }
            Self::Include => {
                let absolute = || name.starts_with('/').then(|| normalised(name));
                let ours = options.include_rule(file, name).map(|path| normalised(&path));
                ours.or_else(absolute) == answer.clone().or_else(absolute)
            }
        }
    }
}

/// Adds rules for the names in `inherit` or in `#include`.
pub fn paths(options: &mut Options, directive: Directive, samples: &[Sample]) {
    let is_right = |options: &Options, sample: &Sample| directive.is_right(options, sample);
    mend(options, samples, is_right, |sample, options| {
        let mut candidates = Vec::new();
        for new in path_patterns(sample, directive) {
            for folder in scopes(&sample.file) {
                let mut rules = rules_of(options, folder).clone();
                let list = directive.rules(&mut rules);
                list.retain(|old| new.iter().all(|new| new.from != old.from));
                list.extend(new.iter().cloned());
                candidates.push(rules);
            }
        }
        candidates
    });
}

/// The sets of rules that might explain an answer, the most general first.
fn path_patterns(sample: &Sample, directive: Directive) -> Vec<Vec<PathRule>> {
    let (Sample { name, answer: Some(answer), .. }, false) = (sample, sample.name.contains('*'))
    else {
        return Vec::new();
    };
    let rule = |from: &str, to: &str| PathRule { from: from.to_owned(), to: to.to_owned() };
    let by_start = |from: &str, to: &str| {
        let pattern = rule(&format!("{from}*"), &format!("{to}*"));
        if from.is_empty() { vec![pattern, rule("/*", "/*")] } else { vec![pattern] }
    };
    let (written, path) = match directive {
        Directive::Inherit => (object_name(name), format!("/{}", object_name(answer))),
        Directive::Include => (name.as_str(), format!("/{answer}")),
    };
    let relative = ["../", "./"].into_iter().find(|start| name.starts_with(start));
    let mut patterns =
        vec![relative.map_or_else(|| by_start("", "./"), |start| by_start(start, start))];
    // `%room` and `/i/room` end alike, which leaves `%` for `/i/`.
    let mut cuts = path.match_indices('/').map(|(at, _)| path.split_at(at + 1));
    patterns.extend(cuts.find_map(|(to, rest)| Some(by_start(written.strip_suffix(rest)?, to))));
    patterns.push(vec![rule(name, &path)]);
    patterns
}

/// Adds include folders, each as near the root as it holds.
pub fn include_folders(options: &mut Options, samples: &[Sample], exists: &impl Fn(&str) -> bool) {
    let mut samples = samples.to_vec();
    samples.retain(|sample| sample.answer.is_none() || sample.folder().is_some());
    samples.sort_by_key(|sample| sample.file.matches('/').count());
    let is_right = |options: &Options, Sample { file, name, answer }: &Sample| {
        let mut paths =
            options.include_folders_of(file).map(|at| normalised(&format!("{at}/{name}")));
        paths.find(|path| exists(path)) == *answer
    };
    mend(options, &samples, is_right, |sample, options| {
        let Some(wanted) = sample.folder() else { return Vec::new() };
        let mut candidates = Vec::new();
        for folder in scopes(&sample.file) {
            let mut others = rules_of(options, folder).clone();
            others.include_folders.retain(|other| other != wanted);
            for at in (0..=others.include_folders.len()).rev() {
                let mut rules = others.clone();
                rules.include_folders.insert(at, wanted.to_owned());
                candidates.push(rules);
            }
        }
        candidates
    });
}

/// `candidates` gives new versions of the rules of single folders.
fn mend(
    options: &mut Options,
    samples: &[Sample],
    is_right: impl Fn(&Options, &Sample) -> bool,
    candidates: impl Fn(&Sample, &mut Options) -> Vec<FolderRules>,
) {
    let mut right = Vec::from_iter(samples.iter().map(|sample| is_right(options, sample)));
    for (at, sample) in samples.iter().enumerate() {
        if right[at] {
            continue;
        }
        for candidate in candidates(sample, options) {
            let folder = candidate.folder.clone();
            let old = std::mem::replace(rules_of(options, &folder), candidate);
            let affected =
                || (0..samples.len()).filter(|&at| samples[at].file.starts_with(&folder));
            let is_kept = |at: usize| !right[at] || is_right(options, &samples[at]);
            if is_right(options, sample) && affected().all(is_kept) {
                affected().for_each(|at| right[at] = is_right(options, &samples[at]));
                break;
            }
            *rules_of(options, &folder) = old;
        }
        options.folders.retain(|rules| {
            *rules != FolderRules { folder: rules.folder.clone(), ..FolderRules::default() }
        });
    }
}

/// Takes each program with the text that goes before it.
pub fn auto_includes(options: &mut Options, texts: &[(&str, &str)]) {
    let usual = commonest(texts, "");
    options.auto_include =
        (!usual.is_empty()).then(|| AutoInclude { text: usual.to_owned(), except: Vec::new() });
    auto_includes_below(options, "", texts, usual);
}

fn auto_includes_below(options: &mut Options, folder: &str, texts: &[(&str, &str)], usual: &str) {
    let mut entries = BTreeMap::<&str, Vec<_>>::new();
    for &(file, text) in texts {
        let entry = scopes(file).find(|scope| scope.len() > folder.len()).unwrap_or(file);
        entries.entry(entry).or_default().push((file, text));
    }
    for (entry, texts) in entries {
        // One file says nothing about its folder.
        let entry = if let [(file, _)] = texts[..] { file } else { entry };
        let (own, is_file) = (commonest(&texts, usual), texts[0].0 == entry);
        match &mut options.auto_include {
            _ if own == usual => {}
            Some(general) if is_file && own.is_empty() => general.except.push(entry.to_owned()),
            _ => rules_of(options, entry).auto_include = Some(own.to_owned()),
        }
        if !is_file {
            auto_includes_below(options, entry, &texts, own);
        }
    }
}

/// In a tie, `usual` wins.
fn commonest<'a>(texts: &[(&str, &'a str)], usual: &'a str) -> &'a str {
    let mut counts = BTreeMap::from([(usual, 0)]);
    texts.iter().for_each(|&(_, text)| *counts.entry(text).or_default() += 1);
    let best = counts.into_iter().min_by_key(|&(text, count)| (Reverse(count), text != usual));
    best.map_or(usual, |(text, _)| text)
}

/// `""`, `"d"` and `"d/forest"` for `d/forest/glade.c`.
pub fn folders_above(file: &str) -> impl Iterator<Item = &str> {
    [""].into_iter().chain(file.match_indices('/').map(|(end, _)| &file[..end]))
}

/// What a rule that holds for a file can be about, the widest first.
fn scopes(file: &str) -> impl Iterator<Item = &str> {
    folders_above(file).chain([file])
}

pub fn folder_of(file: &str) -> &str {
    file.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// A path without `.`, `..` and needless slashes, the first among them.
pub fn normalised(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|&last| last != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

pub fn is_same_program(one: &str, other: &str) -> bool {
    object_name(&normalised(one)) == object_name(&normalised(other))
}

fn object_name(path: &str) -> &str {
    if Dialect::of(path) == Some(Dialect::Lpc) { stem(path) } else { path }
}

#[cfg(test)]
mod tests {
    use super::super::draft::Draft;
    use super::*;

    fn samples(rows: &[[&str; 3]]) -> Vec<Sample> {
        let sample = |row: &[&str; 3]| {
            let [file, name, answer] = row.map(str::to_owned);
            Sample { file, name, answer: Some(answer).filter(|path| !path.is_empty()) }
        };
        rows.iter().map(sample).collect()
    }

    /// The text of the rules, without empty lines.
    fn derived(derive: impl FnOnce(&mut Options)) -> String {
        let mut draft = Draft::default();
        derive(&mut draft.options);
        let text = draft.to_string();
        Vec::from_iter(text.lines().skip(3).filter(|line| !line.is_empty())).join("\n")
    }

    #[test]
    fn inherits_get_patterns_and_only_the_odd_one_a_rule_of_its_own() {
        let samples = samples(&[
            ["a.c", "%room", "i/room"],
            ["d/b.c", "%item", "i/item.c"],
            ["d/b.c", "%sword", "i/weapon/blade"],
            ["d/b.c", "std/thing", ""],
            ["d/x/c.c", "../i/door", "d/i/door"],
            ["w/ann/a.c", "~/base", "w/ann/base"],
            ["w/bob/deep/a.c", "~/base", "w/bob/base"],
        ]);
        let expected = r#"[inherit-paths]
"%*" = "/i/*"
"%sword" = "/i/weapon/blade"
"../*" = "../*"
"~/*" = "/w/ann/*"
[folders."/w/bob".inherit-paths]
"~/*" = "/w/bob/*""#;
        assert_eq!(derived(|options| paths(options, Directive::Inherit, &samples)), expected);
    }

    #[test]
    fn include_folders_come_in_the_master_s_order_and_reach_as_far_as_it_says() {
        let files = ["room/a.h", "room/both.h", "sys/both.h", "d/x/sys/own.h"];
        let samples = samples(&[
            ["any.c", "a.h", "room/a.h"],
            ["any.c", "both.h", "sys/both.h"],
            ["any.c", "own.h", ""],
            ["d/any.c", "own.h", ""],
            ["d/x/rooms/a.c", "own.h", "d/x/sys/own.h"],
        ]);
        let exists = |path: &str| files.contains(&path);
        let expected =
            "include = [\"/sys\", \"/room\"]\n[folders.\"/d/x\"]\ninclude = [\"/d/x/sys\"]";
        assert_eq!(derived(|options| include_folders(options, &samples, &exists)), expected);
    }

    #[test]
    fn auto_includes_are_one_text_with_its_exceptions() {
        let texts = [
            ("a.c", "usual"),
            ("b.c", "usual"),
            ("light.c", ""),
            ("std/a.c", "strict"),
            ("std/b.c", "strict"),
            ("std/old.c", "usual"),
        ];
        let expected = r#"[auto-include]
text = "usual"
except = ["/light.c"]
[folders."/std"]
auto-include = "strict"
[folders."/std/old.c"]
auto-include = "usual""#;
        assert_eq!(derived(|options| auto_includes(options, &texts)), expected);
    }
}
