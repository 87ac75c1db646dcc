//! Runs a compiled pattern by backtracking, in the order in which PCRE tries things.
//!
//! The crates for regular expressions choose other groups than PCRE where a loop can match
//! nothing, as in `(\w*)+`, and none has its atomic recursion. Scripts would get other answers.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::program::{Address, Instruction, Program};
use super::set::{self, Set};
use super::tree::{Anchor, Cluster};
use super::work::Work;
use crate::base::stack;
use crate::efun::layout;
use crate::{Error, Result};

/// A register that holds no position.
const UNSET: usize = usize::MAX;

/// What to do when the match fails from here.
enum Retreat {
    Resume(Address, usize),
    /// Resumes after a run that ends one character before `end`, which is after `shortest`.
    Shorten {
        after: Address,
        shortest: usize,
        end: usize,
    },
    Restore {
        register: usize,
        position: usize,
    },
}

pub(super) struct Matcher<'a> {
    program: &'a Program,
    text: &'a str,
    search_start: usize,
    refuses_empty: bool,
    registers: Vec<usize>,
    retreats: Vec<Retreat>,
    /// The groups that are being called, each with the position of its call.
    calls: Vec<(usize, usize)>,
    work: Work,
}

impl<'a> Matcher<'a> {
    pub fn new(
        program: &'a Program,
        text: &'a str,
        search_start: usize,
        refuses_empty: bool,
    ) -> Self {
        let (registers, work) = (vec![UNSET; program.registers], Work::new(program, text));
        Self {
            program,
            text,
            search_start,
            refuses_empty,
            registers,
            retreats: Vec::new(),
            calls: Vec::new(),
            work,
        }
    }

    /// Whether a match begins at the byte offset `start`.
    pub fn matches_at(&mut self, start: usize) -> Result<bool> {
        let bounds = Program::bounds(0);
        self.registers[bounds.start] = start;
        Ok(self.run(0, start, true)?.map(|end| self.registers[bounds.end] = end).is_some())
    }

    /// What a group has captured. Group 0 is the whole match.
    pub fn group(&self, group: usize) -> Option<Range<usize>> {
        let bounds = Program::bounds(group);
        let (start, end) = (self.registers[bounds.start], self.registers[bounds.end]);
        (end != UNSET).then_some(start..end)
    }

    /// Runs up to an `End`, and gives the position there. A failure leaves all as it was.
    fn run(
        &mut self,
        mut address: Address,
        mut position: usize,
        is_whole: bool,
    ) -> Result<Option<usize>> {
        let base = self.retreats.len();
        loop {
            self.work.spend(1)?;
            let next = match &self.program.code[address] {
                Instruction::End
                    if is_whole && self.refuses_empty && position == self.registers[0] =>
                {
                    None
                }
                Instruction::End => return Ok(Some(position)),
                instruction => self.execute(instruction, address, position, is_whole)?,
            };
            let Some(next) = next.or_else(|| self.retreat(base)) else { return Ok(None) };
            (address, position) = next;
        }
    }

    /// Where to go on, unless the instruction fails.
    #[inline(always)]
    fn execute(
        &mut self,
        instruction: &Instruction,
        address: Address,
        position: usize,
        is_whole: bool,
    ) -> Result<Option<(Address, usize)>> {
        let jump_unless =
            |holds, target| Ok(Some((if holds { address + 1 } else { target }, position)));
        let end = match *instruction {
            Instruction::Character(character) => self.text[position..]
                .starts_with(character)
                .then(|| position + character.len_utf8()),
            Instruction::Set(ref set) => set.step(self.text, position),
            Instruction::Run { ref set, least, most } => {
                self.longest_run(set, (least, most), address, position, is_whole)?
            }
            Instruction::Cluster(cluster) => {
                first_cluster(cluster, &self.text[position..]).map(|it| position + it.len())
            }
            Instruction::Anchor(anchor) => self.holds(anchor, position).then_some(position),
            Instruction::Back(count) => (0..count).try_fold(position, |end, _| self.step_back(end)),
            Instruction::Fork(..) if is_whole && self.has_failed_before(address, position) => None,
            Instruction::Fork(first, second) => {
                self.retreats.push(Retreat::Resume(second, position));
                return Ok(Some((first, position)));
            }
            Instruction::Jump(target) => return Ok(Some((target, position))),
            Instruction::Note(register) => {
                self.set(register, position);
                Some(position)
            }
            Instruction::Capture { group, start } => {
                self.set(Program::bounds(group).start, self.registers[start]);
                self.set(Program::bounds(group).end, position);
                Some(position)
            }
            Instruction::JumpIfEmpty { start, target } => {
                return jump_unless(self.registers[start] != position, target);
            }
            Instruction::JumpUnlessCaptured(group, target) => {
                return jump_unless(self.group(group).is_some(), target);
            }
            Instruction::JumpUnlessCalled(group, target) => {
                let innermost = self.calls.last().map(|call| call.0);
                return jump_unless(
                    innermost.is_some() && (group.is_none() || group == innermost),
                    target,
                );
            }
            Instruction::Reference { group, is_caseless } => {
                self.repeats(group, is_caseless, position)?
            }
            Instruction::Atomic { after } => {
                return Ok(self.once(address + 1, position)?.map(|end| (after, end)));
            }
            Instruction::Look { is_negative, after, otherwise } => {
                let base = self.retreats.len();
                let is_found = self.once(address + 1, position)?.is_some();
                if is_negative {
                    self.retreat(base);
                }
                let next = if is_found == is_negative { otherwise } else { Some(after) };
                return Ok(next.map(|next| (next, position)));
            }
            Instruction::Call(group) => self.call(group, position)?,
            Instruction::End => None,
        };
        Ok(end.map(|end| (address + 1, end)))
    }

