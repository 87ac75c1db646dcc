//! Expressions of a given type. Each is an atom or stands in parentheses.

use super::{Generator, Type};

/// A call from a routine of this height would make the program too slow.
const MAX_HEIGHT: usize = 3;

impl Generator {
    pub(super) fn expr(&mut self, ty: &Type, depth: usize) -> String {
        let inner = depth.saturating_sub(1);
        let chosen = match self.random.below(if depth == 0 { 1 } else { 14 }) {
            0..3 => self.path(false, |other| other == ty).map(|path| path.text),
            3 => self.call(ty, inner),
            4 => self.choice(ty, inner),
            5 => self.taken_out(ty, inner),
            6 => self.looked_up(ty, inner),
            7 => Some(self.fold(ty, inner)),
            8 => None,
            _ => self.operation(ty, inner),
        };
        chosen.unwrap_or_else(|| self.literal(ty, inner))
    }

    /// An expression for a place of this type, which also takes a static array for a dynamic one.
    pub(super) fn given(&mut self, ty: &Type, depth: usize) -> String {
        match ty {
            Type::Array(item) if self.random.one_in(8) => {
                self.expr(&Type::Static(2, item.clone()), depth)
            }
            _ => self.expr(ty, depth),
        }
    }

    pub(super) fn literal(&mut self, ty: &Type, depth: usize) -> String {
        let digit = self.random.below(5);
        match ty {
            Type::Int if self.random.one_in(6) => format!("(-{digit})"),
            Type::Int => digit.to_string(),
            Type::Byte => format!("({} as u8)", digit * 30),
            Type::Real => format!("{digit}.5"),
            Type::Bool => (digit < 2).to_string(),
            Type::Str => format!("{:?}", ["", "a", "b", "é\"", "ab"][digit]),
            Type::Array(item) if self.random.one_in(12) => format!("[{item}]"),
            Type::Array(item) => format!("[{}]", self.items(item, 1 + digit % 4, depth)),
            Type::Static(length, item) if matches!(**item, Type::Routine(..)) || digit > 1 => {
                format!("(static [{}])", self.items(item, *length, depth))
            }
            Type::Static(length, item) => format!("({length} [{}])", self.expr(item, depth)),
            Type::Pair(first, second) => {
                format!("({}, {})", self.expr(first, depth), self.expr(second, depth))
            }
            Type::Dict(key, value) => {
                let entry = |_| format!("{} = {}", self.expr(key, 0), self.expr(value, depth));
                format!("({{{}}})", Vec::from_iter((0..=digit % 2).map(entry)).join(", "))
            }
            Type::Routine(parameter, result) => self.lambda(&[parameter], result, true, depth),
        }
    }

    fn items(&mut self, item: &Type, count: usize, depth: usize) -> String {
        let depths = (0..count).map(|position| if position == count / 2 { depth } else { 0 });
        Vec::from_iter(depths.map(|depth| self.expr(item, depth))).join(", ")
    }

    pub(super) fn lambda(
        &mut self,
        parameters: &[&Type],
        result: &Type,
        is_declared: bool,
        depth: usize,
    ) -> String {
        let parameters: Vec<_> =
            parameters.iter().map(|&ty| (self.name("p"), ty.clone())).collect();
        let has_block = depth > 0 && self.random.one_in(4);
        let body = self.routine(&parameters, Some(result), |generator| match has_block {
            true => {
                format!("{{\n{}\n{}\n}}", generator.statement(1), generator.expr(result, depth))
            }
            false => generator.expr(result, depth),
        });
        let parameter = |(name, ty): &(String, Type)| {
            if is_declared { format!("{name}: {ty}") } else { name.clone() }
        };
        let parameters = Vec::from_iter(parameters.iter().map(parameter)).join(", ");
        format!("(({parameters}) => {body})")
    }

    /// A routine for a form: a name if there is one that fits, or else a literal.
    pub(super) fn routine_for(
        &mut self,
        parameters: &[&Type],
        result: &Type,
        depth: usize,
    ) -> String {
        let takes = |taken: &[(Type, bool)]| {
            taken
                .iter()
                .map(|(ty, is_ref)| (ty, *is_ref))
                .eq(parameters.iter().map(|&ty| (ty, false)))
        };
        if let Some(function) = self.callable(result, takes) {
            return function.name;
        }
        let stored = Type::Routine(Box::new(parameters[0].clone()), Box::new(result.clone()));
        match self.path(false, |ty| *ty == stored && parameters.len() == 1) {
            Some(path) => path.text,
            None => {
                let is_declared = self.random.one_in(3);
                self.lambda(parameters, result, is_declared, depth)
            }
        }
    }

    fn callable(
        &mut self,
        result: &Type,
        takes: impl Fn(&[(Type, bool)]) -> bool,
    ) -> Option<super::Function> {
        let fits = |f: &&super::Function| {
            f.result == *result && f.height < MAX_HEIGHT && takes(&f.parameters)
        };
        let function =
            self.random.pick_any(&Vec::from_iter(self.functions.iter().filter(fits).cloned()))?;
        self.context.height = self.context.height.max(function.height);
        Some(function)
    }

