//! Compiles a parsed pattern to the instructions of a backtracking matcher.

use std::ops::Range;
use std::rc::Rc;

use super::cursor::bad_pattern;
use super::set::{self, Set};
use super::tree::{Anchor, Cluster, Condition, GroupName, Look, Node, Repetition, Tree};
use crate::Result;
use crate::base::stack;
use crate::efun::limits::COMPILED_SIZE;

/// An index into [`Program::code`].
pub(super) type Address = usize;

pub(super) enum Instruction {
    Character(char),
    Set(Rc<Set>),
    /// As many of the set as possible, given back one by one.
    Run {
        set: Rc<Set>,
        least: usize,
        most: Option<usize>,
    },
    Cluster(Cluster),
    Anchor(Anchor),
    Back(usize),
    /// Goes on at the first address, and at the second if that fails.
    Fork(Address, Address),
    Jump(Address),
    /// Notes the position in a register.
    Note(usize),
    /// Ends a group, whose start was noted in a register.
    Capture {
        group: usize,
        start: usize,
    },
    /// Leaves a loop whose latest round, which started at the noted position, matched nothing.
    JumpIfEmpty {
        start: usize,
        target: Address,
    },
    Reference {
        group: usize,
        is_caseless: bool,
    },
    /// Matches the code from the next instruction to its `End` in one way only.
    Atomic {
        after: Address,
    },
    /// As `Atomic`, but stays in place. Without an `otherwise`, it fails if it does not hold.
    Look {
        is_negative: bool,
        after: Address,
        otherwise: Option<Address>,
    },
    Call(usize),
    JumpUnlessCaptured(usize, Address),
    JumpUnlessCalled(Option<usize>, Address),
    End,
}

pub(super) struct Program {
    pub code: Vec<Instruction>,
    /// The start and the end of the match and of each group come first.
    pub registers: usize,
    /// With the whole match.
    pub groups: usize,
    /// The registers of `JumpIfEmpty`.
    pub loop_registers: Vec<usize>,
    /// Where the code for each group that is called starts.
    pub subroutines: Vec<Option<Address>>,
    /// What a match may start with, unless it may be empty.
    pub first_bytes: Option<[bool; 256]>,
    /// Whether it matters for the rest of a match how it came to a place, as with `\1`.
    pub has_history: bool,
}

impl Program {
    pub fn compile(tree: &Tree) -> Result<Self> {
        let groups = tree.groups + 1;
        let mut first_bytes = [false; 256];
        let may_be_empty = tree.root.first_bytes(&mut first_bytes);
        let program = Self {
            code: Vec::new(),
            registers: 2 * groups,
            groups,
            loop_registers: Vec::new(),
            subroutines: vec![None; groups],
            first_bytes: (!may_be_empty).then_some(first_bytes),
            has_history: false,
        };
        let mut compiler =
            Compiler { tree, program, bodies: vec![None; groups], called: Vec::new(), nodes: 0 };
        compiler.bodies[0] = Some(&tree.root);
        compiler.ended(&tree.root)?;
        while let Some(group) = compiler.called.pop() {
            if let (None, Some(body)) =
                (compiler.program.subroutines[group], compiler.bodies[group])
            {
                compiler.program.subroutines[group] = Some(compiler.here());
                compiler.ended(body)?;
            }
        }
        Ok(compiler.program)
    }

    /// The registers that hold a group's start and end.
    pub fn bounds(group: usize) -> Range<usize> {
        2 * group..2 * group + 1
    }
}

struct Compiler<'a> {
    tree: &'a Tree,
    program: Program,
    /// Of each group, by its number.
    bodies: Vec<Option<&'a Node>>,
    called: Vec<usize>,
    /// How many have been compiled. That of `(ab){3}` is compiled three times.
    nodes: usize,
}

impl<'a> Compiler<'a> {
    fn here(&self) -> Address {
        self.program.code.len()
    }

    fn emit(&mut self, instruction: Instruction) {
        self.program.code.push(instruction);
    }

    /// Makes room for an instruction whose target is not known yet.
    fn reserve(&mut self) -> Address {
        self.emit(Instruction::End);
        self.here() - 1
    }

    fn fill(&mut self, address: Address, instruction: Instruction) {
        self.program.code[address] = instruction;
    }

    /// Notes the position in a new register, and gives that.
    fn note(&mut self) -> usize {
        self.emit(Instruction::Note(self.program.registers));
        self.program.registers += 1;
        self.program.registers - 1
    }

    fn ended(&mut self, node: &'a Node) -> Result<()> {
        self.node(node).map(|()| self.emit(Instruction::End))
    }

