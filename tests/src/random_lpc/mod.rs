//! Random LPC programs, which must answer alike optimised, unoptimised and on the real driver.

mod draw;
mod driver;
mod grammar;
mod judge;
mod names;
mod shrink;
mod tree;

use std::ops::Range;

pub use draw::program;
pub use driver::Driver;
pub use judge::{Answer, Answers, Fault, Judge};
pub use tree::Tree;

use crate::Failure;

impl Judge {
    /// The answers of the programs with these seeds.
    pub fn try_seeds(&self, seeds: Range<u64>) -> Result<Vec<(u64, Answers)>, Failure> {
        let sources: Vec<_> = seeds.clone().map(|seed| program(seed).to_string()).collect();
        Ok(seeds.zip(self.answers(&sources)?).collect())
    }

    /// A smaller program with the symptom that these answers show.
    pub fn shrink(&self, program: Tree, answers: &Answers) -> Result<Tree, Failure> {
        shrink::shrink(program, |sources| {
            Ok(self.answers(sources)?.iter().map(|it| it.symptom() == answers.symptom()).collect())
        })
    }
}
