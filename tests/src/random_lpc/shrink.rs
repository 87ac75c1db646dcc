//! Makes a program smaller for as long as it shows a fault.

use std::collections::HashSet;

use super::tree::{Edit, Tree};
use crate::Failure;

/// How many candidates are tried together.
const ROUND: usize = 24;

/// `are_faulty` says for each of several sources whether it still shows the fault.
pub fn shrink(
    mut program: Tree,
    mut are_faulty: impl FnMut(&[String]) -> Result<Vec<bool>, Failure>,
) -> Result<Tree, Failure> {
    let mut tried = HashSet::new();
    loop {
        let candidates = program.edits().into_iter().filter_map(|edit| {
            let source = program.clone().edited(&edit).to_string();
            tried.insert(source.clone()).then_some((edit, source))
        });
        let (edits, sources): (Vec<_>, Vec<_>) = candidates.take(ROUND).unzip();
        if edits.is_empty() {
            return Ok(program);
        }
        let mut good: Vec<&Edit> = Vec::new();
        for (edit, is_faulty) in edits.iter().zip(are_faulty(&sources)?) {
            if is_faulty && !good.iter().any(|other| other.overlaps(edit)) {
                good.push(edit);
            }
        }
        // Edits that keep the fault one by one mostly keep it together.
        let steps = good.iter().scan(program.clone(), |step, edit| {
            *step = step.clone().edited(edit);
            Some(step.clone())
        });
        let mut steps: Vec<_> = steps.collect();
        if steps.len() > 1 {
            let sources: Vec<_> = steps.iter().map(Tree::to_string).collect();
            steps.truncate(are_faulty(&sources)?.iter().rposition(|&it| it).unwrap_or(0) + 1);
        }
        program = steps.pop().unwrap_or(program);
    }
}

#[cfg(test)]
mod tests {
    use super::super::program;
    use super::shrink;

    #[test]
    fn only_what_shows_the_fault_is_left() {
        let is_faulty = |source: &String| source.contains("reverse(");
        let large = (0..).map(program).find(|it| is_faulty(&it.to_string())).unwrap();
        let small = shrink(large.clone(), |sources| Ok(sources.iter().map(is_faulty).collect()));
        let small = small.unwrap();

        assert!(is_faulty(&small.to_string()));
        assert!(small.size() < large.size() / 2, "{small}");
        assert!(small.edits().iter().all(|it| !is_faulty(&small.clone().edited(it).to_string())));
    }
}