    pub(super) fn call(&mut self, result: &Type, depth: usize) -> Option<String> {
        let gives_result = |ty: &Type| matches!(ty, Type::Routine(_, given) if **given == *result);
        if let Some(path) = self.path(false, gives_result).filter(|_| self.random.one_in(2)) {
            let Type::Routine(parameter, _) = &path.ty else { return None };
            return Some(format!("{}({})", path.text, self.given(parameter, depth)));
        }
        let function = self.callable(result, |_| true)?;
        Some(format!("{}({})", function.name, self.arguments(&function.parameters, depth)?))
    }

    pub(super) fn arguments(
        &mut self,
        parameters: &[(Type, bool)],
        depth: usize,
    ) -> Option<String> {
        let (mut arguments, mut roots) = (Vec::new(), Vec::new());
        for (ty, is_ref) in parameters {
            if *is_ref {
                let path = self
                    .path(true, |other| other == ty)
                    .filter(|path| !roots.contains(&path.root))?;
                roots.push(path.root);
                arguments.push(path.text);
            } else if let (Type::Routine(parameter, result), true) = (ty, self.random.one_in(2)) {
                arguments.push(self.routine_for(&[parameter], result, depth));
            } else {
                arguments.push(self.given(ty, depth));
            }
        }
        Some(arguments.join(", "))
    }

    fn choice(&mut self, ty: &Type, depth: usize) -> Option<String> {
        if self.random.one_in(3) {
            return Some(format!(
                "(try {} except {})",
                self.expr(ty, depth + 1),
                self.expr(ty, depth)
            ));
        }
        let condition = self.condition(depth);
        let then = self.scoped(|generator| {
            let statement = generator.random.one_in(2).then(|| generator.statement(1) + "\n");
            statement.unwrap_or_default() + &generator.expr(ty, depth)
        });
        let otherwise = self.jump().filter(|_| self.random.one_in(5));
        let otherwise = otherwise.unwrap_or_else(|| self.expr(ty, depth));
        Some(format!("(if {condition} {{ {then} }} else {{ {otherwise} }})"))
    }

    pub(super) fn condition(&mut self, depth: usize) -> String {
        let ty = if self.random.one_in(4) { self.some_type() } else { Type::Bool };
        self.expr(&ty, depth + 1)
    }

    fn looked_up(&mut self, ty: &Type, depth: usize) -> Option<String> {
        let holds = |other: &Type| match other {
            Type::Dict(_, value) => **value == *ty,
            _ => other.item() == Some(ty),
        };
        let fallback = self.literal(ty, 0);
        let Some(path) = self.path(false, holds).filter(|_| !self.random.one_in(5)) else {
            return Some(format!(
                "({}#1)",
                self.expr(&Type::Static(2, Box::new(ty.clone())), depth)
            ));
        };
        let text = &path.text;
        Some(match &path.ty {
            Type::Dict(key, _) => {
                format!("(try {text}#({}) except {fallback})", self.expr(key, depth))
            }
            _ => format!(
                "(if {text} {{ {text}#{} }} else {{ {fallback} }})",
                self.index(text, depth)
            ),
        })
    }

    fn operation(&mut self, ty: &Type, depth: usize) -> Option<String> {
        let kind = self.random.below(6);
        Some(match ty {
            Type::Array(item) => return self.array_form(item, depth),
            Type::Static(..) => self.same_length_form(ty, depth),
            Type::Bool => self.test(depth),
            Type::Int if kind < 2 => {
                let array = self.some_array_type();
                format!("(#{})", self.expr(&array, depth + 1))
            }
            Type::Int if kind == 2 => {
                let from = self.random.pick(&[Type::Byte, Type::Real]);
                format!("({} as int)", self.expr(&from, depth))
            }
            Type::Real if kind == 0 => format!("({} as real)", self.expr(&Type::Int, depth)),
            Type::Int | Type::Byte | Type::Real => {
                let [a, b, c] = [depth, depth, 0].map(|depth| self.expr(ty, depth));
                let [first, second] = [(); 2].map(|()| self.random.pick(&["+", "+", "-", "*"]));
                format!("(({a} {first} {b} {second} {c}) % 23)")
            }
            Type::Str if kind < 2 => {
                let from = Some(self.some_type()).filter(|ty| ty.is_data() && *ty != Type::Str)?;
                format!("((#({} as str)) as str)", self.expr(&from, depth))
            }
            Type::Str => format!("({}..{})", self.expr(ty, depth), self.expr(ty, 0)),
            _ => return None,
        })
    }

    fn test(&mut self, depth: usize) -> String {
        match self.random.below(8) {
            0 => format!("(not {})", self.condition(depth.saturating_sub(1))),
            1 => {
                let word = self.random.pick(&["and", "or"]);
                format!(
                    "({} {word} {})",
                    self.expr(&Type::Bool, depth),
                    self.expr(&Type::Bool, depth)
                )
            }
            2 | 3 => self.quantifier(depth),
            _ => {
                let ty = Some(self.some_type()).filter(Type::is_data).unwrap_or(Type::Int);
                if let Type::Dict(key, _) = &ty
                    && self.random.one_in(2)
                {
                    return format!("({} has {})", self.expr(&ty, depth), self.given(key, depth));
                }
                let symbols: &[_] = if ty.is_ordered() {
                    &["==", "!=", "<", "<=", ">", ">="]
                } else {
                    &["==", "!="]
                };
                format!(
                    "({} {} {})",
                    self.given(&ty, depth),
                    self.random.pick(symbols),
                    self.given(&ty, depth)
                )
            }
        }
    }
}
