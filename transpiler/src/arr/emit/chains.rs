//! Chains of maps, filters, `reversed` and `flat`, each as one loop.

use foldhash::HashSet;

use super::calls::{Argument, Callee};
use super::runtime::{self, Call};
use super::{Emitter, Form, Target, Value, syntax};
use crate::Span;
use crate::arr::analyse::note_writes;
use crate::arr::hir::{Expr, ExprKind, Op};
use crate::arr::types::Type;
use crate::rust::build;

/// Up to this length, `a at s` compares the run at each place. A longer one gets a table.
const SHORT_RUN: usize = 32;

/// An array whose items have not been made yet.
pub struct Chain {
    source: Source,
    /// The type of the array that the source is, or stands for.
    source_type: Type,
    is_backwards: bool,
    stages: Vec<Stage>,
    /// The size of a buffer for its items, if they fit one.
    capacity: Option<usize>,
    pub ty: Type,
    span: Span,
}

#[derive(Clone)]
enum Source {
    Array(Value),
    /// A variable that holds a double-ended iterator.
    Iterator {
        items: syn::Expr,
        is_borrowed: bool,
        knows_length: bool,
    },
}

struct Stage {
    step: Step,
    /// Whether a later `reversed` makes it meet its items from the last to the first.
    is_backwards: bool,
    span: Span,
}

enum Step {
    Map(Callee),
    Where(Callee),
    Flat,
}

/// Takes each item at the end of a chain, with its index if it has asked for that.
pub struct Sink<'s, 'a> {
    pub name: String,
    pub wants_index: bool,
    pub take: &'s mut dyn FnMut(&mut Emitter<'a>, Value, Option<syn::Expr>),
}

impl Chain {
    fn new(ty: Type, source: Source, span: Span) -> Self {
        Self {
            source,
            source_type: ty,
            is_backwards: false,
            stages: Vec::new(),
            capacity: None,
            ty,
            span,
        }
    }

    /// Whether the first `stages` give one item for each item of the source.
    fn keeps_length(&self, stages: usize) -> bool {
        !matches!(self.source, Source::Iterator { knows_length: false, .. })
            && self.stages[..stages].iter().all(|stage| matches!(stage.step, Step::Map(_)))
    }

    /// The number of the source's items, as a `usize`.
    fn source_length(&self) -> syn::Expr {
        let items = match self.source.clone() {
            Source::Array(array) => array.receiver(),
            Source::Iterator { items, .. } => items,
        };
        runtime::method(items, Call::Len, [])
    }
}

impl<'a> Emitter<'a> {
    /// Whether `array` is a form that can hand on its items one by one. A routine that prints
    /// keeps its own loop, so that its lines come in the order that the script reads in.
    pub(super) fn is_fusable(&self, array: &Expr) -> bool {
        let is_core = self.analysis.target == Target::Core;
        array.operands_of(&Op::Numbers).is_some()
            || self.analysis.optimize
                && match &array.kind {
                    ExprKind::Op(Op::Map, operands) => !self.analysis.may_print(&operands[0]),
                    ExprKind::Op(Op::Where, operands) => !self.analysis.may_print(&operands[1]),
                    ExprKind::Op(Op::Reversed | Op::Flat, _) => true,
                    ExprKind::Op(Op::At, operands) => {
                        is_core
                            || self
                                .most_items(&operands[1])
                                .is_some_and(|length| length <= SHORT_RUN)
                    }
                    // A range in a variable mostly has no step, and a slice is quicker.
                    ExprKind::Op(Op::Slice, operands) => {
                        operands[1].range_bounds().map_or(is_core, |[_, step, _]| step.is_some())
                    }
                    _ => false,
                }
    }

    /// `array` as the input of a form that calls `routine`, and evaluates `later` before its loop.
    pub(super) fn input(&mut self, array: &Expr, routine: Option<&Expr>, later: &[Expr]) -> Chain {
        let is_clobbered = later.iter().any(|operand| self.analysis.has_effects(operand));
        let prints = routine.is_some_and(|routine| self.analysis.may_print(routine));
        let is_range = array.operands_of(&Op::Numbers).is_some();
        if is_range || self.is_fusable(array) && !is_clobbered && !prints {
            return self.chain(array);
        }
        let mut source = self.read(array);
        if is_clobbered {
            let copy = self.detached(source, array);
            source = self.bind("items", copy);
        }
        Chain { capacity: self.buffer_size(array), ..self.starting_at(source, array.span) }
    }

