//! Keeps one search from taking for ever.
//!
//! `^(a+)+$` can come to one instruction at one position in exponentially many ways. So a search
//! that takes long starts to remember where it has been, which bounds its steps by the size of the
//! pattern times that of the text. That is unsound for `\1`, and such a search gives up instead.

use super::program::{Address, Program};
use crate::efun::limits::BACKTRACKING;
use crate::{Error, Result};

/// The steps before a search starts to remember, which nearly all searches stay below.
const FORGETFUL_STEPS: usize = 10_000;
/// What each byte of the text adds to the steps that a search may take.
const STEPS_PER_BYTE: usize = 100;
/// The most pairs of an instruction and a position that are remembered, at a bit each.
const MOST_STATES: usize = 1 << 29;

pub(super) struct Work {
    steps: usize,
    /// The steps at which the search starts to remember, or gives up.
    threshold: usize,
    most_steps: usize,
    instructions: usize,
    states: usize,
    /// A bit for each state, or none at all.
    visited: Vec<u64>,
}

impl Work {
    pub fn new(program: &Program, text: &str) -> Self {
        let instructions = program.code.len();
        let states = instructions.saturating_mul(text.len() + 1);
        let most_steps = BACKTRACKING.saturating_add(text.len().saturating_mul(STEPS_PER_BYTE));
        let can_remember = !program.has_history && states <= MOST_STATES;
        // Clearing the bits must not cost more than the steps before it.
        let threshold = if can_remember { FORGETFUL_STEPS + states / 64 } else { most_steps };
        Self { steps: 0, threshold, most_steps, instructions, states, visited: Vec::new() }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps += steps;
        if self.steps > self.threshold { self.cross_threshold() } else { Ok(()) }
    }

    #[cold]
    fn cross_threshold(&mut self) -> Result<()> {
        if self.steps > self.most_steps {
            return Err(Error::new("The regular expression needs too much backtracking."));
        }
        (self.visited, self.threshold) = (vec![0; self.states.div_ceil(64)], self.most_steps);
        Ok(())
    }

    #[inline]
    pub fn remembers(&self) -> bool {
        !self.visited.is_empty()
    }

    /// Notes a visit, and tells whether there was one before. It must be remembering.
    pub fn revisits(&mut self, address: Address, position: usize) -> bool {
        let state = position * self.instructions + address;
        let (word, bit) = (&mut self.visited[state / 64], 1 << (state % 64));
        std::mem::replace(word, *word | bit) & bit != 0
    }
}