    /// Undoes what was done since the latest choice above `base`, and takes its other way.
    fn retreat(&mut self, base: usize) -> Option<(Address, usize)> {
        while self.retreats.len() > base {
            match self.retreats.pop()? {
                Retreat::Restore { register, position } => self.registers[register] = position,
                Retreat::Resume(address, position) => return Some((address, position)),
                Retreat::Shorten { after, shortest, end } => {
                    let end = self.step_back(end)?;
                    if end > shortest {
                        self.retreats.push(Retreat::Shorten { after, shortest, end });
                    }
                    return Some((after, end));
                }
            }
        }
        None
    }

    fn set(&mut self, register: usize, position: usize) {
        let position = std::mem::replace(&mut self.registers[register], position);
        self.retreats.push(Retreat::Restore { register, position });
    }

    fn step_back(&self, position: usize) -> Option<usize> {
        Some(position - self.text[..position].chars().next_back()?.len_utf8())
    }

    /// A loop whose round has matched nothing so far may yet end early, so that is no known state.
    #[inline]
    fn has_failed_before(&mut self, address: Address, position: usize) -> bool {
        self.work.remembers()
            && self.program.loop_registers.iter().all(|&start| self.registers[start] != position)
            && self.work.revisits(address, position)
    }

    fn longest_run(
        &mut self,
        set: &Set,
        (least, most): (usize, Option<usize>),
        address: Address,
        start: usize,
        is_whole: bool,
    ) -> Result<Option<usize>> {
        let shortest = (0..least).try_fold(start, |end, _| set.step(self.text, end));
        let Some(shortest) =
            shortest.filter(|&end| !(is_whole && self.has_failed_before(address, end)))
        else {
            return Ok(None);
        };
        // An endless run that gets to where it has been before would only repeat itself.
        let is_endless = is_whole && most.is_none();
        let (mut end, mut spare) = (shortest, most.map_or(usize::MAX, |most| most - least));
        while spare > 0
            && let Some(further) = set.step(self.text, end)
            && !(is_endless && self.has_failed_before(address, further))
        {
            (end, spare) = (further, spare - 1);
        }
        if end > shortest {
            self.retreats.push(Retreat::Shorten { after: address + 1, shortest, end });
        }
        self.work.spend(end - start).map(|()| Some(end))
    }

    /// Runs to an `End`, and forgets the choices that were left open on the way.
    fn once(&mut self, address: Address, position: usize) -> Result<Option<usize>> {
        let _frame = stack::enter()?;
        let base = self.retreats.len();
        let end = self.run(address, position, false)?;
        self.retreats
            .extract_if(base.., |it| !matches!(it, Retreat::Restore { .. }))
            .for_each(drop);
        Ok(end)
    }

    /// A call is atomic, and its captures are forgotten when it returns.
    fn call(&mut self, group: usize, position: usize) -> Result<Option<usize>> {
        let mut calls_here = self.calls.iter().rev().take_while(|call| call.1 == position);
        if calls_here.any(|call| call.0 == group) {
            return Err(Error::new("The regular expression calls itself without end."));
        }
        let Some(address) = self.program.subroutines[group] else { return Ok(None) };
        let base = self.retreats.len();
        self.calls.push((group, position));
        let end = self.once(address, position)?;
        self.calls.pop();
        let match_start = self.registers[0];
        self.retreat(base);
        self.set(0, match_start);
        Ok(end)
    }

    /// Where the text from `position` on has repeated what a group captured.
    fn repeats(
        &mut self,
        group: usize,
        is_caseless: bool,
        position: usize,
    ) -> Result<Option<usize>> {
        let Some(captured) = self.group(group) else { return Ok(None) };
        let mut rest = self.text[position..].chars();
        let is_alike = |wanted, found| {
            wanted == found
                || is_caseless && set::has(&set::in_any_case(set::single(wanted)), found)
        };
        let is_repeated = self.text[captured]
            .chars()
            .all(|wanted| rest.next().is_some_and(|found| is_alike(wanted, found)));
        let end = self.text.len() - rest.as_str().len();
        self.work.spend(end - position).map(|()| is_repeated.then_some(end))
    }

    fn holds(&self, anchor: Anchor, position: usize) -> bool {
        let (before, after) = self.text.split_at(position);
        let words = || (is_word(before.chars().next_back()), is_word(after.chars().next()));
        match anchor {
            Anchor::Never => false,
            Anchor::SearchStart => position == self.search_start,
            Anchor::TextStart => before.is_empty(),
            Anchor::TextEnd => after.is_empty(),
            Anchor::LastLineEnd => matches!(after, "" | "\n"),
            Anchor::AfterNewline => before.ends_with('\n') && !after.is_empty(),
            Anchor::BeforeNewline => after.starts_with('\n'),
            Anchor::WordEdge => matches!(words(), (false, true) | (true, false)),
            Anchor::NoWordEdge => matches!(words(), (false, false) | (true, true)),
            Anchor::WordStart => words() == (false, true),
            Anchor::WordEnd => words() == (true, false),
        }
    }
}

fn is_word(character: Option<char>) -> bool {
    character.is_some_and(|it| match it.is_ascii() {
        true => it.is_ascii_alphanumeric() || it == '_',
        false => set::has(&set::WORD, it),
    })
}

fn first_cluster(cluster: Cluster, text: &str) -> Option<&str> {
    match cluster {
        Cluster::Grapheme => text.graphemes(true).next(),
        Cluster::Glyph => layout::glyphs(text).next().map(|glyph| glyph.text),
    }
}
