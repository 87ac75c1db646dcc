//! A program as the productions that made it, which tells how it can be made smaller.

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use super::grammar::{Piece, RULES, Word};

#[derive(Clone, Debug)]
pub struct Tree {
    pub(super) rule: Word,
    pub(super) parts: Vec<Part>,
}

#[derive(Clone, Debug)]
pub(super) enum Part {
    Text(String),
    Tree(Tree),
}

/// Puts a smaller tree in the place of one with the same rule.
#[derive(Clone)]
pub(super) struct Edit {
    /// The positions of the parts that lead to the place.
    path: Vec<usize>,
    replacement: Tree,
    saving: usize,
}

impl Edit {
    pub fn overlaps(&self, other: &Edit) -> bool {
        self.path.starts_with(&other.path) || other.path.starts_with(&self.path)
    }
}

impl Tree {
    /// The bytes of its text, without indentation.
    pub(super) fn size(&self) -> usize {
        let sizes = self.parts.iter().map(|part| match part {
            Part::Text(text) => text.len(),
            Part::Tree(tree) => tree.size(),
        });
        sizes.sum()
    }

    pub(super) fn files(&self) -> BTreeMap<String, String> {
        files(&self.text())
    }

    /// All edits that make it smaller, the boldest first. Some leave a name undeclared.
    pub(super) fn edits(&self) -> Vec<Edit> {
        let mut edits = Vec::new();
        self.walk(&mut Vec::new(), &mut |tree, path| {
            let mut replacements = Vec::from_iter(tree.simplest());
            tree.walk(&mut Vec::new(), &mut |inner, _| {
                replacements.extend((inner.rule == tree.rule).then(|| inner.clone()));
            });
            for replacement in replacements.into_iter().filter(|it| it.size() < tree.size()) {
                let saving = tree.size() - replacement.size();
                edits.push(Edit { path: path.to_vec(), replacement, saving });
            }
        });
        edits.sort_by_key(|edit| std::cmp::Reverse(edit.saving));
        edits
    }

    pub(super) fn edited(mut self, edit: &Edit) -> Tree {
        let place = edit.path.iter().fold(&mut self, |tree, &at| match &mut tree.parts[at] {
            Part::Tree(inner) => inner,
            Part::Text(_) => unreachable!("a path leads through trees"),
        });
        *place = edit.replacement.clone();
        self
    }

    /// The first production of its rule, if that has no holes.
    fn simplest(&self) -> Option<Tree> {
        let [Piece::Text(text)] = RULES[self.rule][0].pieces[..] else { return None };
        Some(Tree { rule: self.rule, parts: vec![Part::Text(text.to_owned())] })
    }

    fn walk(&self, path: &mut Vec<usize>, visit: &mut impl FnMut(&Tree, &[usize])) {
        visit(self, path);
        for (at, part) in self.parts.iter().enumerate() {
            if let Part::Tree(inner) = part {
                path.push(at);
                inner.walk(path, visit);
                path.pop();
            }
        }
    }

    fn text(&self) -> String {
        let texts = self.parts.iter().map(|part| match part {
            Part::Text(text) => text.clone(),
            Part::Tree(tree) => tree.text(),
        });
        texts.collect()
    }
}

/// The program's files, indented, each below its name if there are several.
impl Display for Tree {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let files = self.files();
        for (name, text) in &files {
            if files.len() > 1 {
                writeln!(out, "{FILE_MARK}{name}")?;
            }
            let mut depth = 0;
            for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
                depth -= usize::from(line.starts_with('}'));
                writeln!(out, "{}{line}", "    ".repeat(depth))?;
                depth += usize::from(line.ends_with('{'));
            }
        }
        Ok(())
    }
}

pub(super) const MAIN: &str = "main.c";
const FILE_MARK: &str = "// file: ";

/// The text of each file in a program's source, by the file's name.
pub(super) fn files(source: &str) -> BTreeMap<String, String> {
    let (mut files, mut name) = (BTreeMap::<_, String>::new(), MAIN);
    for line in source.split_inclusive('\n') {
        match line.trim().strip_prefix(FILE_MARK) {
            Some(next) => name = next,
            None => *files.entry(name.to_owned()).or_default() += line,
        }
    }
    files
}