    fn starting_at(&mut self, source: Value, span: Span) -> Chain {
        let source = self.steady("items", source);
        // Small items are as cheap to copy as to move.
        let has_small_items =
            self.types.item(source.ty).is_some_and(|item| self.types.is_small(item));
        let source = if has_small_items { self.lent(&source) } else { source };
        Chain::new(source.ty, Source::Array(source), span)
    }

    /// The start of a chain at a range, at `a#r` or at `a at x`, none of which becomes an array.
    fn starting_at_iterator(&mut self, op: &Op, operands: &[Expr], whole: &Expr) -> Chain {
        let (name, items) = match (op, operands) {
            (Op::At, [array, run]) => {
                let (sought, is_item) = self.piece(run);
                let (array, sought) = self.pair(array, sought);
                let array = self.steady("items", array).receiver();
                let sought = self.steady("sought", sought);
                (
                    "indices",
                    match is_item {
                        true => runtime::method(array, Call::EachIndexOf, [sought.key()]),
                        false => self.checked_method(
                            array,
                            Call::EachIndexOfRun,
                            [sought.borrowed()],
                            run.span,
                        ),
                    },
                )
            }
            (_, [array, range]) => {
                let (array, bounds) = self.pair(array, range);
                let array = self.steady("items", array).receiver();
                ("selected", self.checked_method(array, Call::EachIn, [bounds.expr], range.span))
            }
            _ => ("numbers", self.numbers_of(&operands[0])),
        };
        let items = self.declare(name, None, items);
        let source =
            Source::Iterator { items, is_borrowed: *op == Op::Slice, knows_length: *op != Op::At };
        Chain { capacity: self.buffer_size(whole), ..Chain::new(whole.ty, source, whole.span) }
    }

    /// A value that has been evaluated, and that can be borrowed to the end of the block.
    pub(super) fn steady(&mut self, name: &str, value: Value) -> Value {
        let is_literal = syntax::is_literal(&value.expr);
        let value = if is_literal { value } else { self.kept_alive(name, value) };
        self.evaluated(name, value)
    }

    /// The chain that ends in the form `whole`.
    pub(super) fn chain(&mut self, whole: &Expr) -> Chain {
        let ExprKind::Op(op, operands) = &whole.kind else { return self.input(whole, None, &[]) };
        let (mut chain, step, span) = match (op, operands.as_slice()) {
            (Op::Map, [routine, array]) => {
                let mut written = HashSet::default();
                array.walk(&mut note_writes(&mut written));
                let callee = self.callee(routine, self.analysis.depends_on(routine, &written));
                (self.input(array, Some(routine), &[]), Step::Map(callee), routine.span)
            }
            (Op::Where, [array, routine]) => {
                let chain = self.input(array, Some(routine), &operands[1..]);
                (chain, Step::Where(self.callee(routine, false)), routine.span)
            }
            (Op::Numbers | Op::At | Op::Slice, _) => {
                return self.starting_at_iterator(op, operands, whole);
            }
            (Op::Flat, _) => (self.input(&operands[0], None, &[]), Step::Flat, whole.span),
            _ => {
                let chain = self.input(&operands[0], None, &[]);
                return self.reverse(chain);
            }
        };
        chain.stages.push(Stage { step, is_backwards: false, span });
        Chain { ty: whole.ty, span: whole.span, capacity: self.buffer_size(whole), ..chain }
    }

    fn takes_index(&self, stage: &Stage) -> bool {
        let (Step::Map(callee) | Step::Where(callee)) = &stage.step else { return false };
        self.usual_parameters(callee.ty).len() == 2
    }

    /// The same items from the last to the first.
    pub(super) fn reverse(&mut self, mut chain: Chain) -> Chain {
        // An index can count down only from a length that is known beforehand.
        let is_reversible = |(n, stage)| !self.takes_index(stage) || chain.keeps_length(n);
        if !chain.stages.iter().enumerate().all(is_reversible) {
            let (span, capacity) = (chain.span, chain.capacity);
            let items = self.gather(chain, capacity);
            chain = Chain { capacity, ..self.starting_at(items, span) };
        }
        chain.is_backwards ^= true;
        chain.stages.iter_mut().for_each(|stage| stage.is_backwards ^= true);
        chain
    }

