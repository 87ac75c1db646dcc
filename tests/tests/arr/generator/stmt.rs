//! Statements and named routines.

use super::{Function, Generator, LONGEST_ARRAY, Path, Type};

impl Generator {
    /// Some variables, `length` statements about them, and what has become of most of them.
    pub(super) fn story(&mut self, length: usize) -> String {
        let mut lines: Vec<_> = (0..3).map(|_| self.declaration(0)).collect();
        lines.extend((0..length).map(|_| self.statement(2)));
        for (name, ty) in self.variables.clone().into_iter().skip(self.context.first_own) {
            match &ty {
                _ if self.random.one_in(4) => {}
                Type::Routine(parameter, result) if result.is_data() => {
                    lines.push(format!("print {name}({})", self.expr(parameter, 0)));
                }
                _ => lines.extend(ty.is_data().then(|| format!("print {name}"))),
            }
        }
        for function in self.functions.clone().iter().rev().take(2) {
            let arguments =
                self.arguments(&function.parameters, 0).filter(|_| function.result.is_data());
            lines
                .extend(arguments.map(|arguments| format!("print {}({arguments})", function.name)));
        }
        lines.join("\n")
    }

    pub(super) fn statement(&mut self, depth: usize) -> String {
        let inner = depth.saturating_sub(1);
        let chosen = match self.random.below(if depth < 2 { 12 } else { 18 }) {
            0 => Some(self.declaration(depth)),
            1 | 2 => self.copy(),
            3..8 => self.edit(depth),
            8 => self.destructuring(inner),
            9 => self.jump().map(|jump| format!("if {} {{ {jump} }}", self.condition(0))),
            10 => {
                let ty = self.some_type();
                self.call(&ty, inner)
            }
            11 => None,
            12 | 13 => Some(self.function()),
            14 => Some(format!(
                "if {} {} else {}",
                self.condition(inner),
                self.block(depth),
                self.block(inner)
            )),
            15 => self
                .edit(depth)
                .map(|edit| format!("try if true {{ {edit} }} except print \"caught\"")),
            _ => Some(self.repetition(depth)),
        };
        chosen.unwrap_or_else(|| {
            let ty = Some(self.some_type()).filter(Type::is_data).unwrap_or(Type::Int);
            format!("print {}", self.expr(&ty, depth))
        })
    }

    fn block(&mut self, depth: usize) -> String {
        self.scoped(|generator| {
            let nested = if generator.random.one_in(4) { depth } else { depth.saturating_sub(1) };
            let [first, second, third] = [nested, 1, 0].map(|depth| generator.statement(depth));
            format!("{{\n{first}\n{second}\n{third}\n}}")
        })
    }

    fn declaration(&mut self, depth: usize) -> String {
        let ty = self.some_type();
        if self.random.one_in(4) {
            let value = self.given(&ty, depth);
            return format!("{}: {ty} = {value}", self.declare(&ty));
        }
        let value = self.expr(&ty, depth);
        format!("{} = {value}", self.declare(&ty))
    }

    /// A new variable from an old one, which is where a borrow may go wrong.
    fn copy(&mut self) -> Option<String> {
        let Path { mut text, ty, .. } = self.path(false, |ty| *ty != Type::Int)?;
        match (self.random.below(5), &ty) {
            (0, Type::Array(_)) => text = format!("{text}#{}", self.range(&text, 0)),
            (1, _) => {
                text = format!(
                    "if {} {{ {text} }} else {{ {} }}",
                    self.condition(0),
                    self.expr(&ty, 0)
                )
            }
            _ => {}
        }
        Some(format!("{} = {text}", self.declare(&ty)))
    }

    fn destructuring(&mut self, depth: usize) -> Option<String> {
        let [first, second] = [(); 2].map(|()| self.some_type());
        let (source, second) = match self.random.below(3) {
            0 => (Type::Static(2, Box::new(first.clone())), first.clone()),
            _ => (Type::Pair(Box::new(first.clone()), Box::new(second.clone())), second),
        };
        let value = self.expr(&source, depth);
        let old = self.path(true, |ty| *ty == first).filter(|_| self.random.one_in(2));
        let target = old.map_or_else(|| self.declare(&first), |path| path.text);
        Some(format!("{target}, {} = {value}", self.declare(&second)))
    }

    fn edit(&mut self, depth: usize) -> Option<String> {
        let Path { text: target, ty, .. } = self.path(true, |_| true)?;
        let inner = depth.saturating_sub(1);
        let edit = match (&ty, self.random.below(12)) {
            (Type::Int | Type::Real, 0..6) => {
                format!("{target} {}= {}", self.random.pick(&["+", "-"]), self.expr(&ty, depth))
            }
            (Type::Str, 0..6) => format!("{target} = {target}..{}", self.literal(&ty, 0)),
            (Type::Dict(key, value), 0..6) => {
                format!("{target}#({}) = {}", self.given(key, inner), self.given(value, depth))
            }
            (Type::Dict(key, _), 6) => {
                format!("try delete {target}#({}) except print \"no key\"", self.expr(key, inner))
            }
            (Type::Array(item) | Type::Static(_, item), 0 | 1) => {
                format!(
                    "if {target} {{ {target}#{} = {} }}",
                    self.index(&target, inner),
                    self.given(item, depth)
                )
            }
            (Type::Array(item) | Type::Static(_, item), 2) if item.is_data() => {
                format!("{target} at {} = {}", self.expr(item, inner), self.expr(item, inner))
            }
            (Type::Array(item), 3..10) => self.resizing(&target, item, depth),
            _ => format!("{target} = {}", self.given(&ty, depth)),
        };
        let may_grow = matches!(ty, Type::Array(_)) && self.context.loops > 0;
        let trim = format!(
            "\nif #{target} > {LONGEST_ARRAY} {{ {target} = {target}#(..{LONGEST_ARRAY}) }}"
        );
        Some(if may_grow { edit + &trim } else { edit })
    }

