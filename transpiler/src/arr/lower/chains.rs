//! Chains of maps, filters, `reversed` and `flat`, each as one loop.

use foldhash::HashSet;

use super::calls::{Argument, Callee};
use super::{Form, Lowerer, Value, syntax};
use crate::Span;
use crate::arr::analyse::note_writes;
use crate::arr::hir::{Expr, ExprKind, Op};
use crate::arr::types::Type;
use crate::rust::build;

/// An array whose items have not been made yet.
pub struct Chain {
    source: Value,
    is_backwards: bool,
    stages: Vec<Stage>,
    pub ty: Type,
    span: Span,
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
    pub take: &'s mut dyn FnMut(&mut Lowerer<'a>, Value, Option<syn::Expr>),
}

impl Chain {
    /// Whether the first `stages` give one item for each item of the source.
    fn keeps_length(&self, stages: usize) -> bool {
        self.stages[..stages].iter().all(|stage| matches!(stage.step, Step::Map(_)))
    }
}

impl<'a> Lowerer<'a> {
    /// Whether `array` is a form that can hand on its items one by one. A routine that prints
    /// keeps its own loop, so that its lines come in the order that the script reads in.
    pub(super) fn is_fusable(&self, array: &Expr) -> bool {
        self.analysis.optimize
            && match &array.kind {
                ExprKind::Op(Op::Map, operands) => !self.analysis.may_print(&operands[0]),
                ExprKind::Op(Op::Where, operands) => !self.analysis.may_print(&operands[1]),
                ExprKind::Op(Op::Reversed | Op::Flat, _) => true,
                _ => false,
            }
    }

    /// `array` as the input of a form that calls `routine`, and evaluates `later` before its loop.
    pub(super) fn input(&mut self, array: &Expr, routine: Option<&Expr>, later: &[Expr]) -> Chain {
        let is_overtaken = later.iter().any(|operand| self.analysis.has_effects(operand));
        let prints = routine.is_some_and(|routine| self.analysis.may_print(routine));
        if self.is_fusable(array) && !is_overtaken && !prints {
            return self.chain(array);
        }
        let source = self.expr(array);
        let source = if is_overtaken { self.bind("items", self.to_owned(source)) } else { source };
        self.starting_at(source, array.span)
    }

    fn starting_at(&mut self, source: Value, span: Span) -> Chain {
        let source = self.anchored("items", source);
        let source = self.evaluated("items", source);
        // Small items are as cheap to copy as to move.
        let has_small_items =
            self.types.item(source.ty).is_some_and(|item| self.types.is_small(item));
        let source = if has_small_items { self.lent(&source) } else { source };
        Chain { ty: source.ty, source, is_backwards: false, stages: Vec::new(), span }
    }

    /// The chain that ends in the form `whole`.
    fn chain(&mut self, whole: &Expr) -> Chain {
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
            (Op::Flat, _) => (self.input(&operands[0], None, &[]), Step::Flat, whole.span),
            _ => {
                let chain = self.input(&operands[0], None, &[]);
                return self.reverse(chain);
            }
        };
        chain.stages.push(Stage { step, is_backwards: false, span });
        Chain { ty: whole.ty, span: whole.span, ..chain }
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
            let span = chain.span;
            let items = self.gather(chain);
            chain = self.starting_at(items, span);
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
            return Value::owned(build::call("arr::reversed", [self.owned(array)]), whole.ty);
        }
        let chain = self.chain(whole);
        self.gather(chain)
    }

    /// The items of a chain as an array.
    fn gather(&mut self, chain: Chain) -> Value {
        let (ty, span) = (chain.ty, chain.span);
        let is_static = self.types.static_length(ty).is_some();
        let can_grow = chain.stages.iter().any(|stage| matches!(stage.step, Step::Flat));
        let (rust_type, empty) = match self.types.item(ty).filter(|_| !is_static) {
            None => (self.rust_type(ty), self.zero(ty, span).expr),
            Some(item) if chain.keeps_length(chain.stages.len()) => {
                let length = build::method(chain.source.clone().receiver(), "len", []);
                (self.vec_type(item), build::call("Vec::with_capacity", [length]))
            }
            Some(item) => (self.vec_type(item), build::call("Vec::new", [])),
        };
        let items = self.declare("items", Some(rust_type), empty);
        let mut take = |this: &mut Self, item: Value, index: Option<syn::Expr>| {
            let (items, item) = (items.clone(), this.stored(item));
            let addition = match index {
                Some(index) => {
                    let offset =
                        build::binary(build::cast(index, build::ty("usize")), "-", build::int(1));
                    build::assign(build::index(items, offset), item)
                }
                None if can_grow => this.checked_method(items, "push_item", [item], span),
                None => build::method(items, "push", [item]),
            };
            this.emit(addition);
        };
        self.run_chain(
            chain,
            None,
            Sink { name: "item".to_owned(), wants_index: is_static, take: &mut take },
        );
        if is_static { Value::owned(items, ty) } else { self.of_vec(items, ty) }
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
        let (mut items, is_borrowed) = self.iterate(chain.source.clone(), chain.is_backwards);
        let (body, mut pattern) = self.scope(|this| {
            let (pattern, item) =
                this.next_item(chain.source.ty, is_borrowed, &chain.stages, &sink);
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
            items = build::call("arr::indexed", [items]);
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
        let length = build::method(chain.source.clone().receiver(), "size", []);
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
        if latest == Some(name) && item.form == Form::Owned && !syntax::is_inert(&item.expr) {
            self.stmts.push(build::let_(name, None, item.expr));
            return Value::owned(build::path(name), item.ty);
        }
        let item = self.anchored(name, item);
        self.evaluated(name, item)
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