    pub(super) fn chain_to_array(&mut self, whole: &Expr) -> Value {
        if let Some([array]) = whole.operands_of(&Op::Reversed)
            && !self.is_fusable(array)
        {
            let array = self.expr(array);
            return Value::owned(runtime::call(Call::Reversed, [self.owned(array)]), whole.ty);
        }
        let chain = self.chain(whole);
        self.gather(chain, None)
    }

    /// The items of a chain as an array, which is a buffer if it has a `capacity`.
    pub(super) fn gather(&mut self, chain: Chain, capacity: Option<usize>) -> Value {
        let (ty, span) = (chain.ty, chain.span);
        let is_static = self.types.static_length(ty).is_some();
        let from_range =
            matches!(chain.source, Source::Iterator { is_borrowed: false, knows_length: true, .. });
        let keeps_length = chain.keeps_length(chain.stages.len());
        // Only these can give more items than an array has had so far.
        let can_grow = capacity.is_none()
            && (from_range && !keeps_length
                || chain.stages.iter().any(|stage| matches!(stage.step, Step::Flat)));
        let items = match (capacity, self.types.item(ty).filter(|_| !is_static)) {
            (Some(capacity), _) => self.new_buffer("items", ty, capacity),
            (None, None) => {
                let (rust_type, zeros) = (self.rust_type(ty), self.zero(ty, span).expr);
                self.declare("items", Some(rust_type), zeros)
            }
            (None, Some(item)) => {
                self.note_owned(ty);
                let empty = match (keeps_length, from_range) {
                    (true, true) => self
                        .checked(runtime::call(Call::VecWithRoom, [chain.source_length()]), span),
                    (true, false) => runtime::call(Call::VecWithCapacity, [chain.source_length()]),
                    (false, _) => runtime::call(Call::VecNew, []),
                };
                let rust_type = self.vec_type(item);
                self.declare("items", Some(rust_type), empty)
            }
        };

        let mut take = |this: &mut Self, item: Value, index: Option<syn::Expr>| {
            let (items, item) = (items.clone(), this.stored(item));
            let addition = match index {
                Some(index) => {
                    let offset =
                        build::binary(build::cast(index, build::ty("usize")), "-", build::int(1));
                    build::assign(build::index(items, offset), item)
                }
                None if can_grow => this.checked_method(items, Call::PushItem, [item], span),
                None => runtime::method(items, Call::Push, [item]),
            };
            this.emit(addition);
        };
        self.run_chain(
            chain,
            None,
            Sink { name: "item".to_owned(), wants_index: is_static, take: &mut take },
        );
        match capacity {
            Some(_) => Value { expr: items, ty, form: Form::Stack },
            None => self.of_vec(items, ty),
        }
    }

    /// Emits the loop.
    pub(super) fn run_chain(&mut self, chain: Chain, label: Option<&str>, mut sink: Sink<'_, 'a>) {
        self.names.enter_scope();
        let mut position = sink.wants_index.then(|| self.names.fresh("index"));
        let mut indices = Vec::new();
        for (n, stage) in chain.stages.iter().enumerate() {
            indices.push(self.takes_index(stage).then(|| match chain.keeps_length(n) {
                true => {
                    let position = position.get_or_insert_with(|| self.names.fresh("index"));
                    self.index_from_position(build::path(position), stage, &chain)
                }
                false => self.declare("index", Some(build::ty("i64")), build::int(0)),
            }));
        }
        let (mut items, is_borrowed) = match chain.source.clone() {
            Source::Array(array) => self.iterate(array, chain.is_backwards),
            Source::Iterator { items, is_borrowed, .. } if chain.is_backwards => {
                (runtime::method(items, Call::Rev, []), is_borrowed)
            }
            Source::Iterator { items, is_borrowed, .. } => (items, is_borrowed),
        };
        let (body, mut pattern) = self.scope(|this| {
            let (pattern, item) =
                this.next_item(chain.source_type, is_borrowed, &chain.stages, &sink);
            let mut pass = Pass {
                chain: &chain,
                indices: &indices,
                position: position.as_deref(),
                may_stop: label.is_some(),
                sink: &mut sink,
            };
            this.stages(&mut pass, 0, item);
            pattern
        });
        if let Some(position) = position {
            items = runtime::call(Call::Indexed, [items]);
            pattern = build::pat_tuple([build::pat(&position), pattern]);
        }
        self.emit(build::for_(label, pattern, items, body));
        self.names.leave_scope();
    }