    fn resizing(&mut self, array: &str, item: &Type, depth: usize) -> String {
        let (piece, inner) = (self.piece(item, depth), depth.saturating_sub(1));
        match self.random.below(10) {
            0 | 1 => format!("{array} <- {piece}"),
            2 => format!("{piece} -> {array}"),
            3 => format!("if {array} {{ {array}#{} <- {piece} }}", self.index(array, inner)),
            4 => format!("if {array} {{ {piece} -> {array}#{} }}", self.index(array, inner)),
            5 => format!("{array}#(pick({}, #{array})..) = {piece}", self.expr(&Type::Int, inner)),
            6 => format!("{array} = {array}..{piece}"),
            7 => format!("{array} = {piece}..{array}..{}", self.piece(item, 0)),
            8 if item.is_data() => format!("{array} at {} = {piece}", self.expr(item, inner)),
            _ => format!("{array} = {array}#{}", self.range(array, inner)),
        }
    }

    pub(super) fn jump(&mut self) -> Option<String> {
        if self.context.loops > 0 && !self.random.one_in(4) {
            return Some(self.random.pick(&["break", "continue"]).to_owned());
        }
        let result = self.context.result.clone()?;
        Some(format!("return {}", self.expr(&result, 0)))
    }

    fn repetition(&mut self, depth: usize) -> String {
        if self.context.loops >= 2 {
            return self.declaration(1);
        }
        let (ty, counter) = (self.some_type(), self.name("round"));
        self.scoped(|generator| {
            let head = match (&ty, generator.random.one_in(2)) {
                (Type::Array(item) | Type::Static(_, item), has_index) => {
                    let source = generator.expr(&ty, 1);
                    let index = has_index.then(|| generator.declare(&Type::Int) + ", ");
                    format!(
                        "for {}{} in {source}",
                        index.unwrap_or_default(),
                        generator.declare(item)
                    )
                }
                (Type::Dict(key, value), _) => {
                    let source = generator.expr(&ty, 1);
                    format!(
                        "for {}, {} in {source}",
                        generator.declare(key),
                        generator.declare(value)
                    )
                }
                (_, true) => format!("for {} in 1..3", generator.declare(&Type::Int)),
                _ => format!("{counter} = [1, 2, 3]\nwhile #{counter} > 0 and less {counter} > 0"),
            };
            generator.context.loops += 1;
            let body = generator.block(depth);
            generator.context.loops -= 1;
            format!("{head} {body}")
        })
    }

    /// A named routine, which may have `ref` parameters, take a routine, or call itself.
    pub(super) fn function(&mut self) -> String {
        let (name, result) = (self.name("f"), self.some_type());
        let mut parameters = Vec::new();
        for _ in 0..=self.random.below(2) {
            let ty = match self.random.one_in(6) {
                true => Type::Routine(Box::new(self.some_type()), Box::new(result.clone())),
                false => self.some_type(),
            };
            parameters.push((ty, self.random.one_in(4)));
        }
        let named: Vec<_> = parameters.iter().map(|(ty, _)| (self.name("p"), ty.clone())).collect();
        let is_recursive = self.random.one_in(4);
        let outer_height = std::mem::take(&mut self.context.height);
        let body = self.routine(&named, Some(&result), |generator| {
            let mut lines = vec![generator.statement(1), generator.statement(1)];
            if let Some(arguments) = generator.arguments(&parameters, 1).filter(|_| is_recursive) {
                let last = generator.expr(&result, 0);
                let deeper = generator.declare(&result);
                lines.push(format!("{deeper} = if fuel > 0 {{ {name}_deep(fuel - 1, {arguments}) }} else {{ {last} }}"));
            }
            lines.push(generator.expr(&result, 2));
            lines.join("\n")
        });
        let height = std::mem::replace(&mut self.context.height, outer_height) + 1;
        let parameter = |((name, ty), (_, is_ref)): (&(String, Type), &(Type, bool))| {
            format!("{}{name}: {ty}", if *is_ref { "ref " } else { "" })
        };
        let list = Vec::from_iter(named.iter().zip(&parameters).map(parameter)).join(", ");
        let names = Vec::from_iter(named.into_iter().map(|(name, _)| name)).join(", ");
        self.functions.push(Function {
            name: name.clone(),
            parameters,
            result: result.clone(),
            height,
        });
        match is_recursive {
            true => format!(
                "{name}_deep = (fuel: int, {list}): {result} => {{\n{body}\n}}\n\
                 {name} = ({list}) => {name}_deep(2, {names})"
            ),
            false => format!("{name} = ({list}): {result} => {{\n{body}\n}}"),
        }
    }
}
