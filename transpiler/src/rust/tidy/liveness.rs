//! Finds, backwards through the graph, which values are still to be read and which variables are
//! still to be assigned.

use foldhash::{HashMap, HashSet};
use syn::{Ident, Type};

use super::graph::{Event, Graph, Node, VariableId};
use super::syntax::Site;
use crate::rust::build;

#[derive(Default)]
pub struct Findings {
    /// The stores that nothing reads, by the name stored to, with that variable's type.
    pub dead_stores: HashMap<Site, DeadStore>,
    /// The bindings that need `mut`.
    pub mutable: HashSet<Site>,
    /// The occurrences that get a name with `_`.
    pub renamed: HashMap<Site, Ident>,
    /// The receivers of the clones that can be moves.
    pub moved: HashSet<Site>,
}

pub struct DeadStore {
    pub ty: Option<Type>,
    /// Whether this is the only mention of its variable.
    pub is_only_mention: bool,
}

/// Two bits for each variable, at one point of the function.
#[derive(Clone, PartialEq)]
struct State(Vec<u64>);

/// The variable's value may be read before it is replaced.
const LIVE: u64 = 1;
/// The variable may be assigned before it is declared anew.
const ASSIGNED: u64 = 2;

impl State {
    fn get(&self, id: VariableId) -> u64 {
        self.0[id / 32] >> (id % 32 * 2) & (LIVE | ASSIGNED)
    }

    fn set(&mut self, id: VariableId, bits: u64) {
        self.0[id / 32] ^= (self.get(id) ^ bits) << (id % 32 * 2);
    }
}

struct Solver<'g> {
    graph: &'g Graph<'g>,
    /// The state at the start of each node.
    states: Vec<State>,
}

impl Solver<'_> {
    fn is_removable(&self, id: VariableId, declares: bool) -> bool {
        let variable = &self.graph.variables[id];
        !variable.is_quiet && (!declares || variable.has_known_type || variable.sites.len() == 1)
    }

    /// The state at the start of a node. `observe` sees each event with the bits just after it.
    fn run(&self, node: &Node, mut observe: impl FnMut(VariableId, Event, u64)) -> State {
        let mut state = State(vec![0; self.graph.variables.len().div_ceil(32)]);
        for &successor in &node.successors {
            state.0.iter_mut().zip(&self.states[successor].0).for_each(|(own, next)| *own |= next);
        }
        let mut events = node.events.iter().rev();
        while let Some(&(id, event)) = events.next() {
            let after = state.get(id);
            observe(id, event, after);
            state.set(
                id,
                match event {
                    Event::Read | Event::Clone(_) | Event::WritePart => after | LIVE,
                    Event::Declare | Event::Bind | Event::Store { declares: true, .. } => 0,
                    Event::Store { .. } => ASSIGNED,
                },
            );
            if let Event::Store { feeders, declares, .. } = event
                && after & LIVE == 0
                && self.is_removable(id, declares)
            {
                events.by_ref().take(feeders).for_each(drop);
            }
        }
        state
    }

    /// The nodes with each before those that lead to it, as far as loops allow.
    fn backward_order(&self) -> Vec<usize> {
        let nodes = &self.graph.nodes;
        let (mut order, mut seen) = (Vec::new(), vec![false; nodes.len()]);
        for root in 0..nodes.len() {
            let mut stack = Vec::new();
            if !std::mem::replace(&mut seen[root], true) {
                stack.push((root, nodes[root].successors.iter()));
            }
            while let Some((node, successors)) = stack.last_mut() {
                match successors.find(|&&next| !std::mem::replace(&mut seen[next], true)) {
                    Some(&next) => stack.push((next, nodes[next].successors.iter())),
                    None => {
                        order.push(*node);
                        stack.pop();
                    }
                }
            }
        }
        order
    }

    fn settle(&mut self) {
        let order = self.backward_order();
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for &node in &order {
                let state = self.run(&self.graph.nodes[node], |_, _, _| {});
                is_settled &= state == self.states[node];
                self.states[node] = state;
            }
        }
    }
}

/// `taken` has the names that start with `_`, which a renamed variable must not hide.
pub fn solve(graph: &Graph, taken: &HashSet<Ident>) -> Findings {
    let empty = State(vec![0; graph.variables.len().div_ceil(32)]);
    let mut solver = Solver { graph, states: vec![empty; graph.nodes.len()] };
    solver.settle();

    let mut findings = Findings::default();
    let mut needs_mut: Vec<_> = graph.variables.iter().map(|v| v.needs_mut).collect();
    let mut needs_underscore: Vec<_> = graph.variables.iter().map(|v| v.needs_underscore).collect();
    let mut observe = |id: VariableId, event, after: u64| {
        let (variable, is_dead) = (&graph.variables[id], after & LIVE == 0);
        let is_only_mention = variable.sites.len() == 1;
        let mut remove = |site| {
            findings
                .dead_stores
                .insert(site, DeadStore { ty: variable.ty.cloned(), is_only_mention });
        };
        match event {
            Event::Clone(site) if is_dead => _ = findings.moved.insert(site),
            Event::Declare if is_only_mention => remove(variable.sites[0]),
            Event::Store { site, declares, .. } if is_dead && solver.is_removable(id, declares) => {
                remove(site);
            }
            Event::Bind | Event::Store { .. } => {
                needs_mut[id] |= after & ASSIGNED != 0;
                needs_underscore[id] |= is_dead;
            }
            Event::WritePart => needs_underscore[id] |= is_dead,
            Event::Read | Event::Clone(_) | Event::Declare => {}
        }
    };
    graph.nodes.iter().for_each(|node| drop(solver.run(node, &mut observe)));

    for (id, variable) in graph.variables.iter().enumerate() {
        if needs_mut[id] {
            findings.mutable.extend(&variable.sites);
        }
        if needs_underscore[id] && !variable.is_quiet {
            let name = underscored(variable.name, taken);
            findings.renamed.extend(variable.sites.iter().map(|&site| (site, name.clone())));
        }
    }
    findings
}

fn underscored(name: &Ident, taken: &HashSet<Ident>) -> Ident {
    let mut name = build::ident(&format!("_{}", syn::ext::IdentExt::unraw(name)));
    while taken.contains(&name) {
        name = build::ident(&format!("{name}_unused"));
    }
    name
}