    /// The index that a stage sees when the loop is in the round `position`.
    fn index_from_position(
        &mut self,
        position: syn::Expr,
        stage: &Stage,
        chain: &Chain,
    ) -> syn::Expr {
        if !stage.is_backwards {
            return position;
        }
        let length = build::cast(chain.source_length(), build::ty("i64"));
        let end = self.declare("end", None, build::binary(length, "+", build::int(1)));
        build::binary(end, "-", position)
    }

    /// The name that the first of `stages`, or else the sink, has for an item.
    fn item_name(&self, stages: &[Stage], sink: &Sink) -> String {
        match stages.first().map(|stage| &stage.step) {
            Some(Step::Map(callee) | Step::Where(callee)) => {
                self.parameter_name(callee, 0).unwrap_or_else(|| "item".to_owned())
            }
            Some(Step::Flat) => "row".to_owned(),
            None => sink.name.clone(),
        }
    }

    fn next_item(
        &mut self,
        array: Type,
        is_borrowed: bool,
        stages: &[Stage],
        sink: &Sink,
    ) -> (syn::Pat, Value) {
        let ty = self.types.item(array).unwrap_or(array);
        self.loop_variable(&self.item_name(stages, sink), ty, is_borrowed)
    }

    /// Puts an item into a variable, unless it is in one. That shadows `latest`, the loop's own
    /// variable, if the names agree.
    fn settled(&mut self, name: &str, item: Value, latest: Option<&str>) -> Value {
        if latest == Some(name) && item.form == Form::Owned && !syntax::is_trivial(&item.expr) {
            self.stmts.push(build::let_(name, None, item.expr));
            return Value::owned(build::path(name), item.ty);
        }
        self.steady(name, item)
    }

    /// Takes `item` through the stages from `first` on, and into the sink.
    fn stages(&mut self, pass: &mut Pass<'_, '_, 'a>, first: usize, mut item: Value) {
        let stages = &pass.chain.stages;
        let latest = syntax::variable_name(&item.expr).filter(|_| first == 0);
        for (n, stage) in stages.iter().enumerate().skip(first) {
            item = self.settled(&self.item_name(&stages[n..], pass.sink), item, latest.as_deref());
            let index = pass.indices[n].clone();
            if let Some(counter) = index.clone().filter(|_| !pass.chain.keeps_length(n)) {
                self.emit(build::binary(counter, "+=", build::int(1)));
            }
            let arguments = |item| {
                let index = index.map(|index| Value::owned(index, Type::INT));
                [item].into_iter().chain(index).map(Argument::Whole).collect()
            };
            match &stage.step {
                Step::Map(callee) => item = self.apply(callee, arguments(item), stage.span),
                Step::Where(callee) => {
                    let verdict = self.apply(callee, arguments(self.lent(&item)), stage.span);
                    let is_kept = self.truth(verdict);
                    if n + 1 == stages.len() && !pass.may_stop {
                        let (rest, ()) = self.scope(|this| this.stages(pass, n + 1, item));
                        return self.emit(build::if_(is_kept, rest));
                    }
                    let skip =
                        build::if_(self.not(is_kept), vec![build::stmt(build::continue_(None))]);
                    self.emit(skip);
                }
                Step::Flat => {
                    let row = item.ty;
                    let (items, is_borrowed) = self.iterate(item, stage.is_backwards);
                    let (body, pattern) = self.scope(|this| {
                        let (pattern, item) =
                            this.next_item(row, is_borrowed, &stages[n + 1..], pass.sink);
                        this.stages(pass, n + 1, item);
                        pattern
                    });
                    return self.emit(build::for_(None, pattern, items, body));
                }
            }
        }
        let index = pass.position.filter(|_| pass.sink.wants_index).map(build::path);
        (pass.sink.take)(self, item, index);
    }
}

/// What the body of a chain's loop is made from.
struct Pass<'p, 's, 'a> {
    chain: &'p Chain,
    /// For each stage that takes an index, that index.
    indices: &'p [Option<syn::Expr>],
    /// The variable that counts the rounds.
    position: Option<&'p str>,
    /// Whether the sink has an `if` of its own, to leave the loop.
    may_stop: bool,
    sink: &'p mut Sink<'s, 'a>,
}