    fn node(&mut self, node: &'a Node) -> Result<()> {
        let _frame = stack::enter()?;
        self.nodes += 1;
        if self.nodes > COMPILED_SIZE {
            return Err(bad_pattern("its repetitions make it too large"));
        }
        match node {
            Node::Character(character) => self.emit(Instruction::Character(*character)),
            Node::Set(set) => self.emit(Instruction::Set(set.clone())),
            Node::Cluster(cluster) => self.emit(Instruction::Cluster(*cluster)),
            Node::Anchor(anchor) => self.emit(Instruction::Anchor(*anchor)),
            Node::Back(count) => self.emit(Instruction::Back(*count)),
            Node::Sequence(items) => items.iter().try_for_each(|item| self.node(item))?,
            Node::Alternatives(alternatives) => self.alternatives(alternatives)?,
            Node::Repeat(body, repetition) => self.repeat(body, *repetition)?,
            Node::Capture(group, body) => {
                self.bodies[*group].get_or_insert(body);
                let start = self.note();
                self.node(body)?;
                self.emit(Instruction::Capture { group: *group, start });
            }
            Node::Atomic(body) => {
                let head = self.reserve();
                self.ended(body)?;
                self.fill(head, Instruction::Atomic { after: self.here() });
            }
            Node::Look(Look { is_negative, body }) => {
                let head = self.reserve();
                self.ended(body)?;
                let (is_negative, after) = (*is_negative, self.here());
                self.fill(head, Instruction::Look { is_negative, after, otherwise: None });
            }
            Node::If(condition, branches) => self.conditional(condition, branches)?,
            Node::Reference { group, is_caseless } => {
                let group = self.captured(group)?;
                self.emit(Instruction::Reference { group, is_caseless: *is_caseless });
            }
            Node::Call(group) => {
                let group = self.number(group)?;
                self.called.push(group);
                self.emit(Instruction::Call(group));
            }
            Node::ResetStart => {
                self.program.has_history = true;
                self.emit(Instruction::Note(Program::bounds(0).start));
            }
        }
        Ok(())
    }

    fn alternatives(&mut self, alternatives: &'a [Node]) -> Result<()> {
        let Some((last, others)) = alternatives.split_last() else { return Ok(()) };
        let mut exits = Vec::new();
        for alternative in others {
            let fork = self.reserve();
            self.node(alternative)?;
            exits.push(self.reserve());
            self.fill(fork, Instruction::Fork(fork + 1, self.here()));
        }
        self.node(last)?;
        exits.into_iter().for_each(|exit| self.fill(exit, Instruction::Jump(self.here())));
        Ok(())
    }

    fn repeat(&mut self, body: &'a Node, repetition: Repetition) -> Result<()> {
        let Repetition { least, most, is_greedy } = repetition;
        let fork = |again, on| match is_greedy {
            true => Instruction::Fork(again, on),
            false => Instruction::Fork(on, again),
        };
        match (body, most) {
            (Node::Set(set), _) if is_greedy => {
                self.emit(Instruction::Run { set: set.clone(), least, most })
            }
            (Node::Character(only), _) if is_greedy => {
                self.emit(Instruction::Run { set: Set::new(set::single(*only)), least, most });
            }
            // The groups in it can still be called.
            (_, Some(0)) => {
                let skip = self.reserve();
                self.node(body)?;
                self.fill(skip, Instruction::Jump(self.here()));
            }
            (_, Some(most)) => {
                (0..least).try_for_each(|_| self.node(body))?;
                let mut forks = Vec::new();
                for _ in least..most {
                    forks.push(self.reserve());
                    self.node(body)?;
                }
                forks.into_iter().for_each(|at| self.fill(at, fork(at + 1, self.here())));
            }
            (_, None) => {
                (1..least).try_for_each(|_| self.node(body))?;
                let skip = (least == 0).then(|| self.reserve());
                let head = self.here();
                self.round(body)?;
                self.emit(fork(head, self.here() + 1));
                skip.into_iter().for_each(|at| self.fill(at, fork(head, self.here())));
            }
        }
        Ok(())
    }

    /// The body of a loop. If it matches nothing, it skips the instruction that would repeat it.
    fn round(&mut self, body: &'a Node) -> Result<()> {
        if !body.first_bytes(&mut [false; 256]) {
            return self.node(body);
        }
        let start = self.note();
        self.program.loop_registers.push(start);
        self.node(body)?;
        self.emit(Instruction::JumpIfEmpty { start, target: self.here() + 2 });
        Ok(())
    }

    fn conditional(&mut self, condition: &'a Condition, [yes, no]: &'a [Node; 2]) -> Result<()> {
        let head = self.reserve();
        if let Condition::Look(look) = condition {
            self.ended(&look.body)?;
        }
        let after = self.here();
        self.node(yes)?;
        let (exit, otherwise) = (self.reserve(), self.here());
        self.node(no)?;
        self.fill(exit, Instruction::Jump(self.here()));
        let test = match condition {
            Condition::Captured(group) => {
                Instruction::JumpUnlessCaptured(self.captured(group)?, otherwise)
            }
            Condition::Called(group) => {
                let group = group.as_ref().map(|group| self.number(group)).transpose()?;
                Instruction::JumpUnlessCalled(group, otherwise)
            }
            Condition::Look(Look { is_negative, .. }) => {
                Instruction::Look { is_negative: *is_negative, after, otherwise: Some(otherwise) }
            }
        };
        self.fill(head, test);
        Ok(())
    }

    /// The number of a group whose capture the pattern reads.
    fn captured(&mut self, group: &GroupName) -> Result<usize> {
        self.program.has_history = true;
        match self.number(group)? {
            0 => Err(bad_pattern("there is no group 0")),
            number => Ok(number),
        }
    }

    fn number(&self, group: &GroupName) -> Result<usize> {
        match group {
            GroupName::Number(number) if *number < self.program.groups => Ok(*number),
            GroupName::Number(number) => Err(bad_pattern(format!("there is no group {number}"))),
            GroupName::Name(name) => {
                let mut numbers = self.tree.names.iter().filter(|it| it.0 == *name).map(|it| it.1);
                let only = numbers.next().filter(|&first| numbers.all(|other| other == first));
                only.ok_or_else(|| bad_pattern(format!("there is not exactly one group '{name}'")))
            }
        }
    }
}
