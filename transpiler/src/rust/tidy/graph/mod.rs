//! A function as a graph of what happens to its variables, with the edges that rustc would draw.

mod control;
mod variables;

use foldhash::HashMap;
use syn::{FnArg, Ident, ItemFn, Lifetime, Type};

use super::syntax::Site;

pub type VariableId = usize;
pub type NodeId = usize;

pub struct Variable<'t> {
    pub name: &'t Ident,
    pub ty: Option<&'t Type>,
    /// Its binding and all its uses.
    pub sites: Vec<Site>,
    pub needs_mut: bool,
    /// rustc would warn of a store that cannot be removed.
    pub needs_underscore: bool,
    /// Its type stays the same without its initial value.
    pub has_known_type: bool,
    /// It is left alone: its name starts with `_`, or occurs where it cannot be changed.
    pub is_quiet: bool,
    /// Its parts can be changed without `mut`.
    is_reference: bool,
    /// Calling it changes it.
    is_fn_mut: bool,
    /// How many closures are around its declaration.
    depth: usize,
    /// How many borrows of it may be alive at the point that is being visited.
    loans: usize,
}

#[derive(Clone, Copy)]
pub enum Event {
    Read,
    /// `x.clone()`, which can be a move if `x` is not read again.
    Clone(Site),
    /// `x[i] = value` or `x.field = value`, where `x` holds its parts itself.
    WritePart,
    /// `let x;`.
    Declare,
    /// A binding whose value cannot be left out, as of a parameter.
    Bind,
    /// `let x: T = value` or `x = value`. If it is dead, so are the `feeders` events before it.
    Store {
        site: Site,
        feeders: usize,
        declares: bool,
    },
}

/// A basic block.
#[derive(Default)]
pub struct Node {
    pub events: Vec<(VariableId, Event)>,
    pub successors: Vec<NodeId>,
}

pub struct Graph<'t> {
    pub variables: Vec<Variable<'t>>,
    pub nodes: Vec<Node>,
}

pub fn build(function: &ItemFn) -> Graph<'_> {
    let mut builder = Builder {
        graph: Graph { variables: Vec::new(), nodes: vec![Node::default()] },
        current: 0,
        visible: HashMap::default(),
        scope: Vec::new(),
        loans: Vec::new(),
        lasting_loans: 0,
        targets: Vec::new(),
        closures: Vec::new(),
        last_closure_mutates: false,
    };
    for input in &function.sig.inputs {
        if let FnArg::Typed(parameter) = input {
            builder.bind(&parameter.pat, Some(&parameter.ty), false);
        }
    }
    builder.block(&function.block);
    builder.graph
}

/// Where `break` and `continue` lead.
struct Target<'t> {
    label: Option<&'t Lifetime>,
    /// `None` for a block.
    start: Option<NodeId>,
    end: NodeId,
}

/// A closure that is being visited.
struct Closure {
    exit: NodeId,
    is_move: bool,
    captures: Vec<VariableId>,
    mutates: bool,
}

struct Builder<'t> {
    graph: Graph<'t>,
    current: NodeId,
    /// The variables of each name, the innermost last.
    visible: HashMap<&'t Ident, Vec<VariableId>>,
    /// All variables in scope, in the order of their declaration.
    scope: Vec<VariableId>,
    /// The variables that a temporary, or a variable in scope, may be borrowing.
    loans: Vec<VariableId>,
    /// So many of the loans may have escaped from their scope, and never end.
    lasting_loans: usize,
    targets: Vec<Target<'t>>,
    closures: Vec<Closure>,
    last_closure_mutates: bool,
}

impl Builder<'_> {
    fn node(&mut self) -> NodeId {
        self.graph.nodes.push(Node::default());
        self.graph.nodes.len() - 1
    }

    fn edge(&mut self, to: NodeId) {
        self.graph.nodes[self.current].successors.push(to);
    }

    /// Leads the current node to `to`, and goes on at `next`.
    fn jump(&mut self, to: NodeId, next: NodeId) {
        self.edge(to);
        self.current = next;
    }

    fn emit(&mut self, variable: VariableId, event: Event) {
        self.graph.nodes[self.current].events.push((variable, event));
    }
}
